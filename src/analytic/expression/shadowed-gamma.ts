import { logBinomial, logGammaDensity } from "../numerics/gamma.js";
import { ROUGH_LEVEL } from "../numerics/log-space.js";

/** G ~ Gamma(shape + J), where J is Poisson with the mean λ·ζ, and ζ is a gamma variable of shape m and mean 1. */
export interface ShadowedGamma {
  readonly shape: number;
  readonly lambda: number;
  readonly m: number;
}

const NEGLIGIBLE = 1e-18;
/** A bell of terms that is this wide, and this many widths from j = 0, is summed by a coarse trapezoid rule. */
const WIDE_BELL = { spread: 50, clearance: 20, stepsPerSpread: 1.6, steps: 20 };

/** ln P(J = j). J is negative binomial. */
export function logCountWeight({ lambda, m }: ShadowedGamma, j: number): number {
  if (j === 0) return -m * Math.log1p(lambda / m);
  return logBinomial(m, j, m / (m + lambda), lambda / (m + lambda)) - Math.log1p(j / m);
}

/** The log-density of ln G at `logY`. The terms are those of a ₁F₁ series, added outwards from the largest. */
export function logShadowedDensity(law: ShadowedGamma, logY: number): number {
  const { shape, lambda, m } = law;
  const y = Math.exp(logY);
  const decay = (y * m) / (lambda + m);
  if (decay > 1e4 * (shape + lambda + m - ROUGH_LEVEL)) return -decay;
  // Term j + 1 is term j times z·(m + j) / ((j + 1)(shape + j)).
  const z = (y * lambda) / (lambda + m);
  const ratio = (j: number): number => (z * (m + j)) / ((j + 1) * (shape + j));
  const half = (z - shape - 1) / 2;
  const peak = Math.max(0, Math.ceil(half + Math.sqrt(half * half + z * m - shape)) || 0);
  const logTerm = (j: number): number => {
    const a = shape + j;
    return logCountWeight(law, j) + logGammaDensity(a, y > a / 2 ? Math.log1p((y - a) / a) : logY - Math.log(a));
  };
  const top = logTerm(peak);
  if (top < 2 * ROUGH_LEVEL) return top;

  const spread = 1 / Math.sqrt(1 / (peak + 1) + 1 / (peak + shape) - 1 / (peak + m));
  let sum = 1;
  if (spread > WIDE_BELL.spread && peak > WIDE_BELL.clearance * spread) {
    const step = Math.floor(spread / WIDE_BELL.stepsPerSpread);
    for (let k = 1; k <= WIDE_BELL.steps; k++) {
      sum += Math.exp(logTerm(peak + k * step) - top) + Math.exp(logTerm(peak - k * step) - top);
    }
    return top + Math.log(sum * step);
  }
  for (let j = peak, term = 1; term > NEGLIGIBLE * sum; j++) {
    term *= ratio(j);
    sum += term;
  }
  for (let j = peak, term = 1; j > 0 && term > NEGLIGIBLE * sum; j--) {
    term /= ratio(j - 1);
    sum += term;
  }
  return top + Math.log(sum);
}
