import type { Exponent } from "../../model/operators/exponent.js";
import { followedBy } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";

export const exponent: OperatorSim<Exponent> = {
  source: ({ of, exponent: p }, squared, sourceOf) =>
    followedBy(sourceOf(of, squared), (block) => {
      // Several times quicker than the power operator.
      for (let i = 0; i < block.length; i++) block[i] = Math.exp(p * Math.log(block[i]));
    }),
  moment: ({ of, exponent: p }, k, momentOf) => momentOf(of, p * k),
  weighted({ of, exponent: p }, place, weightedOf) {
    const base = weightedOf(of, { ...place, direction: Math.sign(p) * place.direction });
    return () => base() ** p;
  },
};
