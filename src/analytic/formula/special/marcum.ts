import {
  add,
  type Bounded,
  bounded,
  divide,
  errorOf,
  multiply,
  ONE,
  rounded,
  scaled,
  subtract,
  toNumber,
  ZERO,
} from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";
import { demand, plus, times } from "./arguments.js";
import { poissonTerm, regularisedGamma, type Tail } from "./incomplete-gamma.js";

/** The envelope has a deviation below 1. So many deviations from its mean, a bound serves for the tail. */
const FAR_TAIL = 1000;
const STEPS_PER_TERM = 6;

/** Marcum's Qₘ(a, b), the upper tail, or 1 − Qₘ(a, b), the lower. */
export function marcum(tail: Tail, m: Bounded, a: Bounded, b: Bounded, work: Work): Bounded {
  demand(m.centre > 0, "m must be positive");
  demand(a.centre >= 0 && b.centre >= 0, "a and b must not be negative");
  const [mean, y] = [a, b].map((x) => times(multiply(x, x), 0.5));
  if (a.centre === 0 || b.centre === 0) return regularisedGamma(tail, m, y, work);
  const beyondMean = toNumber(b) - Math.hypot(toNumber(a), Math.sqrt(2 * toNumber(m)));
  demand(!Number.isNaN(beyondMean), "a and b cannot both be infinite");
  const distance = Math.abs(beyondMean) - Math.min(Number.MAX_VALUE, errorOf(a) + errorOf(b));
  const outer: Tail = beyondMean > 0 ? "upper" : "lower";
  const value = distance > FAR_TAIL ? scaled(0, 1, -(distance ** 2) / 4) : mixture(outer, m, mean, y, work);
  if (tail === outer) return value;
  // For a tiny m and a, even the outer tail is nearly 1.
  return toNumber(value) > 0.9 ? mixture(tail, m, mean, y, work) : subtract(ONE, value);
}

/**
 * Σ Poisson(k; mean)·T(m + k, y), where T is a tail of the gamma law. The sum runs in the direction in which T grows,
 * by Q(s + 1, y) = Q(s, y) + Poisson(s; y) or P(s − 1, y) = P(s, y) + Poisson(s − 1; y), so nothing cancels.
 */
function mixture(tail: Tail, m: Bounded, mean: Bounded, y: Bounded, work: Work): Bounded {
  const upward = tail === "upper";
  const [first, last] = significantTerms(upward, toNumber(m), toNumber(mean), toNumber(y));
  demand(last < Number.MAX_SAFE_INTEGER, "a and b are too large");
  work.spend(STEPS_PER_TERM * (last - first));
  let k = upward ? first : last;
  let weight = poissonTerm(bounded(k), mean, work);
  let gammaTail = regularisedGamma(tail, plus(m, k), y, work);
  let growth = poissonTerm(plus(m, upward ? k : k - 1), y, work);
  let sum = ZERO;
  for (; k >= first && k <= last; k += upward ? 1 : -1) {
    sum = add(sum, multiply(weight, gammaTail));
    gammaTail = add(gammaTail, growth);
    weight = multiply(weight, upward ? divide(mean, bounded(k + 1)) : divide(bounded(k), mean));
    growth = multiply(growth, upward ? divide(y, plus(m, k + 1)) : divide(plus(m, k - 1), y));
  }
  return multiply(sum, rounded(1));
}

/** In a tail the terms peak where k·(k + m) = mean·y. They fall from there at least as fast as Poisson terms. */
function significantTerms(upward: boolean, m: number, mean: number, y: number): [first: number, last: number] {
  const inTail = (Math.sqrt(m * m + 4 * mean * y) - m) / 2;
  const peak = upward ? Math.max(mean, inTail) : Math.min(mean, inTail);
  const reach = 10 * Math.sqrt(peak) + 20;
  return [Math.max(0, Math.floor(peak - reach)), Math.ceil(peak + reach)];
}
