import type { Prediction } from "../analytic/prediction.js";
import type { Claim } from "../compare/verdict.js";
import type { FormulaModel } from "../model/experiment/key.js";

/** What a formula is held to. A published approximation is shown for comparison, so it has no bound of ours. */
export function claimOf({ value, exact, errorBound, note }: Prediction, model: FormulaModel): Claim {
  return { value, exact, note, errorBound: model === "published" ? undefined : errorBound };
}
