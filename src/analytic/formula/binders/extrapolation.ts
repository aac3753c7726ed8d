import {
  type Bounded,
  bounded,
  divide,
  logSize,
  mayBeZero,
  multiply,
  subtract,
  UNKNOWN,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import { logRadius } from "./body.js";

/** From one octave to the next, what converges must shrink by at least this factor. */
const SLOWEST_FALL = 0.95;
const OCTAVES_USED = 7;

/** Whether a size, as a logarithm, falls fast enough from one octave to the next. */
export function fallsOff(before: number, after: number): boolean {
  return after < before + Math.log(SLOWEST_FALL);
}

/**
 * What all further octaves add to a sum or an integral, each octave reaching twice as far as the last. A tail like a
 * power makes them fall geometrically. Aitken's Δ² process, repeated, then finds the rest, and its last change bounds
 * the error. Nothing is known if they do not fall.
 */
export function restAfter(octaves: readonly Bounded[]): Bounded {
  const [before, last] = octaves.slice(-2).map(logSize);
  const settled = mayBeZero(octaves[octaves.length - 1]);
  if (!settled && !fallsOff(before, last)) return UNKNOWN;
  const laterChanges = bounded(settled ? 2 : 2 / (1 - Math.exp(last - before)));
  // The partial sums less the total, which keeps the rounding of the first octaves out of their differences.
  let column = [ZERO];
  for (const octave of octaves.slice(-OCTAVES_USED).reverse()) column.unshift(subtract(column[0], octave));
  let best = UNKNOWN;
  while (column.length >= 2) {
    const [earlier, latest] = column.slice(-2);
    const rest = widened(latest, multiply(subtract(latest, earlier), laterChanges));
    if (logRadius(rest) < logRadius(best)) best = rest;
    column = column.slice(2).map((third, i) => aitken(column[i], column[i + 1], third));
  }
  return best;
}

function aitken(a: Bounded, b: Bounded, c: Bounded): Bounded {
  const [first, second] = [subtract(b, a), subtract(c, b)];
  return subtract(c, divide(multiply(second, second), subtract(second, first)));
}
