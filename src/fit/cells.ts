import type { Observation } from "./likelihood.js";
import type { Measurement } from "./measurement.js";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Every `stride`-th level, sorted. Rounded levels that have left their grid are spread evenly over their spans. */
export function levelsToCount({ levels, sorted, offGrid, spanOf }: Measurement, stride: number): Float64Array {
  if (stride === 1 && !offGrid) return sorted;
  const kept = levels.filter((_, i) => i % stride === 0);
  if (!offGrid) return kept.sort();
  const { low, high } = spanOf(0);
  return kept.map((level, i) => level + low + (high - low) * ((i * GOLDEN_RATIO) % 1)).sort();
}

/**
 * Adjoining cells that cover all levels. `sizeAfter` gives the least count of a cell from the count below it. No edge
 * parts equal readings or cuts through the span of a rounded one.
 */
export function cellsOf(
  sorted: Float64Array,
  { rounding, offGrid, spanOf }: Measurement,
  sizeAfter: (below: number) => number,
): Observation[] {
  const cells: Observation[] = [];
  for (let start = 0, low = -Infinity; start < sorted.length; ) {
    let end = start + Math.ceil(sizeAfter(start));
    while (end < sorted.length && sorted[end] === sorted[end - 1]) end++;
    if (end + sizeAfter(end) > sorted.length) end = sorted.length;
    const [last, next] = [sorted[end - 1], sorted[end] ?? Infinity];
    const high = rounding && !offGrid && next < Infinity ? spanOf(last).high : (last + next) / 2;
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
