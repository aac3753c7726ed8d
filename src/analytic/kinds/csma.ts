import type { FormulaModel } from "../../model/experiment/key.js";
import type { CsmaScenario, FiniteCsmaScenario } from "../../model/kinds/csma.js";
import { Capture } from "../mac/capture.js";
import { type Bounds, boundsOf } from "../mac/random-access/bounds.js";
import { finitePopulation } from "../mac/random-access/finite-population.js";
import { poissonAttempts } from "../mac/random-access/poisson-attempts.js";
import { EXACT, exactUnless, NoFormula, type Prediction, type Predictions, roughGuide } from "../prediction.js";

const TWO_REGIMES =
  "the network has two regimes, one with short queues and one congested, and a run can stay in either";

export function csma(scenario: CsmaScenario, model: FormulaModel): Predictions {
  const capture = new Capture(scenario.channel, model);
  const overlap = scenario.propagation > 0 || scenario.protocol !== "nonpersistent";
  const others = scenario.population === "finite" ? scenario.stations - 1 : Infinity;
  const caveat = overlap ? capture.approximation(others) : undefined;
  if (scenario.population === "finite") return withStations(scenario, capture, caveat);

  const { throughput, captureProbability } = poissonAttempts(scenario, capture);
  const quality = exactUnless(caveat, model);
  return {
    metrics: {
      throughput: { value: throughput, ...quality },
      ...(captureProbability !== undefined && { captureProbability: { value: captureProbability, ...quality } }),
    },
  };
}

function withStations(scenario: FiniteCsmaScenario, capture: Capture, caveat?: string): Predictions {
  const model = finitePopulation(scenario, capture);
  if (model.regimes === "mixed") throw new NoFormula(TWO_REGIMES);
  if (model.regimes === "apart") {
    const quality = roughGuide(`${TWO_REGIMES}; the value shown is for a network that starts empty`);
    return { metrics: { throughput: { value: model.throughput, ...quality } }, whyMissing: TWO_REGIMES };
  }
  const bounds = scenario.stations > 1 ? boundsOf(scenario, capture, model, caveat) : undefined;
  const rated = (value: number, metric: keyof Bounds): Prediction => ({ value, ...(bounds?.[metric] ?? EXACT) });
  const { captureProbability } = model;
  return {
    metrics: {
      throughput: rated(model.throughput, "throughput"),
      offeredLoad: rated(model.offeredLoad, "offeredLoad"),
      dropProbability: rated(model.loss, "loss"),
      meanDelay: rated(model.delay, "delay"),
      ...(captureProbability !== undefined && { captureProbability: rated(captureProbability, "offeredLoad") }),
    },
  };
}
