import type { Power } from "../../model/operators/power.js";
import { squareIf } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";

export const power: OperatorSim<Power> = {
  source: ({ of }, squared, sourceOf) => squareIf(squared, sourceOf(of, true)),
  squaresOperand: true,
  moment: ({ of }, k, momentOf) => momentOf(of, 2 * k),
  weighted({ of }, place, weightedOf) {
    const envelope = weightedOf(of, place);
    return () => envelope() ** 2;
  },
};
