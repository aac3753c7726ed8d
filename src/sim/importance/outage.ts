import type { OutageScenario } from "../../model/kinds/outage.js";
import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import { adapted, type Component, type Drawn } from "./mixture.js";
import { OutageTrial } from "./trial.js";

const MAX_ROUNDS = 30;
/** Rounds that follow the true weights, once they are even enough to be followed. */
const FINAL_ROUNDS = 5;
const MIN_EFFECTIVE_SHARE = 0.1;

/** `weightPowers` holds the sums of the first three powers of the weights, in the plan's `unit`. */
type ImportanceTally = { trials: number; outages: number; weightPowers: number[] };

interface ImportancePlan {
  readonly mixtures: readonly (readonly Component[])[];
  /** The rough size of the outage. It keeps the cubes of the weights within a double. */
  readonly unit: number;
}

export function weightedOutage(scenario: OutageScenario): Simulator<ImportanceTally, ImportancePlan> {
  return {
    pilot: (streams) => planImportance(scenario, streams),
    batch: (streams, trials, plan) => weighTrials(scenario, streams, trials, plan),
    measure: ({ total: { outages, trials, weightPowers } }, { unit }) => ({
      metrics: { outage: { type: "weighted-proportion", hits: outages, trials, weightPowers, unit } },
    }),
  };
}

/** Adapts the mixtures in pilot runs, whose samples are then discarded, so that the estimate stays unbiased. */
function planImportance(scenario: OutageScenario, pilot: Streams): ImportancePlan {
  const size = Math.round(Math.max(1000, 4000 / Math.sqrt(Math.max(1, scenario.interferers / 10))));
  let plan: ImportancePlan = { mixtures: [], unit: 1 };
  for (let round = 0, finalRounds = 0; round < MAX_ROUNDS && finalRounds < FINAL_ROUNDS; round++) {
    const trial = new OutageTrial(scenario, pilot, plan.mixtures, true);
    const draws: Drawn[][][] = trial.leaves.map(() => []);
    const logWeights = Array.from({ length: size }, () => {
      const logWeight = trial.logWeight();
      for (const [index, leaf] of trial.leaves.entries()) draws[index].push(leaf.drawn.splice(0));
      return logWeight;
    });
    const top = Math.max(...logWeights);
    if (top === -Infinity) break;
    const { weights, tempered } = evenedOut(logWeights.map((logWeight) => logWeight - top));
    const mixtures = trial.leaves.map(({ law, mixture }, index) => adapted(law, mixture, draws[index], weights));
    plan = { mixtures, unit: Math.exp(Math.max(top, -690)) };
    if (!tempered) finalRounds++;
  }
  return plan;
}

/** Weights that add up to 1, raised to a power small enough that more than a few trials count. */
function evenedOut(logWeights: readonly number[]): { weights: number[]; tempered: boolean } {
  for (let power = 1; ; power *= 0.7) {
    const raised = logWeights.map((logWeight) => Math.exp(power * logWeight));
    const total = raised.reduce((sum, weight) => sum + weight);
    const effective = total ** 2 / raised.reduce((sum, weight) => sum + weight * weight, 0);
    if (effective >= MIN_EFFECTIVE_SHARE * raised.length || power < 1e-9) {
      return { weights: raised.map((weight) => weight / total), tempered: power < 1 };
    }
  }
}

function weighTrials(
  scenario: OutageScenario,
  streams: Streams,
  trials: number,
  plan: ImportancePlan,
): ImportanceTally {
  const logUnit = Math.log(plan.unit);
  const trial = new OutageTrial(scenario, streams, plan.mixtures, false);
  let [outages, first, second, third] = [0, 0, 0, 0];
  for (let done = 0; done < trials; done++) {
    const weight = Math.exp(trial.logWeight() - logUnit);
    outages += +(weight > 0);
    first += weight;
    second += weight * weight;
    third += weight * weight * weight;
  }
  return { trials, outages, weightPowers: [first, second, third] };
}
