import type { Rounding, Unit } from "../result.js";
import { DECIBEL, logPowerOf, type Span } from "./levels.js";

/** In a short record no two readings need be neighbours, so the least gap may be this many steps. */
const MAX_STEPS_IN_LEAST_GAP = 8;
/** How far from whole a number of steps may be. Levels that were made linear and printed short come back inexact. */
export const SLACK = { linear: 1e-6, dB: 0.03 };

/** The grid that the readings lie on, if any. Linear readings may have been converted from whole dB. */
export function findRounding(sorted: Float64Array, unit: Unit): Rounding | null {
  if (unit === "dbm") return gridOf(sorted, "dB", (value) => value);
  const linear = gridOf(sorted, "linear", (value) => value);
  // Spans are laid out from 0, so a linear grid must pass through it.
  if (linear && isWhole(sorted[0] / linear.step, 0.01)) return linear;
  const decibels = (value: number): number => logPowerOf(value, unit) / DECIBEL;
  return sorted[0] > 0 ? gridOf(sorted, "dB", decibels) : null;
}

function isWhole(steps: number, slack: number): boolean {
  return Math.abs(steps - Math.round(steps)) < slack;
}

function gridOf(sorted: Float64Array, scale: Rounding["scale"], onScale: (value: number) => number): Rounding | null {
  /** Visits the gaps between distinct readings while `visit` holds. */
  const everyGap = (visit: (gap: number) => boolean): boolean => {
    for (let i = 1, last = onScale(sorted[0]); i < sorted.length; i++) {
      if (sorted[i] === sorted[i - 1]) continue;
      const next = onScale(sorted[i]);
      if (!visit(next - last)) return false;
      last = next;
    }
    return true;
  };
  let least = Infinity;
  everyGap((gap) => {
    least = Math.min(least, gap);
    return true;
  });
  for (let parts = 1; parts <= MAX_STEPS_IN_LEAST_GAP && least < Infinity; parts++) {
    let steps = 0;
    const onGrid = everyGap((gap) => {
      steps += Math.round((gap / least) * parts);
      return isWhole((gap / least) * parts, SLACK[scale]);
    });
    const range = onScale(sorted[sorted.length - 1]) - onScale(sorted[0]);
    if (onGrid) return { step: Number((range / steps).toPrecision(10)), scale };
  }
  return null;
}

/** The logarithms of the least and the greatest power that would be read as `value`. */
export function logPowerSpan(value: number, unit: Unit, rounding: Rounding | null): Span {
  const half = (rounding?.step ?? 0) / 2;
  if (rounding?.scale === "linear") {
    return { low: logPowerOf(Math.max(0, value - half), unit), high: logPowerOf(value + half, unit) };
  }
  return { low: logPowerOf(value, unit) - half * DECIBEL, high: logPowerOf(value, unit) + half * DECIBEL };
}
