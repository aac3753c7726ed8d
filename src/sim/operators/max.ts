import type { Max } from "../../model/operators/max.js";
import { combine, keepGreater } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";

export const max: OperatorSim<Max> = {
  source: ({ left, right }, squared, sourceOf) =>
    combine(sourceOf(left, squared), keepGreater, sourceOf(right, squared)),
  weighted({ left, right }, place, weightedOf) {
    const [x, y] = [weightedOf(left, place), weightedOf(right, place)];
    return () => Math.max(x(), y());
  },
};
