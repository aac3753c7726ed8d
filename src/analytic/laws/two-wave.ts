import type { TwoWave } from "../../model/laws/two-wave.js";
import { GammaMixture, logMixtureDensity } from "../expression/gamma-mixture.js";
import { lawFromDensity, stretch } from "../expression/log-law.js";
import { integratedMoment } from "../expression/moments.js";
import { logShadowedDensity } from "../expression/shadowed-gamma.js";
import { interpolate } from "../numerics/interpolant.js";
import { logIntegral } from "../numerics/quadrature.js";
import type { LawFormulas } from "./fitting.js";
import { twdpSearch } from "./two-wave-fit.js";

/** Below this ln(power / scattered power), the density of the power is constant to the last digit. */
const DEEP_FADE = -60;

/**
 * The log-density of ln(power / scattered power). Given the angle θ between the waves, their joint power is
 * λ = κ(1 + Δ·cos θ), and the law is Rice, or Rician shadowed. This is its mean over θ.
 */
function logDensityOverAngles({ kappa, delta, m }: TwoWave, logY: number): number {
  if (logY < DEEP_FADE) return logDensityOverAngles({ kappa, delta, m } as TwoWave, DEEP_FADE) + logY - DEEP_FADE;
  const given = (angle: number): number => {
    const lambda = kappa * (1 - delta + 2 * delta * Math.cos(angle / 2) ** 2);
    if (m !== null) return logShadowedDensity({ shape: 1, lambda, m }, logY);
    return logMixtureDensity(GammaMixture.kappaMu(lambda, 1), logY - Math.log1p(lambda));
  };
  const cosine = Math.max(-1, Math.min(1, (Math.exp(logY) / kappa - 1) / delta)) || 0;
  const likeliest = { centre: Math.acos(cosine), width: 1 / Math.sqrt(1 + kappa * delta) };
  return logIntegral(given, { landmarks: [likeliest], from: 0, to: Math.PI }) - Math.log(Math.PI);
}

export const twoWave: LawFormulas<TwoWave> = {
  law(law) {
    const { kappa, delta, m, omega } = law;
    const dominantSquare = kappa * kappa * (1 + (delta * delta) / 2) * (1 + 1 / (m ?? Infinity));
    const variance = (2 + 4 * kappa + dominantSquare) / (1 + kappa) ** 2 - 1;
    const exact = (v: number): number => logDensityOverAngles(law, v + Math.log1p(kappa));
    const density = interpolate(exact, { centre: 0, width: Math.min(1, Math.sqrt(variance)) });
    return { scale: Math.sqrt(omega), law: stretch(lawFromDensity(density, variance), 0.5) };
  },
  logMoment: (law, k, { lawOf }) => (k === 2 ? Math.log(law.omega) : integratedMoment(lawOf(law), k, true)),
  logTailCoefficient: (law, tail) =>
    tail === "upper"
      ? -Infinity
      : logDensityOverAngles(law, DEEP_FADE) - DEEP_FADE + Math.log((1 + law.kappa) / law.omega),
  fits: ({ m }) => ({ twdp: twdpSearch(m) }),
};
