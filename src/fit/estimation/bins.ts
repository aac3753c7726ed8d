import { DECIBEL, type Measurement } from "../readings/measurement.js";
import type { Observation } from "./likelihood.js";
import { momentsOf } from "./moments.js";

/** Levels that can be counted in cells. Each follows the law of the readings, moved by one of `offsets` at random. */
interface Countable {
  readonly levels: Float64Array;
  readonly offsets: readonly number[];
}

/** Rounded levels that a window has moved go back on a grid. Two offsets match the mean and variance of those moves. */
export function countable({ levels, rounding, window }: Measurement): Countable {
  if (!rounding || !window) return { levels, offsets: [0] };
  const step = rounding.step * DECIBEL;
  const onGrid = levels.map((level) => step * Math.round(level / step));
  const { mean, variance } = momentsOf(onGrid.map((level, i) => level - levels[i]));
  return { levels: onGrid, offsets: [mean - Math.sqrt(variance), mean + Math.sqrt(variance)] };
}

/**
 * Adjoining cells that cover all levels. `sizeAfter` gives the least count of a cell from the count below it. No edge
 * parts equal readings or cuts through the span of a rounded one.
 */
export function cellsOf(
  levels: Float64Array,
  { rounding, spanOf }: Measurement,
  sizeAfter: (below: number) => number,
): Observation[] {
  const sorted = levels.toSorted();
  const cells: Observation[] = [];
  for (let start = 0, low = -Infinity; start < sorted.length; ) {
    let end = start + Math.ceil(sizeAfter(start));
    while (end < sorted.length && sorted[end] === sorted[end - 1]) end++;
    if (end + sizeAfter(end) > sorted.length) end = sorted.length;
    const [last, next] = [sorted[end - 1], sorted[end] ?? Infinity];
    const high = rounding && next < Infinity ? spanOf(last).high : (last + next) / 2;
    cells.push({ low, high, count: end - start });
    [start, low] = [end, high];
  }
  return cells;
}

/** The share of the readings up to each edge between cells. */
export function measuredCdf(cells: readonly Observation[]): { level: number; share: number }[] {
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  let below = 0;
  return cells.slice(0, -1).map(({ high, count }) => {
    below += count;
    return { level: high, share: below / total };
  });
}
