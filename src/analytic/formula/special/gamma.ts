// Γ and its relatives.
import {
  abs,
  add,
  asWhole,
  type Bounded,
  bounded,
  divide,
  errorOf,
  exp,
  log,
  multiply,
  negate,
  ONE,
  ROUNDING,
  relativeError,
  rounded,
  subtract,
  toNumber,
  ZERO,
} from "../../../model/formula/bounded.js";
import { ELEMENTARY } from "../../../model/formula/elementary.js";
import type { Work } from "../../../model/formula/library.js";
import { logGamma, logGammaMoment } from "../../numerics/gamma.js";
import { demand, isPole, plus, snapped, times } from "./arguments.js";

export const PI = rounded(Math.PI, 1);
const AT_POLE = "the gamma function has a pole at 0, -1, -2, ...";
/** Up to so many factors are multiplied out. */
const MOST_FACTORS = 64;
/** From here on, Stirling's series is good to a rounding. */
const STIRLING_FROM = 15;
const LARGEST_FACTORIAL = 170;

/** The nearest double, with no error if it is the number itself. */
function fromBigInt(whole: bigint): Bounded {
  const nearest = Number(whole);
  return BigInt(nearest) === whole ? bounded(nearest) : rounded(nearest, 1);
}

const FACTORIALS = [ONE];
for (let n = 1n, factorial = 1n; n <= LARGEST_FACTORIAL; factorial *= ++n) FACTORIALS.push(fromBigInt(factorial));

/** (−1)^n */
export function alternating(n: number): Bounded {
  return n % 2 === 0 ? ONE : negate(ONE);
}

/** sin πx, which keeps its digits near its zeros. */
function sinPi(x: Bounded): Bounded {
  const nearest = Math.round(toNumber(x));
  return multiply(alternating(nearest), ELEMENTARY.sin(multiply(PI, plus(x, -nearest))));
}

/** ln Γ(x) for x ≥ 1, where the slope ψ(x) is at most 1 + ln x in size. */
function logGammaFromOne(x: Bounded): Bounded {
  if (x.exponent > 0) return multiply(multiply(x, plus(log(x), -1)), rounded(1));
  const value = logGamma(x.centre);
  return bounded(value, ROUNDING * (40 + 4 * Math.abs(value)) + x.radius * (1 + Math.log(x.centre)));
}

export function gamma(x: Bounded): Bounded {
  const [value, whole] = [toNumber(x), asWhole(x)];
  demand(!isPole(x), AT_POLE);
  if (whole !== undefined && whole <= FACTORIALS.length) return FACTORIALS[whole - 1];
  if (value >= 1) return exp(logGammaFromOne(x));
  if (x.centre > 0) return divide(exp(logGammaFromOne(plus(x, 1))), x);
  return divide(PI, multiply(sinPi(x), gamma(subtract(ONE, x))));
}

/** 1/Γ(x), which is 0 at the poles. */
export function reciprocalGamma(x: Bounded): Bounded {
  return isPole(x) ? ZERO : divide(ONE, gamma(x));
}

/** ln|Γ(x)| */
export function lgamma(x: Bounded): Bounded {
  return toNumber(x) > STIRLING_FROM ? logGammaFromOne(x) : log(abs(gamma(x)));
}

/** ψ(x), by ψ(x) = ψ(x + 1) − 1/x and ψ(x) ~ ln x − 1/(2x) − Σ B₂ₖ/(2k·x^2k). */
export function digamma(x: Bounded): Bounded {
  demand(!isPole(x), AT_POLE);
  if (x.centre < 0) {
    const cotangent = divide(sinPi(plus(x, 0.5)), sinPi(x));
    return subtract(digamma(subtract(ONE, x)), multiply(PI, cotangent));
  }
  const value = toNumber(x);
  if (value < STIRLING_FROM) return subtract(digamma(plus(x, 1)), divide(ONE, x));
  const r = 1 / (value * value);
  const rest = 0.5 / value + r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r / 132))));
  return subtract(log(x), bounded(rest, 2 * ROUNDING + 2 * rest * relativeError(x)));
}

/** (a)ₙ = Γ(a + n)/Γ(a), and its limit where both have poles. */
export function pochhammer(a: Bounded, n: Bounded, work: Work): Bounded {
  const [end, count] = [snapped(add(a, n)), asWhole(n)];
  if (count !== undefined && count >= 0 && count <= MOST_FACTORS) {
    work.spend(count);
    let result = ONE;
    for (let k = 0; k < count; k++) result = multiply(result, plus(a, k));
    return result;
  }
  const [from, step] = [toNumber(a), toNumber(n)];
  if (count !== undefined && from <= 0 && toNumber(end) <= 0) {
    return multiply(alternating(count), pochhammer(subtract(ONE, end), n, work));
  }
  if (from < 2 * Math.max(STIRLING_FROM, Math.abs(step))) return multiply(gamma(end), reciprocalGamma(a));
  // The two logarithms would nearly cancel, so Stirling's series is taken for their difference.
  const carried = (2 * Math.abs(step) + 1) * relativeError(a) + errorOf(n);
  const rest = bounded(logGammaMoment(from, step), ROUNDING * (4 + 6 * Math.abs(step)) + carried);
  return exp(add(multiply(n, log(a)), rest));
}

/** Γ(n + 1) / (Γ(k + 1)·Γ(n − k + 1)), and its limit at poles. */
export function binomial(n: Bounded, k: Bounded, work: Work): Bounded {
  const others = snapped(subtract(n, k));
  const isCount = (x: Bounded): boolean => (asWhole(x) ?? -1) >= 0;
  const swaps = isCount(k) === isCount(others) ? toNumber(others) < toNumber(k) : isCount(others);
  const [chosen, left] = swaps ? [others, k] : [k, others];
  if (isPole(plus(chosen, 1))) return ZERO;
  const [count, total] = [asWhole(chosen), asWhole(n)];
  if (count !== undefined && total !== undefined && count <= MOST_FACTORS) {
    work.spend(3 * count);
    let whole = 1n;
    for (let j = 0; j < count; j++) whole = (whole * (BigInt(total) - BigInt(j))) / BigInt(j + 1);
    if (Number.isFinite(Number(whole))) return fromBigInt(whole);
  }
  // n − k + 1 may have lost the digits of a small n, which (−n)ₖ keeps.
  const falling =
    count === undefined
      ? pochhammer(plus(left, 1), chosen, work)
      : multiply(alternating(count), pochhammer(times(n, -1), chosen, work));
  return divide(falling, gamma(plus(chosen, 1)));
}

/** B(a, b) = Γ(a)·Γ(b)/Γ(a + b) */
export function beta(a: Bounded, b: Bounded, work: Work): Bounded {
  const [small, large] = toNumber(a) < toNumber(b) ? [a, b] : [b, a];
  const sum = snapped(add(a, b));
  if (isPole(sum)) return multiply(gamma(large), pochhammer(sum, negate(large), work));
  return divide(gamma(small), pochhammer(large, small, work));
}
