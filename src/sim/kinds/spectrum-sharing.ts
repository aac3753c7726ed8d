import type { Variable } from "../../model/expression/variable.js";
import type { SpectrumScenario } from "../../model/scenario.js";
import { fadingSource } from "../expression/source.js";
import type { Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import type { Batch } from "../tally.js";

const PILOT_SAMPLES = 2 ** 16;

/** Sums over the cost Y = G0/G1, the interference at the primary for each unit of SNR on the secondary link. */
export type SpectrumTally = {
  trials: number;
  outages: number;
  /** The first three powers of Y/`typicalCost` − 1. */
  costPowers: number[];
  /** The trials in which Y is below the pilot's water level γ, and their sums of γ − Y and ln(γ/Y). */
  active: number;
  interference: number;
  nats: number;
};

export interface SpectrumPilot {
  readonly level: number;
  readonly typicalCost: number;
}

export function costOf({ secondary, toPrimary }: SpectrumScenario): Variable {
  return { type: "ratio", left: toPrimary, right: secondary };
}

/** Finds the water level γ at which the mean of (γ − Y)⁺ over a pilot run equals the average limit. */
export function spectrumPilot(scenario: SpectrumScenario, pilot: Streams): SpectrumPilot {
  const draws = new Draws(fadingSource(pilot, costOf(scenario), true));
  const costs = new Float64Array(PILOT_SAMPLES).map(() => draws.next()).sort();
  let [poured, active] = [scenario.averageLimit * PILOT_SAMPLES + costs[0], 1];
  while (active < PILOT_SAMPLES && costs[active] < poured / active) poured += costs[active++];
  return { level: poured / active, typicalCost: costs[PILOT_SAMPLES / 2] };
}

export function spectrumBatch(scenario: SpectrumScenario, { level, typicalCost }: SpectrumPilot): Batch<SpectrumTally> {
  const { rate, peakLimit } = scenario;
  // The power keeps whole rates exact, so that a steady link just at its limit is not in outage.
  const neededGain = (rate >= 1 ? 2 ** rate - 1 : Math.expm1(rate * Math.LN2)) / peakLimit;
  return (streams, trials) => {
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
  };
}
