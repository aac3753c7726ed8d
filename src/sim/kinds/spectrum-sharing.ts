import type { Variable } from "../../model/expression/variable.js";
import { isConstant, momentLimits } from "../../model/expression/variable.js";
import type { SpectrumScenario } from "../../model/kinds/spectrum-sharing.js";
import type { BlindSpot, Measure } from "../../model/measure.js";
import { powerOf } from "../../model/operators/power.js";
import { probe } from "../expression/probe.js";
import { RARE_GAINS, rareValueSpot, type TailExcess, tailExcess } from "../expression/rare-values.js";
import { isWellResolved, roundingSpots, unresolvedAt, unresolvedMean } from "../expression/resolution.js";
import { lenientSource } from "../expression/source.js";
import type { Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import type { Simulator } from "../simulator.js";
import type { Tallies } from "../tally.js";

const PILOT_SAMPLES = 2 ** 16;
/** The capacity is extrapolated from the pilot's water level, with an error of third order in this. */
const MAX_LEVEL_SHIFT = 0.1;
/** The cap keeps the sums of a cost's powers finite. */
const MAX_EXCESS = 1e90;
/** Stands for ln(γ/Y) where Y underflows, which starts at about 700. */
const UNDERFLOW_NATS = 1e4;
const DEEP_FADES = "a few deep fades dominate the mean of G0/G1; raise samples";
const TOO_WIDE = "G0/G1 spans too many decades for its mean to be sampled; use a milder fading";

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

interface WaterLevel {
  readonly level: number;
  readonly typicalCost: number;
}

/** What a probe of the cost says of the mean of some function of it. */
interface ProbedMean {
  readonly tails: TailExcess;
  readonly unresolved: number;
}

interface CostProbe {
  readonly unresolvedOutage: number;
  readonly bits: ProbedMean;
  readonly excess: ProbedMean;
}

type SpectrumPilot = WaterLevel & Partial<CostProbe>;

export function spectrumSharing(scenario: SpectrumScenario): Simulator<SpectrumTally, SpectrumPilot> {
  return {
    pilot(streams) {
      const water = findWaterLevel(scenario, streams);
      return { ...water, ...probeCost(scenario, streams, water) };
    },
    batch: (streams, trials, pilot) => sumCosts(scenario, streams, trials, pilot),
    measure(tallies, pilot) {
      const { total } = tallies;
      const { unresolvedOutage, bits, excess } = pilot;
      return {
        metrics: {
          outage: {
            type: "proportion",
            hits: total.outages,
            trials: total.trials,
            blindSpots: roundingSpots(unresolvedOutage),
          },
          ergodicCapacity: { ...ergodicCapacity(scenario, tallies, pilot), blindSpots: spotsOf(bits, RARE_GAINS) },
          delayLimitedCapacity: {
            ...delayLimitedCapacity(scenario, total, pilot),
            blindSpots: spotsOf(excess, DEEP_FADES),
          },
        },
      };
    },
  };
}

function spotsOf(mean: ProbedMean | undefined, ifRare: string): BlindSpot[] {
  return mean ? [...roundingSpots(mean.unresolved), rareValueSpot(mean.tails, ifRare)] : [];
}

/** The least 1/Y that carries the rate. */
function neededGainOf({ rate, peakLimit }: SpectrumScenario): number {
  // The power keeps whole rates exact, so that a steady link just at its limit is not in outage.
  return (rate >= 1 ? 2 ** rate - 1 : Math.expm1(rate * Math.LN2)) / peakLimit;
}

function excessOf(cost: number, typicalCost: number): number {
  return cost < MAX_EXCESS * typicalCost ? cost / typicalCost - 1 : MAX_EXCESS;
}

function natsOf(cost: number, level: number): number {
  return Math.min(UNDERFLOW_NATS, Math.log(level / cost));
}

/** Undefined for a steady cost, whose samples hide nothing. */
function probeCost(
  scenario: SpectrumScenario,
  pilot: Streams,
  { level, typicalCost }: WaterLevel,
): CostProbe | undefined {
  const cost = powerOf(costOf(scenario));
  if (isConstant(cost) && isWellResolved(cost)) return undefined;
  const probed = probe(cost, pilot);
  const meanOf = (of: (cost: number) => number): ProbedMean => ({
    tails: tailExcess(probed, of),
    unresolved: unresolvedMean(probed, of),
  });
  return {
    unresolvedOutage: unresolvedAt(probed, 1 / neededGainOf(scenario)),
    // What a trial adds to the capacity, less what its interference takes from the others.
    bits: meanOf((y) => (y < level ? (natsOf(y, level) - (1 - y / level)) / Math.LN2 : 0)),
    excess: meanOf((y) => excessOf(y, typicalCost)),
  };
}

function costOf({ secondary, toPrimary }: SpectrumScenario): Variable {
  return { type: "ratio", left: toPrimary, right: secondary };
}

/** Finds the water level γ at which the mean of (γ − Y)⁺ over a pilot run equals the average limit. */
function findWaterLevel(scenario: SpectrumScenario, pilot: Streams): WaterLevel {
  const draws = new Draws(lenientSource(pilot, costOf(scenario), true));
  const costs = new Float64Array(PILOT_SAMPLES).map(() => draws.next()).sort();
  let [poured, active] = [scenario.averageLimit * PILOT_SAMPLES + costs[0], 1];
  while (active < PILOT_SAMPLES && costs[active] < poured / active) poured += costs[active++];
  return {
    level: poured / active,
    typicalCost: Math.max(Number.MIN_VALUE, Math.min(Number.MAX_VALUE, costs[PILOT_SAMPLES / 2])),
  };
}

function sumCosts(
  scenario: SpectrumScenario,
  streams: Streams,
  trials: number,
  { level, typicalCost }: SpectrumPilot,
): SpectrumTally {
  const neededGain = neededGainOf(scenario);
  const costs = new Draws(lenientSource(streams, costOf(scenario), true));
  let [outages, first, second, third, active, interference, nats] = [0, 0, 0, 0, 0, 0, 0];
  for (let trial = 0; trial < trials; trial++) {
    const cost = costs.next();
    outages += +(1 / cost < neededGain);
    const excess = excessOf(cost, typicalCost);
    first += excess;
    second += excess * excess;
    third += excess * excess * excess;
    if (cost >= level) continue;
    active++;
    interference += level - cost;
    nats += natsOf(cost, level);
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
  if (total.costPowers[0] > MAX_EXCESS / 2) return { ...measure, caveat: TOO_WIDE, open: { below: true } };
  if (isConstant(amplitude)) return measure;
  return { ...measure, ifSkewed: DEEP_FADES };
}
