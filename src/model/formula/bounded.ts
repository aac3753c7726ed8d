import { power as reproduciblePower } from "../values/power.js";

/**
 * A number and a bound on its error: (`centre` ± `radius`)·2^`exponent`. The exponent is 0 for all ordinary sizes.
 * Beyond them it lets a term such as x^k / k! pass through values that a double cannot hold.
 */
export interface Bounded {
  readonly centre: number;
  readonly radius: number;
  readonly exponent: number;
}

/** The relative error of one rounding. */
export const ROUNDING = 2 ** -53;
/** Exponents are multiples of this, and a centre stays within half as many doublings of 1. */
const STRIDE = 512;
const [LARGE, SMALL] = [2 ** (STRIDE / 2), 2 ** (-STRIDE / 2)];
/** No double's exponent makes up for a shift this long. */
const LONGEST_SHIFT = 5 * STRIDE;
/** Beyond this, a logarithm has no digit after the point. */
const LARGEST_LOG = 2 ** 52;
/** Exponents this low can still be added without overflow. */
const SMALLEST_LOG = -1e200;
/** A bound this tight comes from rounding alone, so what lies within it is taken to be what the user meant. */
const ONLY_ROUNDING = 1e-12;

/** x·2^shift, for a multiple of `STRIDE`. */
function shifted(x: number, shift: number): number {
  let result = x;
  for (let left = Math.min(Math.abs(shift), LONGEST_SHIFT); left > 0; left -= STRIDE) {
    result *= shift > 0 ? LARGE * LARGE : SMALL * SMALL;
  }
  return result;
}

export function bounded(centre: number, radius = 0, exponent = 0): Bounded {
  if (!Number.isFinite(centre)) return { centre, radius: 0, exponent: 0 };
  if (!(radius < Infinity)) return { centre: 0, radius: Infinity, exponent: 0 };
  const size = Math.max(Math.abs(centre), radius);
  if (size === 0) return { centre, radius, exponent: 0 };
  if (size <= LARGE && size >= SMALL) return { centre, radius, exponent };
  const shift = size > LARGE ? -STRIDE : STRIDE;
  return bounded(shifted(centre, shift), shifted(radius, shift), exponent - shift);
}

export const ZERO = bounded(0);
export const ONE = bounded(1);
/** A value of which no digit is left. */
export const UNKNOWN = bounded(0, Infinity);

/** A computed value that is good to so many roundings. */
export function rounded(value: number, roundings = 2): Bounded {
  const { centre, exponent } = bounded(value);
  return bounded(centre, roundings * ROUNDING * Math.abs(centre), exponent);
}

/** A number as it was typed. Whole numbers, halves and the like are exact, and any other was rounded once. */
export function typed(value: number): Bounded {
  return Number.isSafeInteger(value) || Number.isSafeInteger(value * 2 ** 10) ? bounded(value) : rounded(value, 1);
}

/** (value ± error)·e^logScale */
export function scaled(value: number, error: number, logScale: number): Bounded {
  if (logScale > LARGEST_LOG) return Math.abs(value) > error ? bounded(value * Infinity) : UNKNOWN;
  if (logScale === -Infinity) return ZERO;
  if (logScale < -LARGEST_LOG) {
    // No digit is known, but the size still shows an integral which way its peak lies.
    const strides = Math.ceil((Math.max(logScale, SMALLEST_LOG) * (1 - 8 * ROUNDING)) / (STRIDE * Math.LN2));
    return bounded(0, Math.abs(value) + error, STRIDE * strides);
  }
  const exponent = STRIDE * Math.round(logScale / (STRIDE * Math.LN2));
  const factor = Math.exp(logScale - exponent * Math.LN2);
  const roundings = 2 + 2 * Math.abs(exponent);
  return multiply(bounded(value, error), bounded(factor, logScale === 0 ? 0 : roundings * ROUNDING * factor, exponent));
}

/** The nearest double. */
export function toNumber({ centre, exponent }: Bounded): number {
  return shifted(centre, exponent);
}

export function errorOf({ radius, exponent }: Bounded): number {
  return shifted(radius, exponent);
}

export function relativeError({ centre, radius }: Bounded): number {
  return radius === 0 ? 0 : radius / Math.abs(centre);
}

/** ln|x| */
export function logSize({ centre, exponent }: Bounded): number {
  return Math.log(Math.abs(centre)) + exponent * Math.LN2;
}

/** Whether the bound leaves the sign open. */
export function mayBeZero({ centre, radius }: Bounded): boolean {
  return radius >= Math.abs(centre);
}

/** The whole number that x is, but for rounding, if there is one. */
export function asWhole(x: Bounded): number | undefined {
  const [value, error] = [toNumber(x), errorOf(x)];
  const whole = Math.round(value);
  if (whole === 0 && x.exponent < 0 && !mayBeZero(x)) return undefined;
  const fits = Math.abs(value - whole) <= error && error <= ONLY_ROUNDING * Math.max(1, Math.abs(whole));
  return fits ? whole + 0 : undefined;
}

/** −1, 0 or 1 as a lies below, at or above b. Values that differ by rounding alone are equal. Undefined if too few digits are left. */
export function compare(a: Bounded, b: Bounded): number | undefined {
  if (Math.abs(a.centre) === Infinity && a.centre === b.centre) return 0;
  const gap = subtract(a, b);
  if (!mayBeZero(gap)) return Math.sign(gap.centre);
  const ties = [a, b].every((x) => relativeError(x) <= ONLY_ROUNDING) || [a, b].every((x) => asWhole(x) === 0);
  return ties ? 0 : undefined;
}

