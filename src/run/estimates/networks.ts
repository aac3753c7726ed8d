import { bounded, type Estimate, mapped } from "../../compare/estimate.js";
import { meanEstimate } from "../../compare/mean.js";
import { allowingForCount, proportion } from "../../compare/proportion.js";
import type { PerMetric } from "../../model/experiment/metrics.js";
import type { CsmaScenario, DcfScenario } from "../../model/scenario.js";
import type { CsmaTally } from "../../sim/fast/csma.js";
import type { DcfCounts } from "../../sim/fast/dcf.js";
import type { FiniteCsmaCounts } from "../../sim/fast/finite-csma.js";
import type { FrameTally } from "../../sim/network/ledger.js";
import type { Groups } from "../tally-pool.js";
import { fairnessOf, frameEstimates, unlessOutlived } from "./frames.js";
import { LOSS_CLUSTER, shareOf, throughputOf } from "./shares.js";

export function csmaEstimates({ propagation }: CsmaScenario, groups: Groups<CsmaTally>): PerMetric<Estimate> {
  const { overlaps, captures } = groups.total();
  const pick = (tally: CsmaTally): number[] => [
    tally.periods - tally.overlaps + tally.captures,
    tally.periods,
    tally.time,
  ];
  return {
    throughput: throughputOf(groups, pick, 1, propagation > 0),
    captureProbability: overlaps > 0 ? proportion(captures, overlaps) : undefined,
  };
}

export function finiteCsmaEstimates(groups: Groups<FrameTally & FiniteCsmaCounts>): PerMetric<Estimate> {
  const load = groups.ratio(({ attempts, time }) => [attempts, time]);
  return {
    throughput: throughputOf(groups, ({ delivered, periods, time }) => [delivered, periods, time], 1, true),
    captureProbability: shareOf(groups, ({ captures, overlaps }) => [captures, overlaps], 1),
    offeredLoad: bounded(meanEstimate(load, groups.samples)),
    ...unlessOutlived(groups, frameEstimates(groups, { frameTime: 1, ticksPerUnit: 1 }, true)),
  };
}

export function dcfEstimates(scenario: DcfScenario, groups: Groups<FrameTally & DcfCounts>): PerMetric<Estimate> {
  const { timing, dataRate, stations, errorRate, arrivalRate } = scenario;
  if (groups.total().rounds === 0) return {};
  const lossy = stations > 1 || errorRate > 0;
  const throughput = throughputOf(
    groups,
    ({ delivered, rounds, time }) => [delivered, rounds, time],
    timing.payload,
    lossy,
  );
  const frames = frameEstimates(groups, { frameTime: timing.data, ticksPerUnit: 1e6 }, lossy || arrivalRate !== null);
  return {
    throughput,
    throughputMbps: mapped(throughput, (share) => share * dataRate),
    failureProbability: shareOf(groups, (tally) => [tally.attempts - tally.delivered, tally.attempts], LOSS_CLUSTER),
    ...unlessOutlived(groups, { ...frames, fairness: fairnessOf(groups) }),
  };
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
