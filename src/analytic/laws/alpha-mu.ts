import type { AlphaMu } from "../../model/laws/alpha-mu.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";
import { logGammaMoment } from "../numerics/gamma.js";

/** R = r̂·(G/μ)^(1/α) for G ~ Gamma(μ), so that Ω = r̂²·E[(G/μ)^(2/α)]. */
export const alphaMu = gammaPowerLaw<AlphaMu>(({ alpha, mu, scale }) => ({
  mixture: GammaMixture.kappaMu(0, mu),
  exponent: 1 / alpha,
  scale: "rhat" in scale ? scale.rhat : Math.sqrt(scale.omega * Math.exp(-logGammaMoment(mu, 2 / alpha))),
}));
