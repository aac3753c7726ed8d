import { cellsOf, countable, measuredCdf } from "../estimation/bins.js";
import { DECIBEL } from "../readings/levels.js";
import { lostBelow, type Measurement } from "../readings/measurement.js";
import { LIGHT_DITHER } from "../readings/parts.js";

/** What the readings look like. Levels are in dB above their mean power. */
export interface Empirical {
  readonly meanPower: number;
  /** No reading below this level could arrive. */
  readonly lostBelow: number;
  /** Densities are per dB. */
  readonly bars: { low: number; high: number; density: number }[];
  readonly cdf: { level: number; share: number }[];
}

const MAX_BARS = 60;
const CDF_POINTS_PER_DECADE = 20;

export function empiricalOf(measurement: Measurement): Empirical {
  const counted = countable(measurement, LIGHT_DITHER);
  const { sorted } = counted;
  // Cells that grow with the count below them are evenly spaced on a logarithmic axis.
  const growth = 10 ** (1 / CDF_POINTS_PER_DECADE) - 1;
  const cells = cellsOf(sorted, counted, (below) => Math.max(1, growth * Math.min(below, sorted.length - below)));
  return {
    meanPower: measurement.meanPower,
    lostBelow: lostBelow(measurement) / DECIBEL,
    bars: barsOf(counted),
    cdf: measuredCdf(cells).map(({ level, share }) => ({ level: level / DECIBEL, share })),
  };
}

/** Bars hold whole rounding spans; otherwise they would differ in height by how many grid points each caught. */
function barsOf({ sorted, spanOf }: Measurement): Empirical["bars"] {
  const width = (sorted[sorted.length - 1] - sorted[0]) / Math.min(MAX_BARS, 4 * Math.cbrt(sorted.length));
  const bars: Empirical["bars"] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    const { low, high: firstHigh } = spanOf(sorted[start]);
    const step = firstHigh - low;
    const reach = step >= width ? firstHigh : low + (step > 0 ? step * Math.round(width / step) : width);
    while (end < sorted.length && (sorted[end] < reach || sorted[end] === sorted[start])) end++;
    const high = Math.max(reach, spanOf(sorted[end - 1]).high);
    const density = ((end - start) * DECIBEL) / (sorted.length * (high - low));
    if (low > -Infinity) bars.push({ low: low / DECIBEL, high: high / DECIBEL, density });
  }
  return bars;
}
