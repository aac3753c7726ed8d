import { InputError } from "../../../model/errors.js";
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
import type { Work } from "../../../model/formula/library.js";
import { attempt, type Body, logCeiling, Unsettled } from "./body.js";
import { fallsOff, restAfter } from "./extrapolation.js";

/** The window is exp(−(x/L)^8), of which nothing is left at 2L. */
const STEEPNESS = bounded(8);
const [FEWEST_OCTAVES, MOST_OCTAVES] = [4, 40];
const ACCURACY = 1e-9;
/** Where f is sampled to see that it dies away, in lengths of the window, and how many samples stand for its height. */
const [FAR, FARTHER, SAMPLES] = [1e3, 1e6, 8];

/**
 * An endless integral whose integrand oscillates and falls slowly, as sin(x)/x does. Under a smooth window of length L,
 * the oscillations cancel faster than any power of L, so L is doubled until the value settles. Undefined if it never does.
 */
export function integrateUnderWindows(
  limits: readonly Bounded[],
  body: Body,
  work: Work,
  integrate: (from: Bounded, to: Bounded, body: Body) => Bounded,
): Bounded | undefined {
  const shortest = Math.max(1, ...limits.map((limit) => Math.abs(toNumber(limit))).filter(Number.isFinite));
  const windows: { value: Bounded; height: number }[] = [];
  for (let length = shortest; windows.length < MOST_OCTAVES; length *= 2) {
    const [from, to] = limits.map((limit) =>
      Number.isFinite(toNumber(limit)) ? limit : bounded(2 * length * Math.sign(limit.centre)),
    );
    let height = -Infinity;
    const windowed: Body = (x) => {
      const [f, place] = [body(x), divide(x, bounded(length))];
      if (Math.abs(toNumber(place)) > 1 / 2 && relativeError(x) < ACCURACY) height = Math.max(height, logCeiling(f));
      return multiply(f, exp(negate(power(place, STEEPNESS))));
    };
    let value: Bounded;
    try {
      value = integrate(from, to, windowed);
    } catch (error) {
      if (error instanceof Unsettled) break;
      throw error;
    }
    const falls = windows.length >= FEWEST_OCTAVES && fallsOff(windows[windows.length - 1].height, height);
    windows.push({ value, height });
    if (!falls) continue;
    const octaves = windows.slice(1).map((window, i) => subtract(window.value, windows[i].value));
    const total = add(value, restAfter(octaves));
    const settled = relativeError(total) <= ACCURACY || octaves.slice(-2).every(mayBeZero);
    if (settled && limits.every((limit) => diesAway(body, limit, length, height, work))) return total;
  }
  return undefined;
}

/** A window would also give a value to sin(x), which has none, and would hide whatever begins beyond it. */
function diesAway(body: Body, limit: Bounded, length: number, height: number, work: Work): boolean {
  if (Number.isFinite(toNumber(limit))) return true;
  const [far, farther] = [FAR, FARTHER].map((reach) => {
    const places = Array.from(
      { length: SAMPLES },
      (_, i) => Math.sign(limit.centre) * length * reach * 2 ** (i / SAMPLES),
    );
    const values = places.map((x) => attempt(body, bounded(x), work));
    return Math.max(...values.map((value) => (value instanceof InputError ? -Infinity : logCeiling(value))));
  });
  return far < height && farther <= far - Math.LN2;
}
