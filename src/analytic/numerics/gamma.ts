import { AccuracyError } from "../../model/errors.js";
import { expRemainder, logComplement } from "./log-space.js";

export const LOG_TWO_PI = Math.log(2 * Math.PI);
const STIRLING_FROM = 12;

function logStirling(a: number): number {
  return (a - 0.5) * Math.log(a) - a + LOG_TWO_PI / 2;
}

/** ln Γ(a) less Stirling's formula for it. */
function stirlingError(a: number): number {
  if (a < STIRLING_FROM) return logGamma(a) - logStirling(a);
  const r = 1 / (a * a);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - (r * 691) / 360360))))) / a;
}

/** ln Γ(a), for a > 0. */
export function logGamma(a: number): number {
  if (a >= STIRLING_FROM) return logStirling(a) + stirlingError(a);
  let [shifted, product] = [a, 1];
  while (shifted < STIRLING_FROM) product *= shifted++;
  // Dividing before the logarithm is taken avoids a cancellation.
  const leading = shifted ** (shifted - 0.5) * Math.exp(-shifted);
  return Math.log(leading / product) + LOG_TWO_PI / 2 + stirlingError(shifted);
}

/** ln E[(G/a)^k] for G ~ Gamma(a), that is ln(Γ(a+k) / (Γ(a)·a^k)). It stays accurate when a is large. */
export function logGammaMoment(a: number, k: number): number {
  return (a + k - 0.5) * Math.log1p(k / a) - k + stirlingError(a + k) - stirlingError(a);
}

/** The log-density of ln(G/a) at v, for G ~ Gamma(a), in the saddle-point form of Loader (2000). */
export function logGammaDensity(a: number, v: number): number {
  return (Math.log(a) - LOG_TWO_PI) / 2 - stirlingError(a) - a * expRemainder(v);
}

/** ln(y^a·e^−y / Γ(a)) */
function logGammaKernel(a: number, y: number): number {
  return logGammaDensity(a, y > a / 2 ? Math.log1p((y - a) / a) : Math.log(y / a));
}

/** ln(λ^n·e^−λ / n!) */
export function logPoisson(n: number, mean: number): number {
  return n === 0 ? -mean : logGammaKernel(n, mean) - Math.log(n);
}

/** ln of Γ(m+n+1)/(Γ(m+1)·Γ(n+1))·p^m·q^n, for real m, n ≥ 0 and p + q = 1. */
export function logBinomial(m: number, n: number, p: number, q: number): number {
  const total = m + n;
  return logPoisson(m, total * p) + logPoisson(n, total * q) - logPoisson(total, total);
}

const MAX_STEPS = 5e6;

/** The logarithm of the regularised incomplete gamma function, P(a, y) or Q(a, y), at y = a·e^v. */
export function logIncompleteGamma(a: number, v: number, upper: boolean): number {
  const y = a * Math.exp(v);
  if (y === Infinity) return upper ? -Infinity : 0;
  const beyondMean = y >= a + 1;
  const factor = beyondMean ? upperFraction(a, a * Math.expm1(v)) : lowerSeries(a, y);
  const logTail = logGammaDensity(a, v) + Math.log(factor);
  return beyondMean === upper ? logTail : logComplement(logTail);
}

function lowerSeries(a: number, y: number): number {
  let [term, sum] = [1, 1];
  for (let n = 1; n < MAX_STEPS; n++) {
    term *= y / (a + n);
    sum += term;
    if (term * y <= 1e-17 * sum * (a + n + 1 - y)) return sum / a;
  }
  throw new AccuracyError(`the incomplete gamma function does not converge at shape ${a}`);
}

/** Legendre's continued fraction, by the method of Lentz. `excess` is y − a. */
function upperFraction(a: number, excess: number): number {
  let denominator = excess + 1;
  let [c, d] = [Infinity, 1 / denominator];
  let fraction = d;
  for (let n = 1; n < MAX_STEPS; n++) {
    const numerator = n * (a - n);
    denominator += 2;
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) return fraction;
  }
  throw new AccuracyError(`the incomplete gamma function does not converge at shape ${a}`);
}
