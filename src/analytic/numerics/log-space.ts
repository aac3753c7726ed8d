/** ln(e^a + e^b) */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log1p(Math.exp(-Math.abs(a - b))) : larger;
}

/** ln(1 − e^a): one tail from the other. */
export function logComplement(a: number): number {
  if (a >= 0) return -Infinity;
  return a > -Math.LN2 ? Math.log(-Math.expm1(a)) : Math.log1p(-Math.exp(a));
}

/** e^v − 1 − v, without the cancellation near 0. */
export function expRemainder(v: number): number {
  if (Math.abs(v) > 0.25) return v === Infinity ? v : Math.expm1(v) - v;
  let sum = 1;
  for (let n = 13; n > 2; n--) sum = 1 + (sum * v) / n;
  return (sum * v * v) / 2;
}

/** Densities and tails keep full accuracy down to e^ACCURATE_LEVEL, far below the smallest double. */
export const ACCURATE_LEVEL = -1000;
/** Below e^ROUGH_LEVEL a value only has to point the way to where an integrand is large. */
export const ROUGH_LEVEL = -1480;

/** The relative error allowed in a value near e^level. It grows smoothly from full accuracy to none. */
export function allowedError(level: number): number {
  return level >= ACCURATE_LEVEL ? 1e-13 : 1e-13 * Math.exp((ACCURATE_LEVEL - level) / 16);
}

const STEP = 2 ** 100;

/** A running product with an exponent of its own, so that it can start below the smallest double and grow. */
export class ScaledProduct {
  private mantissa: number;
  private exponent: number;
  private unit: number;

  constructor(logValue: number) {
    this.exponent = Number.isFinite(logValue) ? Math.round(logValue / Math.LN2) : 0;
    this.mantissa = Math.exp(logValue - this.exponent * Math.LN2);
    this.unit = 2 ** this.exponent;
  }

  get value(): number {
    return this.mantissa * this.unit;
  }

  multiply(factor: number): void {
    this.mantissa *= factor;
    if (this.mantissa < STEP && (this.mantissa > 1 / STEP || this.mantissa === 0)) return;
    const grown = this.mantissa > 1;
    this.mantissa *= grown ? 1 / STEP : STEP;
    this.exponent += grown ? 100 : -100;
    this.unit = 2 ** this.exponent;
  }
}

/** The logarithm of 1 + r₀ + r₀r₁ + …, for positive ratios that are monotone and tend to `limit` < 1. */
export function logRatioSeries(ratioAt: (index: number) => number, limit: number, maxTerms: number): number | null {
  let [term, sum, logScale] = [1, 1, 0];
  for (let index = 0; index < maxTerms; index++) {
    const ratio = ratioAt(index);
    term *= ratio;
    sum += term;
    const bound = Math.max(ratio, limit);
    if (term * bound < 1e-17 * sum * (1 - bound)) return logScale + Math.log(sum);
    if (sum > 1e150) [term, sum, logScale] = [term / sum, 1, logScale + Math.log(sum)];
  }
  return null;
}
