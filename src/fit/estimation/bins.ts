import { DECIBEL } from "../readings/levels.js";
import { lostBelow, type Measurement } from "../readings/measurement.js";
import { dithered } from "../readings/parts.js";
import { type Observation, totalOf } from "./likelihood.js";
import { momentsOf } from "./moments.js";

/** Levels that can be counted in cells. Each follows the law of the readings, moved by one of `offsets` at random. */
interface Countable extends Measurement {
  readonly offsets: readonly number[];
}

/**
 * Rounded I and Q are taken off their grid by noise of the variance `dither`, in steps². Rounded levels that a window
 * has moved go back on a grid, and two offsets match the mean and variance of those moves.
 */
export function countable(measurement: Measurement, dither: number): Countable {
  const { levels, sorted, rounding, window, levelOfPartStep } = measurement;
  if (levelOfPartStep !== undefined) {
    const spread = dithered(levels, levelOfPartStep, dither);
    const spanOf = (level: number) => ({ low: level, high: level });
    return { ...measurement, levels: spread, sorted: spread.toSorted(), spanOf, offsets: [0] };
  }
  if (!rounding || !window) return { ...measurement, offsets: [0] };
  const step = rounding.step * DECIBEL;
  const toGrid = (level: number): number => step * Math.round(level / step);
  const { mean, variance } = momentsOf(levels.map((level) => toGrid(level) - level));
  const offsets = [mean - Math.sqrt(variance), mean + Math.sqrt(variance)];
  return { ...measurement, levels: levels.map(toGrid), sorted: sorted.map(toGrid), offsets };
}

/**
 * Adjoining cells that cover all levels that could be read. `sizeAfter` gives the least count of a cell from the count
 * below it. No edge parts equal readings or cuts through the span of a rounded or clipped one.
 */
export function cellsOf(
  sorted: Float64Array,
  measurement: Measurement,
  sizeAfter: (below: number) => number,
): Observation[] {
  const cells: Observation[] = [];
  for (let start = 0, low = lostBelow(measurement); start < sorted.length; ) {
    let end = start + Math.ceil(sizeAfter(start));
    while (end < sorted.length && sorted[end] === sorted[end - 1]) end++;
    if (end + sizeAfter(end) > sorted.length) end = sorted.length;
    const [last, next] = [sorted[end - 1], sorted[end] ?? Infinity];
    const span = measurement.spanOf(last);
    const high = span.low < span.high && next < Infinity ? span.high : (last + next) / 2;
    cells.push({ low, high, count: end - start });
    [start, low] = [end, high];
  }
  return cells;
}

/** The share of the readings up to each edge between cells. */
export function measuredCdf(cells: readonly Observation[]): { level: number; share: number }[] {
  const total = totalOf(cells);
  let below = 0;
  return cells.slice(0, -1).map(({ high, count }) => {
    below += count;
    return { level: high, share: below / total };
  });
}
