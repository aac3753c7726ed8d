import type { Constant } from "../../model/laws/constant.js";
import type { LawSim } from "../expression/node-sim.js";

export const constant: LawSim<Constant> = {
  source:
    ({ value }, squared) =>
    (block) =>
      block.fill(squared ? value * value : value),
  moment: ({ value }, k) => value ** k,
};
