import { Complex } from "./complex.js";
import { findRoot } from "./roots.js";

/** E[e^(−sX)] of a positive variable. */
export type Transform = (s: Complex) => Complex;

/** The series repeats itself with the weight e^(−2·DAMPING). */
const DAMPING = 5;
/** The deviation of the blur, as a share of the range. */
const BLUR = 0.015;
/** The blur has damped the terms beyond these by e^−11. */
const TERMS = 100;
const TOLERANCE = 1e-4;
/** No double is further from another in powers of two. */
const MOST_DOUBLINGS = 2100;

/** The step of the derivative at 0, over the size of the variable. */
const STEP = 1e-3;

/** The mean of a variable that is not far above `typical`, from the phase of its transform near 0. */
export function meanOf(transform: Transform, typical: number): number {
  const { re, im } = transform(new Complex(0, STEP / typical));
  return (-Math.atan2(im, re) * typical) / STEP;
}

/**
 * The CDF on (0, range] of X plus a small Gaussian blur, as a damped Fourier series (Dubner and Abate 1968). Without
 * the blur the series would ring at every step of the CDF.
 */
function blurredCdf(transform: Transform, range: number): (x: number) => number {
  const terms = Array.from({ length: TERMS }, (_, k) => {
    const s = new Complex(DAMPING / range, (k * Math.PI) / range);
    const blur = s.times(s).scaled((BLUR * range) ** 2 / 2);
    return transform(s)
      .times(blur.exp())
      .over(s.scaled(k === 0 ? 2 * range : range));
  });
  return (x) => {
    const turn = new Complex(0, (Math.PI * x) / range).exp();
    return Math.exp((DAMPING * x) / range) * terms.reduceRight((sum, term) => sum.times(turn).plus(term)).re;
  };
}

/** The quantiles of a variable near `typical`, for levels up to 0.999. Where the CDF has a step they are good to 5%. */
export function quantilesOf(transform: Transform, typical: number): (level: number) => number {
  const cdfs = new Map<number, (x: number) => number>();
  const cdfUpTo = (range: number): ((x: number) => number) => {
    if (!cdfs.has(range)) cdfs.set(range, blurredCdf(transform, range));
    return cdfs.get(range) as (x: number) => number;
  };
  let range = typical;
  return (level) => {
    for (let step = 0; step < MOST_DOUBLINGS && cdfUpTo(range)(range / 2) >= level; step++) range /= 2;
    for (let step = 0; step < MOST_DOUBLINGS && cdfUpTo(range)(range) < level; step++) range *= 2;
    const cdf = cdfUpTo(range);
    return findRoot((x) => cdf(x) - level, 0, range, TOLERANCE * range);
  };
}
