import type { KappaMuShadowed } from "../../model/laws/kappa-mu-shadowed.js";
import { lawFromDensity, stretch } from "../expression/log-law.js";
import { integratedMoment } from "../expression/moments.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { logCountWeight, logShadowedDensity } from "../expression/shadowed-gamma.js";
import { logGamma } from "../numerics/gamma.js";

/** R²/Ω is Gamma(μ + J)/(μ(1+κ)), where J is negative binomial with the mean κμ and the shape m. */
export const kappaMuShadowed: NodeFormulas<KappaMuShadowed> = {
  law({ kappa, mu, m, omega }) {
    const gamma = { shape: mu, lambda: kappa * mu, m };
    const logMean = Math.log(mu * (1 + kappa));
    const variance = ((1 + 2 * kappa) / mu + (kappa * kappa) / m) / (1 + kappa) ** 2;
    const power = lawFromDensity((v) => logShadowedDensity(gamma, v + logMean), variance);
    return { scale: Math.sqrt(omega), law: stretch(power, 0.5) };
  },
  logMoment: (law, k, { lawOf }) => (k === 2 ? Math.log(law.omega) : integratedMoment(lawOf(law), k, true)),

  /** Near 0 only J = 0 counts. */
  logTailCoefficient({ kappa, mu, m, omega }, tail) {
    if (tail === "upper") return -Infinity;
    const noDominant = logCountWeight({ shape: mu, lambda: kappa * mu, m }, 0);
    return noDominant + mu * Math.log((mu * (1 + kappa)) / omega) - logGamma(mu + 1);
  },
};
