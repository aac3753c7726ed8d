// The incomplete gamma functions, and what follows from them: erf, Q and the exponential integrals.
import {
  abs,
  add,
  type Bounded,
  bounded,
  divide,
  errorOf,
  exp,
  log,
  logSize,
  multiply,
  negate,
  ONE,
  power,
  ROUNDING,
  relativeError,
  rounded,
  subtract,
  toNumber,
  ZERO,
} from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";
import { logPoisson } from "../../numerics/gamma.js";
import { demand, plus, product, times } from "./arguments.js";
import { gamma } from "./gamma.js";
import { bestOf } from "./routes.js";
import { series } from "./series.js";

export type Tail = "lower" | "upper";

const HALF = bounded(0.5);
const TWO = bounded(2);
const EULER_GAMMA = rounded(0.5772156649015329, 1);
/** From this shape on, x^a and Γ(a + 1) are large enough for their quotient to lose digits. */
const LARGE_SHAPE = 15;
/** 1/20! no longer shows beside 1. */
const TERMS_OF_EXP = 20;
/** From here on, the asymptotic series of Ei reaches full accuracy. */
const EI_ASYMPTOTIC_FROM = 50;

/** x^a·e^−x / Γ(a + 1), for a ≥ 0 and x > 0. */
export function poissonTerm(a: Bounded, x: Bounded, work: Work): Bounded {
  work.spend(15);
  const [shape, mean] = [toNumber(a), toNumber(x)];
  if (mean === Infinity) return ZERO;
  if (shape < LARGE_SHAPE) return divide(multiply(power(x, a), exp(negate(x))), gamma(plus(a, 1)));
  if (x.exponent < 0) return divide(multiply(power(x, a), rounded(1)), gamma(plus(a, 1)));
  const value = logPoisson(shape, mean);
  const [gap, logRatio] = [Math.abs(mean - shape) + errorOf(x) + errorOf(a), Math.abs(Math.log(mean / shape))];
  const own = ROUNDING * (20 + 8 * Math.abs(value) + 3 * gap * (mean > shape ? 1 + logRatio : 1));
  return exp(bounded(value, own + gap * relativeError(x) + (logRatio + 1 / shape) * errorOf(a)));
}

/** e^x·x^−a·Γ(a, x) = 1/(x + 1 − a − 1(1 − a)/(x + 3 − a − 2(2 − a)/(…))), Legendre's fraction by the method of Lentz. */
function legendreFraction(a: Bounded, x: Bounded, work: Work): Bounded {
  const first = plus(subtract(x, a), 1);
  if (first.exponent > 0) return divide(rounded(1), first);
  const shape = toNumber(a);
  let [c, d] = [Infinity, 1 / first.centre];
  let [fraction, k] = [d, 0];
  do {
    work.spend(0.5);
    k++;
    const [numerator, denominator] = [k * (shape - k), first.centre + 2 * k];
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    fraction *= c * d;
  } while (Math.abs(c * d - 1) > 4 * ROUNDING);
  // The fraction is ∫(1 + t)^(a−1)·e^(−xt) dt, so the mean of t bounds the slopes of its logarithm.
  const mean = Math.max(fraction, 1 / Math.max(toNumber(x), -shape - 1));
  const carried = (errorOf(a) + errorOf(x)) * mean;
  return bounded(fraction, fraction * (ROUNDING * (8 + 3 * k) + carried));
}

/** Γ(a, x) = Γ(a, 1) + Σ (−1)^k/k! · (1 − x^(a+k))/(a + k), for a < 1 and x < 1. Whole a needs no case of its own. */
function upperGammaBelowOne(a: Bounded, x: Bounded, work: Work): Bounded {
  work.spend(2 * TERMS_OF_EXP);
  const [shape, logX] = [toNumber(a), logSize(x)];
  // The sum is taken without the factor x^lead, which may be huge.
  const lead = Math.min(shape, 0);
  let [sum, coefficient] = [0, 1];
  for (let k = 0; k < TERMS_OF_EXP; coefficient /= -++k) {
    const order = Math.abs(shape + k);
    const integral = order * -logX < ROUNDING ? -logX : -Math.expm1(order * logX) / order;
    sum += coefficient * integral * Math.exp(Math.min(k, -lead) * logX);
  }
  const carried = errorOf(a) * -logX * sum + relativeError(x);
  const fromXToOne = multiply(bounded(sum, 40 * ROUNDING * sum + carried), power(x, bounded(lead)));
  return add(fromXToOne, divide(legendreFraction(a, ONE, work), rounded(Math.E, 1)));
}

