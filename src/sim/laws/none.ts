import type { None } from "../../model/laws/none.js";
import type { LawSim } from "../expression/node-sim.js";

export const none: LawSim<None> = {
  source: () => (block) => block.fill(1),
  moment: () => 1,
};