/** x, with the whole size of `extra` added to its bound. */
export function widened(x: Bounded, extra: Bounded): Bounded {
  return add(x, bounded(0, Math.abs(extra.centre) + extra.radius, extra.exponent));
}

export function negate({ centre, radius, exponent }: Bounded): Bounded {
  return { centre: -centre, radius, exponent };
}

export function abs(x: Bounded): Bounded {
  return x.centre < 0 ? negate(x) : x;
}

export function isZero({ centre, radius }: Bounded): boolean {
  return centre === 0 && radius === 0;
}

export function add(a: Bounded, b: Bounded): Bounded {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  const exponent = Math.max(a.exponent, b.exponent);
  const x = shifted(a.centre, a.exponent - exponent);
  const y = shifted(b.centre, b.exponent - exponent);
  const sum = x + y;
  // The two-sum of Knuth (1969) is the rounding error itself, so sums of whole numbers stay exact.
  const fromY = sum - x;
  const lost = Math.abs(x - (sum - fromY) + (y - fromY));
  const radius = shifted(a.radius, a.exponent - exponent) + shifted(b.radius, b.exponent - exponent) + lost;
  // An operand too small to be shifted this far must still show in the bound.
  return bounded(sum, radius || (a.exponent === b.exponent ? 0 : ROUNDING * Math.abs(sum)), exponent);
}

export function subtract(a: Bounded, b: Bounded): Bounded {
  return add(a, negate(b));
}

/** Whether a product of two doubles needs no rounding. */
function multipliesExactly(x: number, y: number): boolean {
  const whole = Number.isInteger(x) && Number.isInteger(y) && Number.isSafeInteger(x * y);
  return whole || (Math.fround(x) === x && Math.fround(y) === y);
}

export function multiply(a: Bounded, b: Bounded): Bounded {
  const centre = a.centre * b.centre;
  if (isZero(a) || isZero(b)) return bounded(centre);
  if (a.radius === Infinity || b.radius === Infinity || (!Number.isFinite(centre) && (mayBeZero(a) || mayBeZero(b))))
    return UNKNOWN;
  const lost = multipliesExactly(a.centre, b.centre) ? 0 : ROUNDING * Math.abs(centre);
  const carried = Math.abs(a.centre) * b.radius + Math.abs(b.centre) * a.radius + a.radius * b.radius;
  return bounded(centre, carried + lost, a.exponent + b.exponent);
}

export function divide(a: Bounded, b: Bounded): Bounded {
  if (b.radius > 0 && mayBeZero(b)) return UNKNOWN;
  const centre = a.centre / b.centre;
  const exact = multipliesExactly(centre, b.centre) && centre * b.centre === a.centre;
  const carried = (a.radius + Math.abs(centre) * b.radius) / (Math.abs(b.centre) - b.radius);
  return bounded(centre, carried + (exact ? 0 : ROUNDING * Math.abs(centre)), a.exponent - b.exponent);
}

export function exp(x: Bounded): Bounded {
  const [value, error] = [toNumber(x), errorOf(x)];
  if (isZero(x)) return ONE;
  if (x.centre === -Infinity) return ZERO;
  if (Math.abs(value) > LARGEST_LOG && !mayBeZero(x)) {
    return value > 0 ? bounded(Infinity) : scaled(0, 1, Math.max(SMALLEST_LOG, value * (1 - relativeError(x))));
  }
  if (error === Infinity) return UNKNOWN;
  // A large exponent may have no digit after the point, and still leave no doubt that the result is tiny.
  return error > 1 ? scaled(0, 1, value + error) : scaled(1, Math.expm1(error) || Number.MIN_VALUE, value);
}

export function log(x: Bounded): Bounded {
  if (x.radius > 0 && mayBeZero(x)) return UNKNOWN;
  const value = x.centre < 0 ? Number.NaN : logSize(x);
  const roundings = x.exponent === 0 ? 2 : 6;
  return bounded(value, roundings * ROUNDING * Math.abs(value) - Math.log1p(-relativeError(x)));
}

/** A negative base needs a whole exponent, and 0^0 is 1. */
export function power(base: Bounded, exponent: Bounded): Bounded {
  const whole = base.centre < 0 ? asWhole(exponent) : undefined;
  const [y, yError] = whole === undefined ? [toNumber(exponent), errorOf(exponent)] : [whole, 0];
  if (y === 0 && yError === 0) return ONE;
  if (base.radius > 0 && mayBeZero(base)) {
    return y > yError ? widened(ZERO, power(bounded(2 * base.radius, 0, base.exponent), exponent)) : UNKNOWN;
  }
  if (base.centre === 0 || !Number.isFinite(base.centre + y)) return bounded(toNumber(base) ** y);
  const sign = base.centre > 0 ? 1 : (-1) ** y;
  const size = logSize(base);
  const spread = -(Math.abs(y) + yError) * Math.log1p(-relativeError(base)) + Math.abs(size) * yError;
  if (base.exponent !== 0 || Math.abs(y * size) > Math.log(LARGE)) {
    return multiply(
      bounded(sign),
      exp(bounded(y * size, spread + (base.exponent === 0 ? 3 : 7) * ROUNDING * Math.abs(y * size))),
    );
  }
  const value = reproduciblePower(Math.abs(base.centre), y);
  const exact = Number.isInteger(base.centre) && Number.isInteger(y) && Number.isSafeInteger(value);
  return bounded(sign * value, value * (Math.expm1(spread) + (exact ? 0 : 2 * ROUNDING)));
}
