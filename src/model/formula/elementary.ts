import {
  abs,
  add,
  asWhole,
  type Bounded,
  bounded,
  compare,
  divide,
  errorOf,
  exp,
  log,
  mayBeZero,
  negate,
  ONE,
  power,
  rounded,
  subtract,
  toNumber,
  UNKNOWN,
  widened,
} from "./bounded.js";
import type { ElementaryName } from "./signatures.js";

type Unary = (x: Bounded) => Bounded;

const HALF = bounded(0.5);
/** Beyond this, e^−x no longer shows beside e^x or 1. */
const LARGE_ARGUMENT = 40;
/** The built-in tanh is off by up to two units in the last place. */
const OWN_ROUNDINGS = 5;

/** A function whose error is bounded by its values at both ends of the argument's range, as far as that lies in `domain`. */
function monotone(f: (x: number) => number, [least, most] = [-Infinity, Infinity]): Unary {
  return (x) => {
    const [given, error] = [toNumber(x), errorOf(x)];
    const within = (at: number): number => Math.min(most, Math.max(least, at));
    if (error > 0 && (given + error < least || given - error > most)) return bounded(Number.NaN);
    const value = f(error > 0 ? within(given) : given);
    if (error === 0 || error === Infinity) return error === 0 ? rounded(value, OWN_ROUNDINGS) : UNKNOWN;
    // A step below the spacing of doubles would show no slope.
    const step = Math.max(error, 2 * Number.EPSILON * Math.abs(given));
    const reach = Math.max(...[-step, step].map((side) => Math.abs(f(within(given + side)) - value)));
    return Number.isFinite(reach) ? widened(rounded(value, OWN_ROUNDINGS), bounded(reach)) : UNKNOWN;
  };
}

/** f(x) = x to all digits near 0, which holds on where a double would underflow. */
function likeIdentityAtZero(f: Unary): Unary {
  return (x) => (x.exponent < 0 ? widened(x, bounded(x.centre * Number.EPSILON, 0, x.exponent)) : f(x));
}

/** The slope of the one is the other, and changes by no more than the argument does. */
function wave(f: (x: number) => number, slope: (x: number) => number): Unary {
  return (x) => {
    const [value, error] = [toNumber(x), errorOf(x)];
    if (error >= 1) return bounded(0, 1);
    return widened(rounded(f(value)), bounded(error * (Math.abs(slope(value)) + error)));
  };
}

/** A function that is e^|x| / 2 far out, where a double may overflow. */
function hyperbolic(f: Unary, odd: boolean): Unary {
  return (x) => {
    if (Math.abs(toNumber(x)) < LARGE_ARGUMENT) return f(x);
    const half = divide(exp(abs(x)), bounded(2));
    return odd && x.centre < 0 ? negate(half) : half;
  };
}

/** 0.3 / 0.1 falls just short of 3 as a double, and its floor is still 3. */
function floor(x: Bounded): Bounded {
  const [value, error] = [toNumber(x), errorOf(x)];
  if (x.exponent > 0) return widened(x, ONE);
  const whole = asWhole(x);
  if (whole !== undefined) return bounded(whole);
  if (value === 0 && !mayBeZero(x)) return bounded(x.centre < 0 ? -1 : 0);
  return bounded(Math.floor(value), Math.floor(value + error) - Math.floor(value - error));
}

function greatest(...all: Bounded[]): Bounded {
  return all.reduce((a, b) => {
    const order = compare(a, b);
    if (order) return order > 0 ? a : b;
    return Number.isFinite(a.centre) ? widened(a, subtract(a, b)) : a;
  });
}

const sin = likeIdentityAtZero(wave(Math.sin, Math.cos));
const cos = wave(Math.cos, Math.sin);
const [smallExpm1, smallLog1p] = [monotone(Math.expm1), monotone(Math.log1p, [-1, Infinity])].map(likeIdentityAtZero);

export const ELEMENTARY: Readonly<Record<ElementaryName, (...operands: Bounded[]) => Bounded>> = {
  abs,
  sqrt: (x) => power(x, HALF),
  exp,
  expm1: (x) => (Math.abs(toNumber(x)) < LARGE_ARGUMENT ? smallExpm1(x) : subtract(exp(x), ONE)),
  log,
  log1p: (x) => (x.exponent > 0 ? log(add(ONE, x)) : smallLog1p(x)),
  log2: (x) => divide(log(x), rounded(Math.LN2, 1)),
  log10: (x) => divide(log(x), rounded(Math.LN10, 1)),
  floor,
  ceil: (x) => negate(floor(negate(x))),
  round: (x) => floor(add(x, HALF)),
  min: (...all) => negate(greatest(...all.map(negate))),
  max: greatest,
  sin,
  cos,
  tan: (x) => divide(sin(x), cos(x)),
  asin: likeIdentityAtZero(monotone(Math.asin, [-1, 1])),
  acos: monotone(Math.acos, [-1, 1]),
  atan: likeIdentityAtZero((x) =>
    x.exponent > 0 && !mayBeZero(x) ? rounded(Math.atan(toNumber(x))) : monotone(Math.atan)(x),
  ),
  sinh: hyperbolic(likeIdentityAtZero(monotone(Math.sinh)), true),
  cosh: hyperbolic(monotone(Math.cosh), false),
  tanh: likeIdentityAtZero((x) =>
    x.exponent > 0 && !mayBeZero(x) ? rounded(Math.sign(x.centre)) : monotone(Math.tanh)(x),
  ),
};
