import { toDecibels } from "../../model/values/quantity.js";
import type { Rounding, Unit } from "../result.js";

/** In a short record no two readings need be neighbours, so the least gap may be this many steps. */
const MAX_STEPS_IN_LEAST_GAP = 8;
/** How far from whole a number of steps may be. Levels that were made linear and printed short come back inexact. */
const SLACK = { linear: 1e-6, dB: 0.03 };

/** The grid that the readings lie on, if any. Linear readings may have been converted from whole dB. */
export function findRounding(values: Float64Array, unit: Unit): Rounding | null {
  const sorted = values.toSorted();
  const distinct = sorted.filter((value, i) => i === 0 || value !== sorted[i - 1]);
  if (unit === "dbm") return gridOf(distinct, "dB");
  const linear = gridOf(distinct, "linear");
  // Spans are laid out from 0, so a linear grid must pass through it.
  if (linear && isWhole(distinct[0] / linear.step, 0.01)) return linear;
  const levels = distinct.map((value) => (unit === "envelope" ? 2 : 1) * toDecibels(value));
  return gridOf(levels, "dB");
}

function isWhole(steps: number, slack: number): boolean {
  return Math.abs(steps - Math.round(steps)) < slack;
}

function gridOf(ascending: Float64Array, scale: Rounding["scale"]): Rounding | null {
  const gaps = ascending.subarray(1).map((value, i) => value - ascending[i]);
  const least = gaps.reduce((a, b) => Math.min(a, b));
  for (let parts = 1; parts <= MAX_STEPS_IN_LEAST_GAP; parts++) {
    const stepsIn = (gap: number): number => (gap / least) * parts;
    if (gaps.every((gap) => isWhole(stepsIn(gap), SLACK[scale]))) {
      const steps = gaps.reduce((total, gap) => total + Math.round(stepsIn(gap)), 0);
      return { step: Number(((ascending[gaps.length] - ascending[0]) / steps).toPrecision(10)), scale };
    }
  }
  return null;
}
