import { SHADOWING } from "../../model/expression/parameters.js";
import type { KappaMuShadowed } from "../../model/laws/kappa-mu-shadowed.js";
import { clamp } from "../../model/values/quantity.js";
import { lawFromDensity, stretch } from "../expression/log-law.js";
import { integratedMoment } from "../expression/moments.js";
import { logCountWeight, logShadowedDensity } from "../expression/shadowed-gamma.js";
import { logGamma } from "../numerics/gamma.js";
import {
  type Inner,
  kappaUpTo,
  type LawFormulas,
  levelsFromDensity,
  MAX_SERIES,
  MAX_SHADOWING,
  muBesideKappa,
} from "./fitting.js";

/** Of ln(R²/Ω), with the variance of R²/Ω. */
function levelDensity(kappa: number, mu: number, m: number): [logDensity: (level: number) => number, variance: number] {
  const gamma = { shape: mu, lambda: kappa * mu, m };
  const logMean = Math.log(mu * (1 + kappa));
  const variance = ((1 + 2 * kappa) / mu + (kappa * kappa) / m) / (1 + kappa) ** 2;
  return [(level) => logShadowedDensity(gamma, level + logMean), variance];
}

/** m is searched as ln(1 + 1/m), which stays finite where the shadowing vanishes. */
const DOMINANT_SHADOWING: Inner = {
  name: "m",
  simplerAt: "min",
  coordinates: () => ({ min: Math.log1p(1 / MAX_SHADOWING), max: Math.log1p(1 / SHADOWING.range.min) }),
  start: () => 0.2,
  valueAt: (coordinate) => clamp(1 / Math.expm1(coordinate), SHADOWING.range),
};

/** R²/Ω is Gamma(μ + J)/(μ(1+κ)), where J is negative binomial with the mean κμ and the shape m. */
export const kappaMuShadowed: LawFormulas<KappaMuShadowed> = {
  law({ kappa, mu, m, omega }) {
    const power = lawFromDensity(...levelDensity(kappa, mu, m));
    return { scale: Math.sqrt(omega), law: stretch(power, 0.5) };
  },
  logMoment: (law, k, { lawOf }) => (k === 2 ? Math.log(law.omega) : integratedMoment(lawOf(law), k, true)),

  /** Near 0 only J = 0 counts. */
  logTailCoefficient({ kappa, mu, m, omega }, tail) {
    if (tail === "upper") return -Infinity;
    const noDominant = logCountWeight({ shape: mu, lambda: kappa * mu, m }, 0);
    return noDominant + mu * Math.log((mu * (1 + kappa)) / omega) - logGamma(mu + 1);
  },

  fits: (depth) => ({
    "kappa-mu-shadowed": {
      shape: kappaUpTo(MAX_SERIES.kappa),
      inner: [muBesideKappa(depth.m, MAX_SERIES.kappaTimesMu), DOMINANT_SHADOWING],
      levels: ({ kappa, mu, m }) => levelsFromDensity(...levelDensity(kappa, mu, m)),
    },
  }),
};
