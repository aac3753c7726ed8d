import { sum } from "simple-statistics";
import { bounded, type Estimate } from "../../compare/estimate.js";
import { histogramQuantiles } from "../../compare/histogram.js";
import { meanEstimate } from "../../compare/mean.js";
import { allowingForCount } from "../../compare/proportion.js";
import type { PerMetric } from "../../model/experiment/metrics.js";
import { delayEdge, type FrameTally } from "../../sim/network/ledger.js";
import type { Groups } from "../tally-pool.js";
import { LOSS_CLUSTER, shareOf } from "./shares.js";

/** A backlog that grew by this many standard errors had not settled. */
const DRIFT_SIGNIFICANCE = 5;
/** A frame that takes this many times the median was held up by a retry or by another frame. */
const HELD_UP = 1.25;
const OUTLIVED =
  "frames live longer than the warm-up, so the start still shows; raise samples, which lengthens it, or ease the contention";

interface Clock {
  readonly frameTime: number;
  /** Ticks of the simulation in the unit of the delays. */
  readonly ticksPerUnit: number;
}

/** `contested` says whether anything but its backoff can hold a frame up. */
export function frameEstimates<T extends FrameTally>(
  groups: Groups<T>,
  { frameTime, ticksPerUnit }: Clock,
  contested: boolean,
): PerMetric<Estimate> {
  const { delivered, delays } = groups.total();
  const dropProbability = shareOf(groups, (tally) => [tally.dropped, tally.dropped + tally.delivered], LOSS_CLUSTER);
  if (delivered === 0) return { dropProbability };
  const edge = (bin: number): number => (delayEdge(bin) * frameTime) / ticksPerUnit;
  const histograms = groups.tallies.map((tally) => tally.delays);
  const [delayP50, delayP90, delayP99] = [0.5, 0.9, 0.99].map(histogramQuantiles(histograms, groups.sizes, edge));
  const spread = groups.ratio((tally) => [tally.totalDelay / ticksPerUnit, tally.delivered]);
  const mean = meanEstimate(spread, delivered);
  const heldUp = sum(delays.filter((_, bin) => edge(bin) > HELD_UP * delayP50.value));
  // A retry doubles the window, so it costs up to twice the usual delay.
  const meanDelay = bounded(contested ? allowingForCount(mean, heldUp, delivered, 2 * mean.value) : mean);
  return { dropProbability, meanDelay, delayP50, delayP90, delayP99 };
}

/** Jain's index of the frames that each station delivered in all replications together. */
export function fairnessOf<T extends FrameTally>(groups: Groups<T>): Estimate | undefined {
  const { delivered } = groups.total();
  if (delivered === 0) return undefined;
  const jain = (counts: number[]): number =>
    sum(counts) ** 2 / (counts.length * sum(counts.map((count) => count * count)));
  const spread = groups.spread((tally) => tally.deliveredBy, jain);
  return bounded(meanEstimate(spread, delivered), 1);
}

/** Casts doubt on estimates that follow single frames, if those outlived the warm-up. */
export function unlessOutlived<T extends FrameTally>(
  groups: Groups<T>,
  estimates: PerMetric<Estimate>,
): PerMetric<Estimate> {
  const { premature, delivered } = groups.total();
  // Fewer premature frames than this cannot shift a mean by half its standard error.
  if (premature <= Math.sqrt(delivered) / 2) return estimates;
  return Object.fromEntries(
    Object.entries(estimates).map(([name, estimate]) => [name, estimate && { ...estimate, doubt: OUTLIVED }]),
  );
}

/** Whether the queues were still filling after the warm-up. */
export function stillFilling(groups: Groups<FrameTally>): boolean {
  const { value, error } = groups.ratio(({ backlogGrowth }) => [backlogGrowth, 1]);
  return value > DRIFT_SIGNIFICANCE * error && groups.tallies.length > 20;
}
