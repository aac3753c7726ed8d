/** Below this the series loses under two digits to the subtraction from 1. */
const SERIES_LIMIT = 1.5;
/** Beyond this erfc is below the smallest double. */
const UNDERFLOW = 28;

/** erfc(x) for x ≥ 0, to 13 digits: the series of erf with positive terms, or Laplace's continued fraction. */
export function erfc(x: number): number {
  if (x > UNDERFLOW) return 0;
  const scale = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < SERIES_LIMIT) {
    let sum = 0;
    for (let term = x, odd = 3; sum + term > sum; odd += 2) {
      sum += term;
      term *= (2 * x * x) / odd;
    }
    return 1 - 2 * scale * sum;
  }
  let tail = x;
  // The error falls as exp(-2x √(2 depth)).
  for (let depth = 10 + Math.ceil(180 / (x * x)); depth > 0; depth--) tail = x + depth / 2 / tail;
  return scale / tail;
}
