import type { Lognormal } from "../../model/laws/lognormal.js";
import { stretch } from "../expression/log-law.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { inNepers, NORMAL } from "../numerics/normal.js";

/** ln R is normal. Both tails fall faster than any power. */
export const lognormal: NodeFormulas<Lognormal> = {
  law: ({ sigma }) => ({ scale: 1, law: stretch(NORMAL, inNepers(sigma)) }),
  logMoment: ({ sigma }, k) => (k * inNepers(sigma)) ** 2 / 2,
  logTailCoefficient: () => -Infinity,
};
