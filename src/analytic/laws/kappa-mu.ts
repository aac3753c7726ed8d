import type { KappaMu } from "../../model/laws/kappa-mu.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";

/** Up to scale, R² is Gamma(μ + J) with J ~ Poisson(κμ). */
export const kappaMu = gammaPowerLaw<KappaMu>(({ kappa, mu, omega }) => ({
  mixture: GammaMixture.kappaMu(kappa, mu),
  exponent: 0.5,
  scale: Math.sqrt(omega),
}));
