import { CLUSTERS } from "../../model/expression/parameters.js";
import { ETA_RANGE, type EtaMu } from "../../model/laws/eta-mu.js";
import { clamp } from "../../model/values/quantity.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";
import { type Inner, type LawFormulas, logarithmic, type Shape } from "./fitting.js";

/** η and 1/η give the same law, so only η ≤ 1 is searched. */
const ETA_SHAPE: Shape = {
  name: "eta",
  simplerAt: "max",
  positions: { min: Math.log(ETA_RANGE.min), max: 0 },
  valueAt: (position) => clamp(Math.exp(position), ETA_RANGE),
};

/** The guess gives about the depth of fading of Nakagami's law with m (Yacoub 2007). */
function muBesideEta(m: number): Inner {
  return logarithmic(
    "mu",
    (eta) => (m * (1 + eta * eta)) / (1 + eta) ** 2,
    () => CLUSTERS.range,
  );
}

/** Up to scale, R² is Gamma(2μ + 2J), where J is negative binomial with the shape μ and the ratio ((1 − η)/(1 + η))². */
export const etaMu: LawFormulas<EtaMu> = {
  ...gammaPowerLaw<EtaMu>(({ eta, mu, omega }) => ({
    mixture: GammaMixture.etaMu(eta, mu),
    exponent: 0.5,
    scale: Math.sqrt(omega),
  })),
  fits: ({ m }) => ({
    hoyt: { shape: ETA_SHAPE, inner: [] },
    "eta-mu": { shape: ETA_SHAPE, inner: [muBesideEta(m)] },
  }),
};
