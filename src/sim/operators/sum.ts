import type { Sum } from "../../model/operators/sum.js";
import { add, combine, squareIf } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";
import { momentsOfSum, momentsUpTo } from "../expression/sum-moments.js";

export const sum: OperatorSim<Sum> = {
  source({ of, count }, squared, sourceOf) {
    const term = sourceOf(of, false);
    return squareIf(squared, combine(term, add, term, count - 1));
  },
  moment({ of, count }, k, momentOf) {
    if (count === 1) return momentOf(of, k);
    const ofOne = momentsUpTo(k, (order) => momentOf(of, order));
    return Array<number[]>(count).fill(ofOne).reduce(momentsOfSum)[k];
  },
  weighted({ of, count }, { direction, copies }, weightedOf) {
    const term = weightedOf(of, { direction, copies: copies * count });
    return () => {
      let total = 0;
      for (let i = 0; i < count; i++) total += term();
      return total;
    };
  },
};
