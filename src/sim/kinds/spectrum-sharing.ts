import type { Variable } from "../../model/expression/variable.js";
import { isConstant, momentLimits } from "../../model/expression/variable.js";
import type { SpectrumScenario } from "../../model/kinds/spectrum-sharing.js";
import type { Measure } from "../../model/measure.js";
import { fadingSource } from "../expression/source.js";
import type { Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import type { Simulator } from "../simulator.js";
import type { Tallies } from "../tally.js";

const PILOT_SAMPLES = 2 ** 16;
/** The capacity is extrapolated from the pilot's water level, with an error of third order in this. */
const MAX_LEVEL_SHIFT = 0.1;

/** Sums over the cost Y = G0/G1, the interference at the primary for each unit of SNR on the secondary link. */
type SpectrumTally = {
  trials: number;
  outages: number;
  /** The first three powers of Y/`typicalCost` − 1. */
  costPowers: number[];
  /** The trials in which Y is below the pilot's water level γ, and their sums of γ − Y and ln(γ/Y). */
  active: number;
  interference: number;
  nats: number;
};

interface SpectrumPilot {
  readonly level: number;
  readonly typicalCost: number;
}

export function spectrumSharing(scenario: SpectrumScenario): Simulator<SpectrumTally, SpectrumPilot> {
  return {
    pilot: (streams) => findWaterLevel(scenario, streams),
    batch: (streams, trials, pilot) => sumCosts(scenario, streams, trials, pilot),
    measure: (tallies, pilot) => ({
      metrics: {
        outage: { type: "proportion", hits: tallies.total.outages, trials: tallies.total.trials },
        ergodicCapacity: ergodicCapacity(scenario, tallies, pilot),
        delayLimitedCapacity: delayLimitedCapacity(scenario, tallies.total, pilot),
      },
    }),
  };
}

function costOf({ secondary, toPrimary }: SpectrumScenario): Variable {
  return { type: "ratio", left: toPrimary, right: secondary };
}

/** Finds the water level γ at which the mean of (γ − Y)⁺ over a pilot run equals the average limit. */
function findWaterLevel(scenario: SpectrumScenario, pilot: Streams): SpectrumPilot {
  const draws = new Draws(fadingSource(pilot, costOf(scenario), true));
  const costs = new Float64Array(PILOT_SAMPLES).map(() => draws.next()).sort();
  let [poured, active] = [scenario.averageLimit * PILOT_SAMPLES + costs[0], 1];
  while (active < PILOT_SAMPLES && costs[active] < poured / active) poured += costs[active++];
  return { level: poured / active, typicalCost: costs[PILOT_SAMPLES / 2] };
}

function sumCosts(
  scenario: SpectrumScenario,
  streams: Streams,
  trials: number,
  { level, typicalCost }: SpectrumPilot,
): SpectrumTally {
  const { rate, peakLimit } = scenario;
  // The power keeps whole rates exact, so that a steady link just at its limit is not in outage.
  const neededGain = (rate >= 1 ? 2 ** rate - 1 : Math.expm1(rate * Math.LN2)) / peakLimit;

  const costs = new Draws(fadingSource(streams, costOf(scenario), true));
  let [outages, first, second, third, active, interference, nats] = [0, 0, 0, 0, 0, 0, 0];
  for (let trial = 0; trial < trials; trial++) {
    const cost = costs.next();
    outages += +(1 / cost < neededGain);
    // The cap keeps the sums finite. A sample that reaches it makes the estimate inconclusive in any case.
    const excess = Math.min(cost / typicalCost - 1, 1e90);
    first += excess;
    second += excess * excess;
    third += excess * excess * excess;
    if (cost >= level) continue;
    active++;
    interference += level - cost;
    nats += Math.log(level / cost);
  }
  return { trials, outages, costPowers: [first, second, third], active, interference, nats };
}

/**
 * Raising the water level γ by dγ adds F·dγ to the mean interference and F·dγ/γ nats to the capacity, where F is the
 * share of trials that transmit. That moves the pilot's level to the one at which these samples meet the limit.
 */
function ergodicCapacity(
  { averageLimit }: SpectrumScenario,
  { replications, total }: Tallies<SpectrumTally>,
  { level }: SpectrumPilot,
): Measure {
  const sumsOf = (tally: SpectrumTally): number[] => [tally.trials, tally.active, tally.interference, tally.nats];
  const shiftOf = ([trials, active, interference]: number[]): number =>
    (averageLimit * trials - interference) / (Math.max(1, active) * level);
  const bits = (sums: number[]): number => {
    const [trials, active, , nats] = sums;
    return (nats + Math.max(1, active) * Math.log1p(shiftOf(sums))) / trials / Math.LN2;
  };
  const measure: Measure = {
    type: "statistic",
    replications: replications.map(sumsOf),
    of: bits,
    observations: total.active,
  };
  if (Math.abs(shiftOf(sumsOf(total))) <= MAX_LEVEL_SHIFT && total.active > 0) return measure;
  const caveat = "the samples do not settle the water level; raise samples or averageLimit";
  return { ...measure, caveat, open: { below: true, above: true } };
}

function delayLimitedCapacity(
  scenario: SpectrumScenario,
  total: SpectrumTally,
  { typicalCost }: SpectrumPilot,
): Measure {
  const map = (excess: number): number =>
    Math.log1p(scenario.averageLimit / Math.max(0, typicalCost * (1 + excess))) / Math.LN2;
  const measure: Measure = { type: "mean", count: total.trials, powers: total.costPowers, map };
  const amplitude = costOf(scenario);
  if (momentLimits(amplitude).upper <= 4) {
    const caveat = "G0/G1 has no finite variance, so no number of samples can test this formula";
    // No sample can bound from above a mean with such a tail.
    return { ...measure, caveat, beyondSampling: true, open: { below: true } };
  }
  if (isConstant(amplitude)) return measure;
  return { ...measure, ifSkewed: "a few deep fades dominate the mean of G0/G1; raise samples" };
}
