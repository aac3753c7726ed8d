// What the special functions share in taking their arguments.
import {
  add,
  asWhole,
  type Bounded,
  bounded,
  errorOf,
  multiply,
  relativeError,
  subtract,
  toNumber,
  UNKNOWN,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import { type Argument, FormulaFault, type SpecialFunction, type Work } from "../../../model/formula/library.js";

/** Up to this relative error in an argument, a function's slope tells what it does to the value. */
const SMALL_ERROR = 1e-6;
/** An argument with a larger error than this, or with no digit and more than `SMALL_ERROR`, may hide any value. */
const LARGEST_ERROR = 0.25;

/** A parameter that is whole but for rounding, such as 1.61 − 2.61, is that whole number. */
export function snapped(parameter: Bounded): Bounded {
  const whole = asWhole(parameter);
  return whole === undefined ? parameter : bounded(whole);
}

/** x + step */
export function plus(x: Bounded, step: number): Bounded {
  return add(x, bounded(step));
}

/** x·factor, for a factor that is exact. */
export function times(x: Bounded, factor: number): Bounded {
  return multiply(x, bounded(factor));
}

export function product(...factors: Bounded[]): Bounded {
  return factors.reduce(multiply);
}

/** Whether x is one of 0, −1, −2…, where Γ has its poles. */
export function isPole(x: Bounded): boolean {
  return (asWhole(x) ?? 1) <= 0;
}

export function demand(condition: boolean, otherwise: string): asserts condition {
  if (!condition) throw new FormulaFault(otherwise);
}

/**
 * Prepares the arguments of `f`, whose first `parameters` operands are parameters, and the rest variables.
 * `f` itself carries small errors through. An argument that has really lost digits is tried at both ends of its range.
 */
export function guarded(parameters: number, f: SpecialFunction): SpecialFunction {
  return (operands, work) => {
    const ranges: Range[] = [];
    const prepare = (x: Bounded, isParameter: boolean): Bounded => {
      demand(!isParameter || fitsDouble(x), "its parameters must be finite, and within the range of a double");
      const given = isParameter ? snapped(x) : x;
      const range = rangeOf(given);
      if (range) ranges.push(range);
      return range?.middle ?? given;
    };
    const prepared = operands.map((operand, at) => mapNumbers(operand, (x) => prepare(x, at < parameters), work));
    if (ranges.length === 0) return f(prepared, work);
    return ranges.some(({ hopeless }) => hopeless) ? UNKNOWN : acrossRanges(f, prepared, ranges, work);
  };
}

function fitsDouble(x: Bounded): boolean {
  const value = toNumber(x);
  return Number.isFinite(value) && (value !== 0 || x.centre === 0);
}

function mapNumbers(argument: Argument, change: (x: Bounded) => Bounded, work: Work): Argument {
  work.spend(2);
  return "centre" in argument ? change(argument) : argument.map((item) => mapNumbers(item, change, work));
}

/** Exact numbers that stand for an uncertain one. */
interface Range {
  readonly middle: Bounded;
  readonly ends: readonly Bounded[];
  readonly hopeless: boolean;
}

/** Undefined if the error of x is small beside its distance from 0 and 1, where domains end and slopes may be infinite. */
function rangeOf(x: Bounded): Range | undefined {
  const [error, fromOne] = [errorOf(x), Math.abs(toNumber(x) - 1)];
  const relative = relativeError(x);
  if (relative <= SMALL_ERROR && (x.exponent > 0 || error <= SMALL_ERROR * fromOne)) return undefined;
  const { centre, exponent } = x;
  // A step below the spacing of doubles would show no slope.
  const step = Math.max(x.radius, Number.EPSILON * Math.abs(centre));
  return {
    middle: relative >= 1 ? bounded(0) : fromOne <= error ? bounded(1) : bounded(centre, 0, exponent),
    ends: [bounded(centre - step, 0, exponent), bounded(centre + step, 0, exponent)],
    hopeless: error > (relative >= 1 ? SMALL_ERROR : LARGEST_ERROR),
  };
}

function acrossRanges(f: SpecialFunction, prepared: readonly Argument[], ranges: Range[], work: Work): Bounded {
  const attempt = (operands: readonly Argument[]): Bounded | FormulaFault => {
    try {
      return f(operands, work);
    } catch (error) {
      if (error instanceof FormulaFault) return error;
      throw error;
    }
  };
  const value = attempt(prepared);
  let spread = ZERO;
  for (const { middle, ends } of ranges) {
    const moved = (end: Bounded) => mapNumbers(prepared, (x) => (x === middle ? end : x), work) as Argument[];
    // An end beyond the function's domain cannot be what the formula meant.
    const others = ends.map((end) => attempt(moved(end))).filter((other): other is Bounded => "centre" in other);
    if (value instanceof FormulaFault && others.length === 0) throw value;
    if (value instanceof FormulaFault || others.length === 0) return UNKNOWN;
    for (const other of others) spread = widened(spread, subtract(other, value));
  }
  return Number.isFinite(spread.centre) ? widened(value as Bounded, spread) : UNKNOWN;
}
