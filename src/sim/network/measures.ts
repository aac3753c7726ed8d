import { sum } from "simple-statistics";
import type { PerMetric } from "../../model/kinds/registry.js";
import type { Measure, Measurements } from "../../model/measure.js";
import type { Tallies, Tally } from "../tally.js";
import { delayEdge, type FrameTally } from "./ledger.js";

/** A collision fails two attempts at once, and drops come in bursts. */
export const LOSS_CLUSTER = 2;
const OUTLIVED =
  "frames live longer than the warm-up, so the start still shows; raise samples, which lengthens it, or ease the contention";

/** The share of hits among trials, which `pick` takes from a tally. */
export function shareOf<T extends Tally>(
  { replications }: Tallies<T>,
  pick: (tally: T) => [hits: number, trials: number],
  cluster: number,
): Measure {
  return { type: "clustered-proportion", replications: replications.map(pick), cluster };
}

/** The share of time that carries payload. `lossy` says whether a busy period can fail. It passes 1 only where several send at once. */
export function throughputOf<T extends Tally>(
  { replications }: Tallies<T>,
  pick: (tally: T) => [delivered: number, periods: number, time: number],
  payloadTime: number,
  lossy: boolean,
  most = 1,
): Measure {
  const sums = replications.map(pick);
  const [delivered, periods, time] = [0, 1, 2].map((column) => sum(sums.map((row) => row[column])));
  return {
    type: "statistic",
    replications: sums,
    of: ([frames, , duration]) => (payloadTime * frames) / duration,
    observations: periods,
    events: delivered,
    share: lossy ? { hits: delivered, unit: (payloadTime * periods) / time } : undefined,
    most,
  };
}

interface FrameClock {
  readonly frameTime: number;
  /** Ticks of the simulation in the unit of the delays. */
  readonly ticksPerUnit: number;
  /** What being held up can cost a frame, in that unit, if its wait has nothing to do with the usual delay. */
  readonly setback?: number;
}

/**
 * Drops and delays. `contested` says whether anything but its backoff can hold a frame up. The frames of an aggregate share
 * their fate, so a `burst` of deliveries is one observation, and so are the `mostFrames` that can be dropped together.
 */
export function frameMeasures(
  tallies: Tallies<FrameTally>,
  { frameTime, ticksPerUnit, setback }: FrameClock,
  contested: boolean,
  { burst, mostFrames } = { burst: 1, mostFrames: 1 },
): PerMetric<Measure> {
  const { replications, total } = tallies;
  const dropProbability = shareOf(
    tallies,
    ({ dropped, delivered }) => [dropped, dropped + delivered],
    LOSS_CLUSTER * mostFrames,
  );
  if (total.delivered === 0) return { dropProbability };
  const histogram = {
    replications: replications.map(({ delays }) => (burst === 1 ? delays : delays.map((count) => count / burst))),
    edge: (bin: number): number => (delayEdge(bin) * frameTime) / ticksPerUnit,
  };
  return {
    dropProbability,
    meanDelay: {
      type: "mean-duration",
      replications: replications.map(({ totalDelay, delivered }) => [
        totalDelay / ticksPerUnit / burst,
        delivered / burst,
      ]),
      histogram: contested ? histogram : undefined,
      setback,
    },
    delayP50: { type: "quantile", histogram, level: 0.5 },
    delayP90: { type: "quantile", histogram, level: 0.9 },
    delayP99: { type: "quantile", histogram, level: 0.99 },
  };
}

/** Stations look more unequal than they are until each has had its turn in this many replications. */
const FEWEST_TURNS = 3;
const FEW_TURNS = "too few stations have delivered enough frames to show their shares; raise samples";

/** The number of equal shares that would be as concentrated as these. */
function equalShares(amounts: readonly number[]): number {
  return sum([...amounts]) ** 2 / sum(amounts.map((amount) => amount * amount));
}

/** Jain's index of what each station delivered in all replications together, in frames of these relative `sizes`. */
export function fairnessOf(
  { replications, total }: Tallies<FrameTally>,
  sizes: readonly number[],
  burst = 1,
): Measure | undefined {
  if (total.delivered === 0) return undefined;
  const turns = sum(replications.map(({ deliveredBy }) => equalShares(deliveredBy) || 0));
  return {
    type: "statistic",
    replications: replications.map(({ deliveredBy }) => deliveredBy.map((count, station) => count * sizes[station])),
    of: (counts) => sum(counts) ** 2 / (counts.length * sum(counts.map((count) => count * count))),
    observations: total.delivered / burst,
    most: 1,
    caveat: turns < FEWEST_TURNS * equalShares(total.deliveredBy) ? FEW_TURNS : undefined,
  };
}

/** Puts a caveat on measures that follow single frames, if those outlived the warm-up. */
export function unlessOutlived(
  { premature, delivered }: FrameTally,
  measures: PerMetric<Measure>,
  burst = 1,
): PerMetric<Measure> {
  // Fewer premature frames than this cannot shift a mean by half its standard error.
  if (premature <= Math.sqrt(delivered * burst) / 2) return measures;
  return Object.fromEntries(
    Object.entries(measures).map(([name, measure]) => [name, measure && { ...measure, caveat: OUTLIVED }]),
  );
}

export function slowestFramesBy(tally: FrameTally): number[] {
  return tally.slowestFramesBy ?? tally.deliveredBy;
}

/** What every network of stations reports beside its metrics. Deliveries come in bursts of about `burst` frames at the slowest rate. */
export function stationMeasures(
  { replications, total, samples }: Tallies<FrameTally>,
  payloadTime: number,
  burst = 1,
): Omit<Measurements, "metrics"> {
  const periods = Math.max(sum(slowestFramesBy(total)) / burst, samples);
  const stations = slowestFramesBy(total).map(
    (own, station): Measure => ({
      type: "statistic",
      replications: replications.map((tally) => [payloadTime * slowestFramesBy(tally)[station], tally.time]),
      of: ([payload, time]) => payload / time,
      observations: periods,
      share: { hits: own / burst, unit: (payloadTime * burst * periods) / total.time },
      most: 1,
    }),
  );
  return {
    stations: total.time > 0 ? stations : [],
    backlogGrowth: replications.map(({ backlogGrowth }) => backlogGrowth),
  };
}
