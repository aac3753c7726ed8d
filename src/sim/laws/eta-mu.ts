import type { EtaMu } from "../../model/laws/eta-mu.js";
import { combine, type Merge, rootUnless } from "../expression/blocks.js";
import type { LawSim } from "../expression/node-sim.js";
import { powerMap, type TiltedStatistic } from "../importance/tilted-law.js";
import { logGammaRatio } from "../random/log-gamma.js";
import type { Streams } from "../random/stream.js";
import { Draws, unitGamma } from "../random/variates.js";

/** R² is the sum of the in-phase and the quadrature power: Gamma(μ) variates whose means are in the ratio η. */
export const etaMu: LawSim<EtaMu> = {
  source({ eta, mu, omega }, squared, streams) {
    const quadrature = omega / (1 + eta);
    const mix: Merge = (block, other) => addWeighted(block, quadrature * eta, other, quadrature, squared);
    return combine(unitGamma(streams, mu), mix, unitGamma(streams, mu));
  },

  moment({ eta, mu, omega }, k) {
    if (k === 2) return omega;
    return (omega / (mu * (1 + eta))) ** (k / 2) * Math.exp(logGammaRatio(2 * mu, k / 2)) * mixMoment(eta, mu, k / 2);
  },

  tilted(law, streams) {
    const eta = Math.min(law.eta, 1 / law.eta);
    return { ...twoGammas(streams, law.mu, eta), ...powerMap(Math.log(law.omega / (law.mu * (1 + eta))) / 2, 0.5) };
  },
};

function addWeighted(
  block: Float64Array,
  weight: number,
  other: Float64Array,
  otherWeight: number,
  squared: boolean,
): void {
  for (let i = 0; i < block.length; i++) block[i] = rootUnless(squared, weight * block[i] + otherWeight * other[i]);
}

/** E[(ηB + 1 − B)^r] for the in-phase share B ~ Beta(μ, μ), by the trapezoid rule over the logit of B. */
function mixMoment(eta: number, mu: number, r: number): number {
  const step = 0.25 / Math.sqrt(Math.max(1, mu, Math.abs(r)));
  // The weight falls like e^(−μ|t|), so it is below e^−40 beyond this.
  const reach = 40 + 40 / mu;
  let [total, weights] = [0, 0];
  for (let t = -reach; t < reach; t += step) {
    const weight = Math.exp(-mu * (Math.abs(t) + 2 * Math.log((1 + Math.exp(-Math.abs(t))) / 2)));
    if (weight > 0) total += weight * (eta / (1 + Math.exp(-t)) + 1 / (1 + Math.exp(t))) ** r;
    weights += weight;
  }
  return total / weights;
}

/** G₁ + η·G₂ for two Gamma(μ) variates and η ≤ 1. */
function twoGammas(streams: Streams, mu: number, eta: number): TiltedStatistic {
  const gammas = new Draws(unitGamma(streams, mu));
  const gap = 1 / eta - 1;
  return {
    draw: (theta) => mu * (gammas.next() / (1 + theta) + gammas.next() / (1 + theta + gap)),
    logNormaliser: (theta) => -mu * (Math.log1p(theta) + Math.log1p(eta * theta)),
    mean: (theta) => mu * (1 / (1 + theta) + 1 / (1 + theta + gap)),
    deviation: (theta) => Math.sqrt(mu) * Math.hypot(1 / (1 + theta), 1 / (1 + theta + gap)),
    thetaFor(mean) {
      const spread = (gap * mean) / (2 * mu);
      return (mu / mean) * (1 + 1 / (spread + Math.sqrt(1 + spread * spread))) - 1;
    },
  };
}
