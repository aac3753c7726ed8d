import { levelLaw } from "../estimation/candidates.js";
import type { Fitted } from "../estimation/family-fit.js";
import type { Measurement } from "../readings/measurement.js";
import { countBelow, firstRuns } from "../readings/series.js";
import type { FitWarning } from "../result.js";

/** A law that expects this many independent readings below the lowest one leaves none once in 400 records. */
const EXPECTED_BELOW = 6;
/** An edge is abrupt where its outermost slab, a quarter of a standard deviation wide, holds so many readings. */
const ABRUPT = { width: 0.25, count: 5, shareOfNext: 0.4 };
/** A pile is this many times its neighbours, and above them by this many standard errors. */
const PILE = { factor: 1.8, errors: 3.5, amongSingles: 4 };

/** A hint for readings that pile up at their lowest value, or stop there abruptly. `readings` are in ascending order. */
export function cutOffWarnings(best: Fitted, measurement: Measurement, readings: Float64Array): FitWarning[] {
  const [least] = readings;
  if (measurement.floor || measurement.spanOf(measurement.sorted[0]).low === -Infinity) return [];
  const piles = pilesUp(readings, measurement.correlationTime);
  if (!piles && !stopsAbruptly(best, measurement)) return [];
  const sign = piles ? `pile up at their lowest value, ${least}` : `stop abruptly at ${least}`;
  const hint = measurement.window ? `fit a stretch with a steady mean with --floor ${least}` : `add --floor ${least}`;
  const message = `the readings ${sign}, as at a receiver's floor, which hides the deepest fades. If it is one, ${hint}`;
  return [{ code: "floor", message }];
}

function pilesUp(readings: Float64Array, correlationTime: number): boolean {
  const [lowest, ...next] = firstRuns(readings, "low", 3);
  const beside = Math.max(...next.map(({ count }) => count));
  if (firstRuns(readings, "low", 20).filter(({ count }) => count === 1).length === 19)
    return lowest.count >= PILE.amongSingles;
  const error = Math.sqrt(Math.min(correlationTime, PILE.errors) * (lowest.count + beside));
  return lowest.count > PILE.factor * beside && lowest.count - beside > PILE.errors * error;
}

function stopsAbruptly(
  { profile }: Fitted,
  { sorted, variance, correlationTime, spanOf, window }: Measurement,
): boolean {
  if (window) return false;
  const { low, high } = spanOf(sorted[0]);
  const width = Math.max(high - low, ABRUPT.width * Math.sqrt(variance));
  const [outer, both] = [1, 2].map((slabs) => countBelow(sorted, low + slabs * width));
  if (outer < ABRUPT.count || outer < ABRUPT.shareOfNext * (both - outer)) return false;
  const { law, shift } = levelLaw(profile.candidate, profile.best);
  return (sorted.length / correlationTime) * Math.exp(law.logCdf(low - shift)) > EXPECTED_BELOW;
}
