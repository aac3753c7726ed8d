import { sum } from "simple-statistics";
import { bounded, type Estimate, mapped } from "../../compare/estimate.js";
import { histogramQuantiles } from "../../compare/histogram.js";
import { meanEstimate } from "../../compare/mean.js";
import { allowingForCount, clusteredProportion, proportion } from "../../compare/proportion.js";
import type { PerMetric } from "../../model/metrics.js";
import type { DcfScenario } from "../../model/scenario.js";
import type { CsmaTally } from "../../sim/mac/csma.js";
import type { DcfCounts } from "../../sim/mac/dcf.js";
import type { FiniteCsmaCounts } from "../../sim/mac/finite-csma.js";
import { delayEdge, type FrameTally } from "../../sim/mac/ledger.js";
import type { Tally } from "../../sim/tally.js";
import type { Groups } from "../groups.js";

/** A collision fails two attempts at once, and drops come in bursts. */
const LOSS_CLUSTER = 2;
/** A backlog that grew by this many standard errors had not settled. */
const DRIFT_SIGNIFICANCE = 5;
const OUTLIVED =
  "frames live longer than the warm-up, so delays come out short; raise samples, which lengthens it, or ease the contention";

/** The share of time that carries payload. `pick` gives the deliveries, the busy periods and the time of a tally. */
function throughputOf<T extends Tally>(groups: Groups<T>, pick: (tally: T) => number[], payloadTime: number): Estimate {
  const [delivered, periods, time] = [0, 1, 2].map((column) => sum(groups.tallies.map((tally) => pick(tally)[column])));
  const spread = groups.spread(pick, (sums) => (payloadTime * sums[0]) / sums[2]);
  const estimate = allowingForCount(meanEstimate(spread, periods), delivered, periods, (payloadTime * periods) / time);
  return { ...bounded(estimate, 1), events: delivered };
}

function shareOf<T extends Tally>(
  groups: Groups<T>,
  pick: (tally: T) => [number, number],
  cluster: number,
): Estimate | undefined {
  const [hits, trials] = [0, 1].map((column) => sum(groups.tallies.map((tally) => pick(tally)[column])));
  return trials > 0 ? clusteredProportion(hits, trials, groups.ratio(pick), cluster) : undefined;
}

export function csmaEstimates(groups: Groups<CsmaTally>): PerMetric<Estimate> {
  const { overlaps, captures } = groups.total();
  const pick = (tally: CsmaTally): number[] => [
    tally.periods - tally.overlaps + tally.captures,
    tally.periods,
    tally.time,
  ];
  return {
    throughput: throughputOf(groups, pick, 1),
    captureProbability: overlaps > 0 ? proportion(captures, overlaps) : undefined,
  };
}

export function finiteCsmaEstimates(groups: Groups<FrameTally & FiniteCsmaCounts>): PerMetric<Estimate> {
  return {
    throughput: throughputOf(groups, ({ delivered, periods, time }) => [delivered, periods, time], 1),
    captureProbability: shareOf(groups, ({ captures, overlaps }) => [captures, overlaps], 1),
    offeredLoad: bounded(
      meanEstimate(
        groups.ratio(({ attempts, time }) => [attempts, time]),
        groups.samples,
      ),
    ),
    ...frameEstimates(groups, 1, 1),
  };
}

export function dcfEstimates(
  { timing, dataRate }: DcfScenario,
  groups: Groups<FrameTally & DcfCounts>,
): PerMetric<Estimate> {
  const { rounds, delivered } = groups.total();
  if (rounds === 0) return {};
  const throughput = throughputOf(groups, (tally) => [tally.delivered, tally.rounds, tally.time], timing.payload);
  const jain = (counts: number[]): number =>
    sum(counts) ** 2 / (counts.length * sum(counts.map((count) => count * count)));
  return {
    throughput,
    throughputMbps: mapped(throughput, (share) => share * dataRate),
    failureProbability: shareOf(groups, (tally) => [tally.attempts - tally.delivered, tally.attempts], LOSS_CLUSTER),
    ...frameEstimates(groups, timing.data, 1e6),
    fairness:
      delivered > 0
        ? bounded(
            meanEstimate(
              groups.spread((tally) => tally.deliveredBy, jain),
              delivered,
            ),
            1,
          )
        : undefined,
  };
}

function frameEstimates<T extends FrameTally>(
  groups: Groups<T>,
  frameTime: number,
  ticksPerUnit: number,
): PerMetric<Estimate> {
  const { delivered, premature } = groups.total();
  const estimates: PerMetric<Estimate> = {
    dropProbability: shareOf(groups, (tally) => [tally.dropped, tally.dropped + tally.delivered], LOSS_CLUSTER),
  };
  if (delivered > 0) {
    const histograms = groups.tallies.map(({ delays }) => delays);
    const percentile = histogramQuantiles(
      histograms,
      groups.sizes,
      (bin) => (delayEdge(bin) * frameTime) / ticksPerUnit,
    );
    const delay = groups.ratio((tally) => [tally.totalDelay / ticksPerUnit, tally.delivered]);
    estimates.meanDelay = bounded(meanEstimate(delay, delivered));
    [estimates.delayP50, estimates.delayP90, estimates.delayP99] = [0.5, 0.9, 0.99].map(percentile);
  }
  // Fewer premature frames than this cannot shift a mean by half its standard error.
  if (premature <= Math.sqrt(delivered) / 2) return estimates;
  return Object.fromEntries(
    Object.entries(estimates).map(([name, estimate]) => [name, estimate && { ...estimate, doubt: OUTLIVED }]),
  );
}

export function stationThroughputs(groups: Groups<FrameTally>, payloadTime: number): Estimate[] {
  const { deliveredBy, delivered, time } = groups.total();
  if (time === 0) return [];
  const periods = Math.max(delivered, groups.samples);
  return deliveredBy.map((own, station) => {
    const spread = groups.ratio((tally) => [payloadTime * tally.deliveredBy[station], tally.time]);
    return bounded(allowingForCount(meanEstimate(spread, periods), own, periods, (payloadTime * periods) / time), 1);
  });
}

/** Whether the queues were still filling after the warm-up. */
export function stillFilling(groups: Groups<FrameTally>): boolean {
  const { value, error } = groups.ratio(({ backlogGrowth }) => [backlogGrowth, 1]);
  return value > DRIFT_SIGNIFICANCE * error && groups.tallies.length > 20;
}
