import { sum } from "simple-statistics";
import { bounded, type Estimate } from "../../compare/estimate.js";
import { meanEstimate } from "../../compare/mean.js";
import { allowingForCount, clusteredProportion } from "../../compare/proportion.js";
import type { Tally } from "../../sim/tally.js";
import type { Groups } from "../tally-pool.js";

/** A collision fails two attempts at once, and drops come in bursts. */
export const LOSS_CLUSTER = 2;

/** The share of hits among trials, which `pick` takes from a tally. Undefined when there was no trial. */
export function shareOf<T extends Tally>(
  groups: Groups<T>,
  pick: (tally: T) => [number, number],
  cluster: number,
): Estimate | undefined {
  const [hits, trials] = [0, 1].map((column) => sum(groups.tallies.map((tally) => pick(tally)[column])));
  return trials > 0 ? clusteredProportion(hits, trials, groups.ratio(pick), cluster) : undefined;
}

/**
 * The share of time that carries payload. `pick` gives the deliveries, the busy periods and the time of a tally, and
 * `lossy` says whether a period can fail.
 */
export function throughputOf<T extends Tally>(
  groups: Groups<T>,
  pick: (tally: T) => number[],
  payloadTime: number,
  lossy: boolean,
): Estimate {
  const [delivered, periods, time] = [0, 1, 2].map((column) => sum(groups.tallies.map((tally) => pick(tally)[column])));
  const spread = groups.spread(pick, (sums) => (payloadTime * sums[0]) / sums[2]);
  const plain = meanEstimate(spread, periods);
  const estimate = lossy ? allowingForCount(plain, delivered, periods, (payloadTime * periods) / time) : plain;
  return { ...bounded(estimate, 1), events: delivered };
}
