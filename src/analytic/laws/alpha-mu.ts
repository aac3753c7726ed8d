import { CLUSTERS } from "../../model/expression/parameters.js";
import { ALPHA, type AlphaMu, MIN_ALPHA_TIMES_MU } from "../../model/laws/alpha-mu.js";
import { clamp } from "../../model/values/quantity.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";
import { logGammaMoment } from "../numerics/gamma.js";
import { type Inner, type LawFormulas, logarithmic, MARGIN, type Shape } from "./fitting.js";

const ALPHA_SHAPE: Shape = {
  name: "alpha",
  positions: { min: Math.log(ALPHA.range.min / 2), max: Math.log(ALPHA.range.max / 2) },
  valueAt: (position) => clamp(2 * Math.exp(position), ALPHA.range),
};

/** The guess gives about the depth of fading of Nakagami's law with m (Yacoub 2007). */
function muBesideAlpha(m: number): Inner {
  return logarithmic(
    "mu",
    (alpha) => m * (2 / alpha) ** 2,
    (alpha) => ({ min: Math.max(CLUSTERS.range.min, (MIN_ALPHA_TIMES_MU * MARGIN) / alpha), max: CLUSTERS.range.max }),
  );
}

/** R = r̂·(G/μ)^(1/α) for G ~ Gamma(μ), so that Ω = r̂²·E[(G/μ)^(2/α)]. */
export const alphaMu: LawFormulas<AlphaMu> = {
  ...gammaPowerLaw<AlphaMu>(({ alpha, mu, scale }) => ({
    mixture: GammaMixture.kappaMu(0, mu),
    exponent: 1 / alpha,
    scale: "rhat" in scale ? scale.rhat : Math.sqrt(scale.omega * Math.exp(-logGammaMoment(mu, 2 / alpha))),
  })),
  fits: ({ m }) => ({
    weibull: { shape: ALPHA_SHAPE, inner: [], judgesFloor: true },
    "alpha-mu": { shape: ALPHA_SHAPE, inner: [muBesideAlpha(m)] },
  }),
};
