import type { Plus } from "../../model/operators/plus.js";
import { add, combine, squareIf } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";
import { momentsOfSum, momentsUpTo } from "../expression/sum-moments.js";

export const plus: OperatorSim<Plus> = {
  source: ({ left, right }, squared, sourceOf) =>
    squareIf(squared, combine(sourceOf(left, false), add, sourceOf(right, false))),
  moment({ left, right }, k, momentOf) {
    const [x, y] = [left, right].map((term) => momentsUpTo(k, (order) => momentOf(term, order)));
    return momentsOfSum(x, y)[k];
  },
  weighted({ left, right }, place, weightedOf) {
    const [x, y] = [weightedOf(left, place), weightedOf(right, place)];
    return () => x() + y();
  },
};
