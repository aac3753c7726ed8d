import type { FormulaModel } from "../../model/experiment/key.js";
import type { CsmaScenario, FiniteCsmaScenario } from "../../model/kinds/csma.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import { Capture } from "../mac/capture.js";
import { type FinitePopulation, finitePopulation } from "../mac/random-access/finite-population.js";
import { poissonAttempts } from "../mac/random-access/poisson-attempts.js";
import {
  EXACT,
  exactUnless,
  type Prediction,
  type Predictions,
  type Quality,
  roughGuide,
  within,
} from "../prediction.js";

const BISTABLE = "the network can also stay congested for long, and the value is for one that starts empty";
const KNEE = "the queues are near the load at which they fill, where a small error in capacity is a large one here";
const RARE_LOSS = "where few packets are lost, their share can be off by a factor of 4";
/** The relative change of the load that shows how steeply the metrics depend on it. */
const LOAD_STEP = 0.03;

export function csma(scenario: CsmaScenario, model: FormulaModel): Predictions {
  const capture = new Capture(scenario.channel, model);
  const overlap = scenario.propagation > 0 || scenario.protocol !== "nonpersistent";
  const others = scenario.population === "finite" ? scenario.stations - 1 : Infinity;
  const caveat = overlap ? capture.approximation(others) : undefined;
  if (scenario.population === "finite") return { metrics: withStations(scenario, capture, caveat) };

  const { throughput, captureProbability } = poissonAttempts(scenario, capture);
  const quality = exactUnless(caveat, model);
  return {
    metrics: {
      throughput: { value: throughput, ...quality },
      ...(captureProbability !== undefined && { captureProbability: { value: captureProbability, ...quality } }),
    },
  };
}

/** The bounds come from `npm run survey`, with room to spare. */
function withStations(scenario: FiniteCsmaScenario, capture: Capture, caveat?: string): PerMetric<Prediction> {
  const at = (factor: number): FinitePopulation =>
    finitePopulation({ ...scenario, arrivalRate: factor * scenario.arrivalRate }, capture);
  const [model, heavier] = [at(1), at(1 + LOAD_STEP)];
  const steepness = (metric: "delay" | "offeredLoad"): number => Math.abs(heavier[metric] / model[metric] - 1);
  const whyRough = model.bistable || heavier.bistable ? BISTABLE : caveat;
  const rated = (bound: number, why: string): Quality =>
    scenario.stations === 1 ? EXACT : whyRough ? roughGuide(whyRough) : within(bound, why);

  const throughputBound = Math.min(0.05, 0.01 + 8 * model.loss);
  const loadBound = 0.08 + 2 * steepness("offeredLoad");
  return {
    throughput: { value: model.throughput, ...rated(throughputBound, KNEE) },
    offeredLoad: { value: model.offeredLoad, ...rated(loadBound, KNEE) },
    dropProbability: {
      value: model.loss,
      ...rated(0.02 + (throughputBound * (1 - model.loss)) / model.loss, RARE_LOSS),
    },
    meanDelay: { value: model.delay, ...rated(0.1 + 2 * steepness("delay"), KNEE) },
    ...(model.captureProbability !== undefined && {
      captureProbability: { value: model.captureProbability, ...rated(loadBound, KNEE) },
    }),
  };
}
