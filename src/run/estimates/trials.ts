import { bounded, type Estimate, mapped } from "../../compare/estimate.js";
import { meanEstimate, spreadOfMean } from "../../compare/mean.js";
import { allowingForCount, proportion } from "../../compare/proportion.js";
import type { PerMetric } from "../../model/experiment/metrics.js";
import { isConstant, momentLimits } from "../../model/expression/variable.js";
import type { SpectrumScenario } from "../../model/scenario.js";
import type { ImportancePlan, ImportanceTally } from "../../sim/importance/outage.js";
import { costOf, type SpectrumPilot, type SpectrumTally } from "../../sim/kinds/spectrum-sharing.js";
import type { Groups } from "../tally-pool.js";

/** Beyond this skew of a mean, a few samples carry it, and the ones that matter may not have been drawn. */
const MAX_SKEW = 0.1;
/** The capacity is extrapolated from the pilot's water level, with an error of third order in this. */
const MAX_LEVEL_SHIFT = 0.1;

export function importanceEstimate(
  { trials, outages, weightPowers }: ImportanceTally,
  { unit }: ImportancePlan,
): Estimate {
  if (outages === 0) {
    const doubt = "no weighted trial reached outage; raise samples, unless it is below 1e-300";
    return { value: 0, events: 0, interval: () => [0, 1], doubt };
  }
  const spread = spreadOfMean(trials, weightPowers);
  const scaled = mapped(meanEstimate(spread, outages), (weight) => weight * unit);
  const doubt = spread.skew > 2 * MAX_SKEW ? "a few weights dominate the estimate; raise samples" : undefined;
  // Where outage is nearly certain, nothing is tilted, and the rare event is a trial that escapes it.
  const estimate = allowingForCount(scaled, outages, trials, (scaled.value * trials) / outages);
  return { ...bounded(estimate, 1), events: Math.min(outages, trials - outages), doubt };
}

export function spectrumEstimates(
  scenario: SpectrumScenario,
  groups: Groups<SpectrumTally>,
  pilot: SpectrumPilot,
): PerMetric<Estimate> {
  const total = groups.total();
  return {
    outage: proportion(total.outages, total.trials),
    ergodicCapacity: ergodicCapacity(scenario, groups, pilot, total),
    delayLimitedCapacity: delayLimitedCapacity(scenario, total, pilot),
  };
}

/**
 * Raising the water level γ by dγ adds F·dγ to the mean interference and F·dγ/γ nats to the capacity, where F is the
 * share of trials that transmit. That moves the pilot's level to the one at which these samples meet the limit.
 */
function ergodicCapacity(
  { averageLimit }: SpectrumScenario,
  groups: Groups<SpectrumTally>,
  { level }: SpectrumPilot,
  total: SpectrumTally,
): Estimate {
  const pick = ({ trials, active, interference, nats }: SpectrumTally): number[] => [
    trials,
    active,
    interference,
    nats,
  ];
  const shiftOf = ([trials, active, interference]: number[]): number =>
    (averageLimit * trials - interference) / (Math.max(1, active) * level);
  const bits = (sums: number[]): number =>
    (sums[3] + Math.max(1, sums[1]) * Math.log1p(shiftOf(sums))) / sums[0] / Math.LN2;
  const unsettled = !(Math.abs(shiftOf(pick(total))) <= MAX_LEVEL_SHIFT) || total.active === 0;
  const estimate = bounded(meanEstimate(groups.spread(pick, bits), total.active));
  if (!unsettled) return estimate;
  const doubt = "the samples do not settle the water level; raise samples or averageLimit";
  return { ...estimate, doubt, interval: () => [0, Infinity] };
}

function delayLimitedCapacity(
  scenario: SpectrumScenario,
  total: SpectrumTally,
  { typicalCost }: SpectrumPilot,
): Estimate {
  const spread = spreadOfMean(total.trials, total.costPowers);
  const cost = bounded(mapped(meanEstimate(spread, total.trials), (excess) => typicalCost * (1 + excess)));
  const capacity = mapped(cost, (mean) => Math.log1p(scenario.averageLimit / mean) / Math.LN2);
  const amplitude = costOf(scenario);
  if (momentLimits(amplitude).upper <= 4) {
    const doubt = "G0/G1 has no finite variance, so no number of samples settles this; a milder fading would";
    // No sample can bound from above a mean with such a tail.
    return { ...capacity, doubt, interval: (alpha, strict) => [0, capacity.interval(alpha, strict)[1]] };
  }
  const skewed = !isConstant(amplitude) && Math.abs(spread.skew) > MAX_SKEW;
  return { ...capacity, doubt: skewed ? "a few deep fades dominate the mean of G0/G1; raise samples" : undefined };
}
