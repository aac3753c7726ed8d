import type { Constant } from "../../model/laws/constant.js";
import type { NodeFormulas } from "../expression/node-formulas.js";

export const constant: NodeFormulas<Constant> = {
  law: ({ value }) => ({ scale: value, law: null }),
  logMoment: ({ value }, k) => k * Math.log(value),
  logTailCoefficient: () => -Infinity,
};
