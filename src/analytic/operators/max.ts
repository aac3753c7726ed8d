import type { Max } from "../../model/operators/max.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { selection } from "../expression/selection.js";

/** F = F_X·F_Y */
export const max: NodeFormulas<Max> = selection("lower");
