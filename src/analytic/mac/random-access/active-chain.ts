import { deepestValley, type Valley } from "../../numerics/valley.js";
import { total } from "../../numerics/vectors.js";
import { PERIOD_SUMS, type Period, type PeriodSums } from "./busy-periods.js";

/** The periods that follow each number of active stations: when all of them wait, and when one is ready. */
export type Periods = readonly (readonly [waiting: Period, ready: Period])[];

export interface SteadyState extends PeriodSums {
  /** The share of periods that a ready station starts. */
  readonly ready: number;
  /** Set if the number of active stations has two likely regions. */
  readonly valley: Valley | null;
}

/** Keeps the ratio of two levels finite where hardly any packet gets through. */
const LEAST_CHANCE = 1e-100;

/**
 * The Markov chain of the stations that hold a packet, seen at the end of each busy period. A winner's queue is then
 * empty with chance `emptied`. The count falls by one at most, so the flows across each level give that level.
 */
export function steadyState(periods: Periods, emptied: number): SteadyState {
  const levels = periods.length;
  const logWeights = new Float64Array(levels);
  const readyShares = new Float64Array(levels);
  // What the levels so far send to each number of active stations, counted before the winner leaves.
  const [success, failure] = [new Float64Array(levels), new Float64Array(levels)];
  let logScale = 0;
  periods.forEach(([waiting, ready], level) => {
    let [waitingWeight, readyWeight] = [1, 0];
    if (level > 0) {
      const rising = total(success.subarray(level)) - emptied * success[level] + total(failure.subarray(level));
      // Successes that leave no new station active: `emptied` of them lower the level, and the rest stay, ready.
      const staying = rising / emptied;
      readyWeight = (1 - emptied) * (success[level] + staying);
      waitingWeight =
        Math.max(0, staying - readyWeight * ready.success[level]) / Math.max(waiting.success[level], LEAST_CHANCE);
    }
    const weight = Math.max(waitingWeight + readyWeight, LEAST_CHANCE);
    logScale += Math.log(weight);
    [logWeights[level], readyShares[level]] = [logScale, readyWeight / weight];
    for (let to = level; to < levels; to++) {
      success[to] = (success[to] + waitingWeight * waiting.success[to] + readyWeight * ready.success[to]) / weight;
      failure[to] = (failure[to] + waitingWeight * waiting.failure[to] + readyWeight * ready.failure[to]) / weight;
    }
  });

  const valley = deepestValley(logWeights);
  const reached = logWeights.subarray(0, valley?.impassable ? valley.at + 1 : levels);
  const peak = reached.reduce((a, b) => Math.max(a, b));
  const weights = reached.map((log) => Math.exp(log - peak));
  const mean = (of: (level: number) => number): number =>
    total(weights.map((w, level) => w * of(level))) / total(weights);
  const sums = PERIOD_SUMS.map((name) => [
    name,
    mean((level) => (1 - readyShares[level]) * periods[level][0][name] + readyShares[level] * periods[level][1][name]),
  ]);
  return {
    ...(Object.fromEntries(sums) as PeriodSums),
    ready: mean((level) => readyShares[level]),
    valley,
  };
}
