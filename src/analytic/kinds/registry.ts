import type { FormulaModel } from "../../model/experiment/key.js";
import type { Kind, Scenarios, Wanted } from "../../model/kinds/registry.js";
import type { KindFormulas, Predictions } from "../prediction.js";
import { csma } from "./csma.js";
import { dcf } from "./dcf.js";
import { distribution } from "./distribution.js";
import { link } from "./link.js";
import { outage } from "./outage.js";
import { spectrumSharing } from "./spectrum-sharing.js";

const KIND_FORMULAS: { [K in Kind]: KindFormulas<Scenarios[K]> } = {
  distribution,
  link,
  outage,
  csma,
  dcf,
  "spectrum-sharing": spectrumSharing,
};

export function evaluateFormulas<K extends Kind>(
  scenario: Scenarios[K] & { kind: K },
  model: FormulaModel,
  wanted: Wanted,
): Predictions {
  return KIND_FORMULAS[scenario.kind](scenario, model, wanted);
}
