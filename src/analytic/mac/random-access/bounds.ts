import type { FiniteCsmaScenario } from "../../../model/kinds/csma.js";
import { type Quality, roughGuide, within } from "../../prediction.js";
import type { Capture } from "../capture.js";
import { beyondSurvey } from "../surveyed.js";
import { type FinitePopulation, finitePopulation } from "./finite-population.js";

export type Bounds = Readonly<Record<"throughput" | "offeredLoad" | "loss" | "delay", Quality>>;

/** Empirical, from `npm run survey -- csma`. A bound is `least` + `weight` × the value's sensitivity. */
const ERRORS = {
  throughput: { least: 0.01, weight: 8 },
  offeredLoad: { least: 0.08, weight: 2 },
  loss: { least: 0.02, weight: 1 },
  delay: { least: 0.1, weight: 2 },
};
/** The error of the throughput grows with the loss up to here, and is that of the channel's capacity beyond. */
const OVERLOADED = 0.005;
/** The relative change of the load that shows how steeply the metrics depend on it. */
const LOAD_STEP = 0.03;

const KNEE = "the queues are near the load at which they fill, where a small error in capacity is a large one here";
const RARE_LOSS = "where few packets are lost, their share can be off many times over";

function whyUnsurveyed(scenario: FiniteCsmaScenario, capture: Capture): string | undefined {
  const { stations, arrivalRate, queue, retryDelay, propagation } = scenario;
  return beyondSurvey([
    ["a number of stations", stations, 2, 100],
    ["a total of arrivals per packet time", stations * arrivalRate, 0.05, 3],
    ["a queue", queue, 1, 50],
    ["a propagation delay", propagation, 0, 0.5],
    ["a retryDelay, in propagation delays,", retryDelay / propagation, 10, Infinity],
    ["a retryDelay", retryDelay, 1, 300],
    ["a chance of loss to noise", 1 - capture.survival(0), 0, 0.4],
  ]);
}

/** How far the `model` of several stations can be from the truth. `caveat` says why its chances of capture are rough. */
export function boundsOf(
  scenario: FiniteCsmaScenario,
  capture: Capture,
  model: FinitePopulation,
  caveat?: string,
): Bounds {
  const heavier = finitePopulation({ ...scenario, arrivalRate: (1 + LOAD_STEP) * scenario.arrivalRate }, capture);
  const whyRough = caveat ?? whyUnsurveyed(scenario, capture) ?? (heavier.regimes === "one" ? undefined : KNEE);
  const bound = (metric: keyof Bounds, sensitivity: number): number =>
    ERRORS[metric].least + ERRORS[metric].weight * sensitivity;
  const rated = (size: number, why: string): Quality => (whyRough ? roughGuide(whyRough) : within(size, why));
  const bySteepness = (metric: "offeredLoad" | "delay"): Quality =>
    rated(bound(metric, Math.abs(heavier[metric] / model[metric] - 1)), KNEE);
  const throughput = bound("throughput", Math.min(model.loss, OVERLOADED));
  return {
    throughput: rated(throughput, KNEE),
    offeredLoad: bySteepness("offeredLoad"),
    loss: rated(bound("loss", (throughput * (1 - model.loss)) / model.loss), RARE_LOSS),
    delay: bySteepness("delay"),
  };
}
