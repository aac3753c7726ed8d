import {
  add,
  type Bounded,
  bounded,
  divide,
  exp,
  mayBeZero,
  multiply,
  negate,
  power,
  relativeError,
  subtract,
  toNumber,
} from "../../../model/formula/bounded.js";
import { type Body, logCeiling } from "./body.js";
import { fallsOff, restAfter } from "./extrapolation.js";

/** The window is exp(−(x/L)^8), of which nothing is left at 2L. */
const STEEPNESS = bounded(8);
const [FEWEST_OCTAVES, MOST_OCTAVES] = [4, 40];
const ACCURACY = 1e-10;

/**
 * An endless integral whose integrand oscillates and falls slowly, as sin(x)/x does. Under a smooth window of length L,
 * the oscillations cancel faster than any power of L, so L is doubled until the value settles. Undefined if it never does.
 */
export function integrateUnderWindows(
  limits: readonly Bounded[],
  body: Body,
  integrate: (from: Bounded, to: Bounded, body: Body) => Bounded,
): Bounded | undefined {
  const shortest = Math.max(1, ...limits.map((limit) => Math.abs(toNumber(limit))).filter(Number.isFinite));
  const windows: { value: Bounded; height: number }[] = [];
  for (let length = shortest; windows.length < MOST_OCTAVES; length *= 2) {
    const [from, to] = limits.map((limit) =>
      Number.isFinite(toNumber(limit)) ? limit : bounded(2 * length * Math.sign(limit.centre)),
    );
    let height = -Infinity;
    const value = integrate(from, to, (x) => {
      const [f, place] = [body(x), divide(x, bounded(length))];
      if (Math.abs(toNumber(place)) > 1 / 2 && relativeError(x) < ACCURACY) height = Math.max(height, logCeiling(f));
      return multiply(f, exp(negate(power(place, STEEPNESS))));
    });
    // A window would also give a value to sin(x), which has none.
    const falls = windows.length >= FEWEST_OCTAVES && fallsOff(windows[windows.length - 1].height, height);
    windows.push({ value, height });
    if (!falls) continue;
    const octaves = windows.slice(1).map((window, i) => subtract(window.value, windows[i].value));
    const total = add(value, restAfter(octaves));
    if (relativeError(total) <= ACCURACY || octaves.slice(-2).every(mayBeZero)) return total;
  }
  return undefined;
}
