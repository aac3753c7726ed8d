import type { EtaMu } from "../../model/laws/eta-mu.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";

/** Up to scale, R² is Gamma(2μ + 2J), where J is negative binomial with the shape μ and the ratio ((1 − η)/(1 + η))². */
export const etaMu = gammaPowerLaw<EtaMu>(({ eta, mu, omega }) => ({
  mixture: GammaMixture.etaMu(eta, mu),
  exponent: 0.5,
  scale: Math.sqrt(omega),
}));
