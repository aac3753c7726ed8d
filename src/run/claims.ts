import type { Prediction } from "../analytic/prediction.js";
import type { Claim } from "../compare/verdict.js";
import type { FormulaModel } from "../model/experiment/key.js";

/** A looser bound would test too little to be worth the name. */
const MAX_ERROR_BOUND = 0.25;
const ROUGH_GUIDE = "the formula is only a rough guide here";

/** What a formula is held to. An approximation of ours has an error bound, or else its note says that it has none. */
export function claimOf({ value, exact, errorBound, note }: Prediction, model: FormulaModel): Claim {
  if (exact || model === "published") return { value, exact, note };
  if (errorBound !== undefined && errorBound <= MAX_ERROR_BOUND) return { value, exact, errorBound, note };
  if (note?.includes("rough guide")) return { value, exact, note };
  return { value, exact, note: note ? `${ROUGH_GUIDE}: ${note}` : ROUGH_GUIDE };
}
