import type { DcfScenario } from "../../model/dcf/scenario.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import { Capture } from "../mac/capture.js";
import type { Performance, Saturated } from "../mac/dcf/performance.js";
import { publishedRoots } from "../mac/dcf/published.js";
import { queuedNetwork } from "../mac/dcf/queue.js";
import { saturatedSlotted } from "../mac/dcf/slotted.js";
import { saturatedStandard } from "../mac/dcf/standard.js";
import { NoFormula, type Prediction } from "../prediction.js";

type Outcome = Pick<Performance, "deliveryRate" | "failure"> & Partial<Performance>;

/** Beyond this many `earlyRivals`, the error of the model of the standard MAC passes about 6%. */
const MOST_EARLY_RIVALS = 0.15;

export function predictDcf(scenario: DcfScenario, model: FormulaModel): PerMetric<Prediction> {
  const { channel, distances, stations, arrivalRate, mac, stages, maxAttempts } = scenario;
  if (scenario.groups || channel.snr !== null || scenario.edca || scenario.coherenceTime || scenario.maxDataAttempts)
    throw new NoFormula("there is no formula for this network");
  if (distances && channel.capture !== "none" && new Set(distances).size > 1) {
    throw new NoFormula("the formulas take all stations to be alike, and distances make them differ");
  }
  const capture = new Capture(channel, model);
  const throughputOf = ({ deliveryRate }: Outcome): string => brief(deliveryRate * scenario.timing.payload, 4);
  if (model === "published") {
    const roots = publishedRoots(scenario, capture);
    const several = `the fixed point has several roots, with throughputs ${roots.map(throughputOf).join(", ")}; the first is shown`;
    return metricsFrom(scenario, roots[0], false, roots.length > 1 ? several : undefined);
  }
  const saturated = (count: number): Saturated =>
    (mac === "slotted" ? saturatedSlotted : saturatedStandard)(scenario, capture, count);
  if (arrivalRate !== null) {
    const { fromEmpty, regimes } = queuedNetwork(scenario, arrivalRate, saturated);
    const several =
      `the model has several roots: throughput ${regimes.map(throughputOf).join(" with short queues and ")} when ` +
      "congested; a run can stay at either for long, and the value shown is for a network that starts empty";
    return metricsFrom(scenario, fromEmpty, false, regimes.length > 1 ? several : undefined);
  }
  // Without doubling the stations are independent, so the fixed point assumes nothing.
  const note = capture.approximation(stations - 1);
  const exact = mac === "slotted" && stages === 0 && !note;
  const metrics = metricsFrom(scenario, saturated(stations), exact, note);
  if (maxAttempts === null) return metrics;
  // The attempts of one frame are not independent of each other, though.
  const { dropProbability: drop, meanDelay: delay } = metrics;
  return {
    ...metrics,
    dropProbability: drop && { ...drop, exact: false },
    meanDelay: delay && { ...delay, exact: false },
  };
}

function metricsFrom(scenario: DcfScenario, outcome: Outcome, exact: boolean, note?: string): PerMetric<Prediction> {
  const { deliveryRate, failure, drop, delay, earlyRivals = 0 } = outcome;
  if (earlyRivals > MOST_EARLY_RIVALS) {
    throw new NoFormula("collisions here hold too many frames for the model of the standard MAC; widen the window");
  }
  const throughput = deliveryRate * scenario.timing.payload;
  const delivers = throughput > 1e-150;
  return {
    throughput: { value: delivers ? throughput : 0, exact, note },
    throughputMbps: { value: delivers ? throughput * scenario.dataRate : 0, exact },
    failureProbability: { value: Math.max(0, failure), exact },
    dropProbability: drop === undefined ? undefined : { value: drop, exact },
    meanDelay: delay === undefined || !delivers ? undefined : { value: delay / 1e6, exact },
  };
}
