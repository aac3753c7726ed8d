import { sum } from "simple-statistics";
import { type DcfScenario, groupsOf, hasOneReceiver, type Stations } from "../../model/dcf/scenario.js";
import { MICROSECONDS_PER_SECOND } from "../../model/dcf/stations.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import type { Measure } from "../../model/measure.js";
import type { Tallies } from "../tally.js";
import { mostFramesOf } from "./dcf-modes.js";
import { shortTermFairnessOf } from "./fairness-window.js";
import type { FrameTally } from "./ledger.js";
import {
  fairnessOf,
  frameMeasures,
  LOSS_CLUSTER,
  shareOf,
  slowestFramesBy,
  throughputOf,
  unlessOutlived,
} from "./measures.js";

/** Each of the `rounds` can deliver one frame or aggregate at most. */
export type DcfCounts = { attempts: number; rounds: number };

/** `answered` counts the attempts that succeeded, where those are not just the delivered frames. */
type Answers = { delivered: number; answered?: number };
type DcfTally = FrameTally & DcfCounts & Answers;

interface Frames {
  /** Of each station. */
  readonly senders: readonly Stations[];
  /** The unit of the histogram of delays. */
  readonly frameTime: number;
}

/** The delays that a run saw must add up to this share of the time that frames spent waiting. */
const LEAST_SHARE_OF_WAITING = 0.8;
const UNSEEN_DELAYS =
  "the backoff rule holds a few frames back for so long that the run saw too few of them leave; raise samples";

/** A saturated station always holds a `burst` of frames. So unless some are dropped, their delays add up to the time (Little's law). */
function missesLongDelays(
  scenario: DcfScenario,
  { totalDelay, dropped, time, deliveredBy }: FrameTally,
  burst: number,
): boolean {
  const groups = groupsOf(scenario);
  const applies = groups.some(({ backoff }) => backoff) && groups.every(({ arrivalRate }) => arrivalRate === null);
  return applies && dropped === 0 && totalDelay / burst < LEAST_SHARE_OF_WAITING * deliveredBy.length * time;
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value));
}

export function answeredIn({ answered, delivered }: Answers): number {
  return answered ?? delivered;
}

/** The frames that an answer acknowledges, on average. They count as one observation. */
export function burstOf(tally: Answers): number {
  return tally.delivered > 0 ? tally.delivered / answeredIn(tally) : 1;
}

/** The same in frames at the slowest rate, which is the air time of an answer's payload. */
export function airBurstOf(tally: FrameTally & Answers): number {
  return tally.delivered > 0 ? sum(slowestFramesBy(tally)) / answeredIn(tally) : 1;
}

/** The share of time that deliveries fill, if each of the `amounts` of a station takes its one of these `times`. */
function timeShare(
  tallies: Tallies<DcfTally>,
  amounts: (tally: DcfTally) => readonly number[],
  times: readonly number[],
  { lossy, most, burst }: { lossy: boolean; most: number; burst: number },
): Measure {
  const longest = burst * largest(times);
  const inLongest = (counts: readonly number[]): number => sum(counts.map((count, i) => count * (times[i] / longest)));
  return throughputOf(tallies, (tally) => [inLongest(amounts(tally)), tally.rounds, tally.time], longest, lossy, most);
}

/** The metrics of DCF stations, whichever engine counted them. */
export function dcfMeasures(
  scenario: DcfScenario,
  tallies: Tallies<DcfTally>,
  { senders, frameTime }: Frames,
): PerMetric<Measure> {
  const { stations, errorRate, channel, arrivalRate } = scenario;
  const oneReceiver = hasOneReceiver(scenario);
  const lossy = stations > 1 || errorRate > 0 || channel.snr !== null || !oneReceiver;
  // One receiver takes one frame at a time, but with several, every station may be sending.
  const most = oneReceiver ? 1 : senders.length;
  const fastest = senders.map(({ modes }) => modes[modes.length - 1]);
  const payloadTimes = senders.map(({ timing }) => timing.payload);
  const topRate = largest(fastest.map(({ dataRate }) => dataRate));
  const timesAtTopRate = senders.map(({ timing, dataRate }) => timing.payload * (dataRate / topRate));
  const { total } = tallies;
  const mostFrames = largest(senders.map(mostFramesOf));
  const burst = total.delivered > 0 ? burstOf(total) : mostFrames;
  const clock = { frameTime, ticksPerUnit: MICROSECONDS_PER_SECOND };
  const frames = frameMeasures(tallies, clock, lossy || arrivalRate !== null, { burst, mostFrames });
  if (frames.meanDelay && missesLongDelays(scenario, total, burst)) {
    frames.meanDelay = { ...frames.meanDelay, caveat: UNSEEN_DELAYS };
  }
  const longest = largest(timesAtTopRate);
  const fairness = fairnessOf(
    tallies,
    timesAtTopRate.map((time) => time / longest),
    burst,
  );
  const shortTermFairness = shortTermFairnessOf(tallies, burst);
  const limits = { lossy, most, burst };
  const inBits = timeShare(tallies, ({ deliveredBy }) => deliveredBy, timesAtTopRate, limits);
  return {
    throughput: timeShare(tallies, slowestFramesBy, payloadTimes, {
      ...limits,
      burst: total.delivered > 0 ? airBurstOf(total) : burst,
    }),
    throughputMbps: { ...inBits, map: (share) => share * topRate },
    failureProbability: shareOf(tallies, (tally) => [tally.attempts - answeredIn(tally), tally.attempts], LOSS_CLUSTER),
    ...unlessOutlived(total, { ...frames, fairness }, burst),
    ...(shortTermFairness && { shortTermFairness }),
  };
}
