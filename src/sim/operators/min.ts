import type { Min } from "../../model/operators/min.js";
import { combine, keepLess } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";

export const min: OperatorSim<Min> = {
  source: ({ left, right }, squared, sourceOf) => combine(sourceOf(left, squared), keepLess, sourceOf(right, squared)),
  weighted({ left, right }, place, weightedOf) {
    const [x, y] = [weightedOf(left, place), weightedOf(right, place)];
    return () => Math.min(x(), y());
  },
};