function fractionConverges(a: Bounded, x: Bounded): boolean {
  return toNumber(x) >= (toNumber(a) < 1 ? 1 : toNumber(a) + 1);
}

/** P(a, x) or Q(a, x). The tail on the far side of x from the mean is computed, and the other is its complement. */
export function regularisedGamma(tail: Tail, a: Bounded, x: Bounded, work: Work): Bounded {
  demand(a.centre > 0, "a must be positive");
  demand(x.centre >= 0, "x must not be negative");
  const given = (known: Tail, value: Bounded): Bounded => (known === tail ? value : subtract(ONE, value));
  if (x.centre === 0) return given("lower", ZERO);
  if (toNumber(x) === Infinity) return given("upper", ZERO);
  if (fractionConverges(a, x)) return given("upper", product(a, poissonTerm(a, x, work), legendreFraction(a, x, work)));
  // For a small shape, nearly all of the law lies below any x.
  if (tail === "upper" && toNumber(a) < HALF.centre) return divide(upperGammaBelowOne(a, x, work), gamma(a));
  return given("lower", multiply(poissonTerm(a, x, work), bestOf([series([ONE], [plus(a, 1)], x, work)])));
}

/** γ(a, x) */
export function lowerGamma(a: Bounded, x: Bounded, work: Work): Bounded {
  return multiply(regularisedGamma("lower", a, x, work), gamma(a));
}

/** Γ(a, x), for any real a. */
export function upperGamma(a: Bounded, x: Bounded, work: Work): Bounded {
  demand(x.centre >= 0, "x must not be negative");
  demand(x.centre > 0 || a.centre > 0, "it is infinite at x = 0");
  if (toNumber(x) === Infinity) return ZERO;
  if (fractionConverges(a, x)) return multiply(exp(subtract(multiply(a, log(x)), x)), legendreFraction(a, x, work));
  if (toNumber(a) < 1 && x.centre > 0) return upperGammaBelowOne(a, x, work);
  return multiply(regularisedGamma("upper", a, x, work), gamma(a));
}

/** Eₙ(x) = x^(n−1)·Γ(1 − n, x) */
export function expint(n: Bounded, x: Bounded, work: Work): Bounded {
  const a = subtract(ONE, n);
  if (x.centre === 0 && a.centre < 0) return divide(ONE, negate(a));
  demand(x.centre !== 0, "it is infinite at x = 0");
  if (toNumber(x) === Infinity) return ZERO;
  // The fraction is quick at any x when n is large.
  const byFraction = fractionConverges(a, x) || (x.exponent === 0 && x.centre > 0 && toNumber(n) > TERMS_OF_EXP);
  if (byFraction) return multiply(exp(negate(x)), legendreFraction(a, x, work));
  return divide(upperGamma(a, x, work), power(x, a));
}

/** Ei(x) = γ + ln x + x·₂F₂(1, 1; 2, 2; x) ~ e^x/x·₂F₀(1, 1; ; 1/x), and −E₁(−x) below 0. */
export function ei(x: Bounded, work: Work): Bounded {
  if (x.centre <= 0) return negate(expint(ONE, abs(x), work));
  if (x.centre === Infinity) return x;
  if (toNumber(x) >= EI_ASYMPTOTIC_FROM) {
    return multiply(divide(exp(x), x), bestOf([series([ONE, ONE], [], divide(ONE, x), work)]));
  }
  return add(add(EULER_GAMMA, log(x)), multiply(x, bestOf([series([ONE, ONE], [TWO, TWO], x, work)])));
}

/** erf x = ±P(½, x²) */
export function erf(x: Bounded, work: Work): Bounded {
  return times(regularisedGamma("lower", HALF, multiply(x, x), work), Math.sign(x.centre));
}

/** The chance that a normal variable of variance 1/(2·rate) exceeds x. */
function normalTail(x: Bounded, rate: number, work: Work): Bounded {
  const beyond = times(regularisedGamma("upper", HALF, times(multiply(x, x), rate), work), 0.5);
  return x.centre < 0 ? subtract(ONE, beyond) : beyond;
}

export function erfc(x: Bounded, work: Work): Bounded {
  return times(normalTail(x, 1, work), 2);
}

export function qfunc(x: Bounded, work: Work): Bounded {
  return normalTail(x, 0.5, work);
}
