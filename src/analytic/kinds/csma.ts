import type { FormulaModel } from "../../model/experiment/key.js";
import type { CsmaScenario } from "../../model/kinds/csma.js";
import { predictCsma } from "../mac/csma.js";
import { NoFormula, type Predictions } from "../prediction.js";

export function csma(scenario: CsmaScenario, model: FormulaModel, offeredLoad?: number): Predictions {
  if (scenario.channel.snr !== null || scenario.slotted || scenario.protocol !== "nonpersistent")
    throw new NoFormula("there is no formula for this protocol");
  if (scenario.population === "infinite") return { metrics: predictCsma(scenario, model) };
  if (!offeredLoad) throw new NoFormula("the formula needs the offered load, which only a simulation gives");
  const metrics = Object.entries(predictCsma({ ...scenario, population: "infinite", load: offeredLoad }, model));
  return { metrics: Object.fromEntries(metrics.map(([name, { value }]) => [name, { value, exact: false }])) };
}
