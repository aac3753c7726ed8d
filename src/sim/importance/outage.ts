import { drawsPerPacket } from "../../model/channel/channel.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { powerOf } from "../../model/operators/power.js";
import { noiseFloor, received, thresholdOf } from "../channel/channel.js";
import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import { logWeightsOf, planRareEvent, type RareEvent } from "./cross-entropy.js";
import { requireImportance } from "./eligibility.js";
import { adapted } from "./mixture.js";
import { adaptMixtures, type Plan, WeightSums } from "./plan.js";
import { canBeSteered, SteeredTrial } from "./steered-trial.js";

/** `weightPowers` holds the sums of the first three powers of the weights, in the plan's `unit`. */
type ImportanceTally = { trials: number; outages: number; weightPowers: number[] };

interface Method {
  plan(streams: Streams): Plan;
  logWeights(streams: Streams, plan: Plan): () => number;
}

const STEERED = { effectiveShare: 0.1, finalRounds: 5 };

function steering(scenario: OutageScenario): Method {
  const size = Math.round(Math.max(1000, 4000 / Math.sqrt(Math.max(1, scenario.interferers / 10))));
  return {
    plan: (streams) =>
      adaptMixtures(
        (mixtures) => {
          const trial = new SteeredTrial(scenario, streams, mixtures, true);
          const once = (ended: () => void): number => {
            const logWeight = trial.logWeight();
            ended();
            return logWeight;
          };
          return {
            leaves: trial.leaves,
            run: (length, ended) => ({ logWeights: Array.from({ length }, () => once(ended)), onTarget: true }),
          };
        },
        { ...STEERED, size, adapt: ({ law, mixture }, trials, weights) => adapted(law, mixture, trials, weights) },
      ),
    logWeights(streams, { mixtures }) {
      const trial = new SteeredTrial(scenario, streams, mixtures, false);
      return () => trial.logWeight();
    },
  };
}

function crossEntropy({ channel, interferers }: OutageScenario): Method {
  const [threshold, floor] = [thresholdOf(channel)(interferers), noiseFloor(channel)];
  const event: RareEvent = {
    shape: "below-one",
    draws: (1 + interferers) * drawsPerPacket(channel),
    distance(leaves) {
      const signal = leaves.value(powerOf(received(channel, channel.signal)), { direction: -1, copies: 1 });
      const interference = leaves.interference(channel, interferers);
      return () => signal() / (floor + threshold * interference());
    },
  };
  return {
    plan: (streams) => planRareEvent(event, streams),
    logWeights: (streams, plan) => logWeightsOf(event, streams, plan),
  };
}

export function weightedOutage(scenario: OutageScenario): Simulator<ImportanceTally, Plan> {
  requireImportance(scenario);
  const method = (canBeSteered(scenario.channel) ? steering : crossEntropy)(scenario);
  return {
    pooled: true,
    pilot: method.plan,
    batch(streams, trials, plan) {
      const [logWeight, logUnit, sums] = [method.logWeights(streams, plan), Math.log(plan.unit), new WeightSums()];
      for (let done = 0; done < trials; done++) sums.add(Math.exp(logWeight() - logUnit));
      return { trials, outages: sums.hits, weightPowers: sums.powers };
    },
    measure: ({ total: { outages, trials, weightPowers } }, { unit }) => ({
      metrics: { outage: { type: "weighted-proportion", hits: outages, trials, weightPowers, unit } },
    }),
  };
}
