import type { None } from "../../model/laws/none.js";
import type { NodeFormulas } from "../expression/node-formulas.js";

export const none: NodeFormulas<None> = {
  law: () => ({ scale: 1, law: null }),
  logMoment: () => 0,
  logTailCoefficient: () => -Infinity,
};
