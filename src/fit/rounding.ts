import { toDecibels } from "../model/quantity.js";
import type { Rounding, Unit } from "./result.js";

/** In a short record no two readings need be neighbours, so the least gap may be this many steps. */
const MAX_STEPS_IN_LEAST_GAP = 4;
/** How far from whole a number of steps may be. Levels that were made linear and printed short come back inexact. */
const SLACK = { linear: 1e-6, dB: 0.03 };

/** The grid that the readings lie on, if any. Linear readings may have been converted from whole dB. */
export function findRounding(values: Float64Array, unit: Unit): Rounding | null {
  const distinct = values.toSorted().filter((value, i, sorted) => value !== sorted[i - 1]);
  if (unit === "dbm") return gridOf(distinct, "dB");
  const levels = distinct.map((value) => (unit === "envelope" ? 2 : 1) * toDecibels(value));
  const fromZero = distinct[0] === 0 ? distinct : Float64Array.from([0, ...distinct]);
  return gridOf(fromZero, "linear") ?? gridOf(levels, "dB");
}

function gridOf(ascending: Float64Array, scale: Rounding["scale"]): Rounding | null {
  const gaps = ascending.subarray(1).map((value, i) => value - ascending[i]);
  const least = gaps.reduce((a, b) => Math.min(a, b));
  for (let parts = 1; parts <= MAX_STEPS_IN_LEAST_GAP; parts++) {
    const stepsIn = (gap: number): number => (gap / least) * parts;
    if (gaps.every((gap) => Math.abs(stepsIn(gap) - Math.round(stepsIn(gap))) < SLACK[scale])) {
      const steps = gaps.reduce((total, gap) => total + Math.round(stepsIn(gap)), 0);
      return { step: Number(((ascending[gaps.length] - ascending[0]) / steps).toPrecision(10)), scale };
    }
  }
  return null;
}
