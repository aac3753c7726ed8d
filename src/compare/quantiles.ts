import { logBinomial, logIncompleteGamma } from "../analytic/numerics/gamma.js";
import { solveIncreasing } from "../analytic/numerics/roots.js";
import { remembered } from "./memo.js";

/** I_x(a, b) at the logit s of x. Working in the logit keeps both x and 1 − x exact. */
export function betaCdf(a: number, b: number, s: number): number {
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

/** The z that a standard normal exceeds in size with chance `alpha`. */
export const normalQuantile = remembered((alpha: number): number => {
  const miss = (logSquare: number): number => Math.log(alpha) - logIncompleteGamma(0.5, logSquare, true);
  return Math.exp(solveIncreasing(miss, 1, 1, 1e-12) / 2);
});

/** The same for Student's t. */
export const studentQuantile = remembered((alpha: number, freedom: number): number => {
  if (!(freedom >= 0.5)) return Infinity;
  const z = normalQuantile(alpha);
  if (freedom > 1e5) return z * (1 + (z * z + 1) / (4 * freedom));
  const s = solveIncreasing(
    (logit) => betaCdf(freedom / 2, 0.5, logit) - alpha,
    Math.log(freedom / (z * z)),
    0.5,
    1e-12,
  );
  return Math.sqrt(freedom * Math.exp(-s));
});
