import type { Min } from "../../model/operators/min.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { selection } from "../expression/selection.js";

/** S = S_X·S_Y */
export const min: NodeFormulas<Min> = selection("upper");
