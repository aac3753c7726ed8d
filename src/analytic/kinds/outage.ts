import type { FormulaModel } from "../../model/experiment/key.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { Capture } from "../mac/capture.js";
import { exactUnless, type Predictions } from "../prediction.js";

export function outage({ channel, interferers }: OutageScenario, model: FormulaModel): Predictions {
  const capture = new Capture(channel, model);
  const quality = exactUnless(capture.approximation(interferers), model);
  return { metrics: { outage: { value: capture.outage(interferers), ...quality } } };
}
