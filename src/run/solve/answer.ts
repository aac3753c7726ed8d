import { sum } from "simple-statistics";
import type { Goal } from "../../model/experiment/solve.js";
import { clamp } from "../../model/values/quantity.js";
import { type Bracket, bestOf, bracketOf, type Reading, within } from "./bracket.js";
import type { SearchRange } from "./range.js";

/** What one side's readings say. `value` is there only if both ends are. */
export interface Answer {
  readonly bracket: Bracket;
  readonly low?: number;
  readonly high?: number;
  readonly value?: number;
}

/** A crossing is as accurate as a formula. A peak is flat, so it is known to fewer digits. */
const DIGITS = { crossing: 10, peak: 7 };
/** No reading is trusted beyond this share of its value. */
const LEAST_ERROR = 1e-12;

export function answerOf(readings: readonly Reading[], goal: Goal, range: SearchRange): Answer {
  const bracket = bracketOf(readings, goal);
  const { left, right, holds } = bracket;
  // A whole solution cannot be an end that is known to fail the condition, or to be worse than the best.
  const low = left && left.at + Number(range.whole && holds !== "below");
  const high = right && right.at - Number(range.whole && holds !== "above");
  if (low === undefined || high === undefined) return { bracket, low, high };
  const estimate = estimateIn(within(readings, bracket), goal, range);
  const toWhole = holds ? { below: Math.floor, above: Math.ceil }[holds] : Math.round;
  const value = range.whole ? toWhole(estimate) : Number(estimate.toPrecision(DIGITS[holds ? "crossing" : "peak"]));
  return { bracket, low, high, value: clamp(value, { min: low, max: high }) };
}

/** Where a line through the bracket's readings meets the target, or where a parabola through them turns. */
function estimateIn(inside: readonly Reading[], { goal, target }: Goal, range: SearchRange): number {
  const usable = inside.filter((reading): reading is Required<Reading> => reading.value !== undefined);
  const [from, to] = [inside[0].at, inside[inside.length - 1].at];
  const width = range.width(from, to);
  // Tails are nearly straight in the logarithm.
  const positive = usable.every(({ value }) => value > 0);
  const scaled = positive ? Math.log : (value: number) => value;
  const origin = scaled(target ?? usable[0].value);
  const { mean, centre, slope, curvature, vertex } = fitParabola(
    usable.map(({ at, value, low, high }) => {
      const error = Math.max(high - low, LEAST_ERROR * Math.abs(value || origin)) / (positive ? value : 1);
      return { x: range.width(from, at) / width, y: scaled(value) - origin, weight: 1 / (error * error) };
    }),
  );
  if (target !== undefined) {
    const x = centre - mean / slope;
    return range.beyond(from, width * (x >= 0 && x <= 1 ? x : 0.5));
  }
  const sign = goal === "maximize" ? 1 : -1;
  const isPeak = sign * curvature < 0 && vertex > 0 && vertex < 1;
  return isPeak ? range.beyond(from, width * vertex) : bestOf(inside, sign).at;
}

/**
 * Weighted least squares, in polynomials that are orthogonal over the points. So `mean + slope·(x − centre)` is also
 * the best line.
 */
function fitParabola(points: readonly { x: number; y: number; weight: number }[]) {
  const total = sum(points.map(({ weight }) => weight));
  const average = (f: (x: number, y: number) => number): number =>
    sum(points.map(({ x, y, weight }) => weight * f(x, y))) / total;
  const [centre, mean] = [average((x) => x), average((_, y) => y)];
  const variance = average((x) => (x - centre) ** 2);
  const skew = average((x) => (x - centre) ** 3) / variance;
  const bend = (x: number): number => (x - centre) * (x - centre - skew) - variance;
  const slope = average((x, y) => (x - centre) * y) / variance;
  const curvature = average((x, y) => bend(x) * y) / average((x) => bend(x) ** 2);
  return { mean, centre, slope, curvature, vertex: centre + (skew - slope / curvature) / 2 };
}
