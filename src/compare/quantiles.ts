import { probit } from "simple-statistics";
import { logBinomial, logIncompleteGamma } from "../analytic/numerics/gamma.js";
import { solveIncreasing } from "../analytic/numerics/roots.js";

/** A law's CDF at one point, with its density and the slope of that. */
type Local = readonly [cdf: number, density: number, slope: number];

/** Halley's method cubes its error, so a step this short, in widths of the law, leaves about 1e-9 of a width. */
const LAST_STEP = 1e-3;
const HALLEY_STEPS = 4;
/** Far out in the tail of a small shape the normal approximation turns negative. */
const LEAST_ROOT = 0.1;

/**
 * Where a CDF reaches `chance`. From a good `start`, one or two steps of Halley's method on its logarithm get there.
 * A slower search that cannot fail takes over otherwise.
 */
function quantileOf(law: (x: number) => Local, chance: number, start: number, width: number): number {
  for (let x = start, steps = 0; steps < HALLEY_STEPS; steps++) {
    const [cdf, density, slope] = law(x);
    const newton = (Math.log(cdf / chance) * cdf) / density;
    const step = newton / (1 - (newton * (slope / density - density / cdf)) / 2);
    if (!(Math.abs(newton) < width && Math.abs(step) < width)) break;
    x -= step;
    if (Math.abs(newton) < LAST_STEP * Math.min(1, width)) return x;
  }
  return solveIncreasing((x) => law(x)[0] - chance, start, width, 1e-12);
}

/** I_x(a, b) at the logit s of x. Working in the logit keeps both x and 1 − x exact. */
function betaCdf(a: number, b: number, s: number): number {
  if (s > 0) return 1 - betaCdf(b, a, -s);
  const [x, rest] = [1 / (1 + Math.exp(-s)), 1 / (1 + Math.exp(s))];
  let [term, sum] = [1, 1];
  for (let j = 0; term > 1e-17 * sum; j++) {
    term *= (x * (a + b + j)) / (a + 1 + j);
    sum += term;
    // The first term is then so small that x lies far above the bulk.
    if (sum > 1e100) return 1;
  }
  return Math.min(1, (Math.exp(logBinomial(a, b, x, rest)) * sum * b) / (a + b));
}

/** The law of the logit of Beta(a, b). With `midP`, an even mixture with Beta(a + 1, b − 1): less by half a binomial term. */
function betaLaw(a: number, b: number, midP = false): (logit: number) => Local {
  return (s) => {
    const [x, rest] = [1 / (1 + Math.exp(-s)), 1 / (1 + Math.exp(s))];
    const density = (Math.exp(logBinomial(a, b, x, rest)) * a * b) / (a + b);
    const [cdf, slope] = [betaCdf(a, b, s), density * (a * rest - b * x)];
    if (!midP || !(density > 0)) return [cdf, density, slope];
    const [half, rise] = [density / (2 * a * rest), a * rest - (b - 1) * x];
    return [cdf - half, density - half * rise, slope - half * (rise * rise - (a + b - 1) * x * rest)];
  };
}

/** The quantile of that law at a `chance` below ½. */
export function betaLogitQuantile(a: number, b: number, chance: number, midP: boolean): number {
  // The logit is a difference of the logarithms of two gamma variables, whose cube roots are nearly normal.
  const [first, second] = midP ? [a + 0.5, b - 0.5] : [a, b];
  const [z, width] = [probit(chance), Math.sqrt(1 / first + 1 / second)];
  const logGamma = (shape: number, deviate: number): number =>
    Math.log(shape) + 3 * Math.log(Math.max(LEAST_ROOT, 1 - 1 / (9 * shape) + deviate / (3 * shape * width)));
  return quantileOf(betaLaw(a, b, midP), chance, logGamma(first, z) - logGamma(second, -z), width);
}

/** The z that a standard normal exceeds in size with chance `alpha`. */
export function normalQuantile(alpha: number): number {
  const lowerTail = (x: number): Local => {
    const density = Math.exp(-(x * x) / 2) / Math.sqrt(2 * Math.PI);
    const beyond = Math.exp(logIncompleteGamma(0.5, Math.log(x * x), true)) / 2;
    return [x < 0 ? beyond : 1 - beyond, density, -x * density];
  };
  return -quantileOf(lowerTail, alpha / 2, probit(alpha / 2), 1);
}

/** The same for Student's t. */
export function studentQuantile(alpha: number, freedom: number): number {
  if (!(freedom >= 0.5)) return Infinity;
  const z = normalQuantile(alpha);
  const nearlyNormal = z * (1 + (z * z + 1) / (4 * freedom));
  if (freedom > 1e5) return nearlyNormal;
  const s = quantileOf(betaLaw(freedom / 2, 0.5), alpha, Math.log(freedom / nearlyNormal ** 2), 1);
  return Math.sqrt(freedom * Math.exp(-s));
}
