import type { Rounding, Unit } from "../result.js";
import { DECIBEL, logPowerOf, type Span } from "./levels.js";

/** In a short record no two readings need be neighbours, so the least gap may be this many steps. */
const MAX_STEPS_IN_LEAST_GAP = 8;
/** How far from whole a number of steps may be. Values that were converted or scaled, and printed short, come back inexact. */
export const SLACK = { linear: 1e-6, printed: 0.03 };
/** Values that differ by less than this share are one value, reached by different arithmetic. */
const SAME_VALUE = 1e-12;

/** The grid that the readings lie on, if any. Linear readings may have been converted from whole dB. */
export function findRounding(sorted: Float64Array, unit: Unit): Rounding | null {
  const linear = unit !== "dbm" && gridOf(sorted, SLACK.linear);
  // Spans are laid out from 0, so a linear grid must pass through it.
  if (linear && isWhole(sorted[0] / linear, 0.01)) return { step: linear, scale: "linear" };
  const decibels = (value: number): number => (unit === "dbm" ? value : logPowerOf(value, unit) / DECIBEL);
  const step = (unit === "dbm" || sorted[0] > 0) && gridOf(sorted, SLACK.printed, decibels);
  return step ? { step, scale: "dB" } : null;
}

function isWhole(steps: number, slack: number): boolean {
  return Math.abs(steps - Math.round(steps)) < slack;
}

/** The step of the grid that the values lie on, if any. */
export function gridOf(sorted: Float64Array, slack: number, onScale = (value: number) => value): number | undefined {
  /** Visits the gaps between distinct readings while `visit` holds. */
  const everyGap = (visit: (gap: number) => boolean): boolean => {
    for (let i = 1, last = onScale(sorted[0]); i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] <= SAME_VALUE * Math.abs(sorted[i])) continue;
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
      return isWhole((gap / least) * parts, slack);
    });
    const range = onScale(sorted[sorted.length - 1]) - onScale(sorted[0]);
    if (onGrid) return Number((range / steps).toPrecision(10));
  }
  return undefined;
}

/** The logarithms of the least and the greatest power that would be read as `value`. */
export function logPowerSpan(value: number, unit: Unit, rounding: Rounding | null): Span {
  const half = (rounding?.step ?? 0) / 2;
  if (rounding?.scale === "linear") {
    return { low: logPowerOf(Math.max(0, value - half), unit), high: logPowerOf(value + half, unit) };
  }
  return { low: logPowerOf(value, unit) - half * DECIBEL, high: logPowerOf(value, unit) + half * DECIBEL };
}
