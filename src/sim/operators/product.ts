import type { Product } from "../../model/operators/product.js";
import { combine, multiply } from "../expression/blocks.js";
import type { OperatorSim } from "../expression/node-sim.js";

export const product: OperatorSim<Product> = {
  source: ({ left, right }, squared, sourceOf) => combine(sourceOf(left, squared), multiply, sourceOf(right, squared)),
  indeterminate: true,
  moment: ({ left, right }, k, momentOf) => momentOf(left, k) * momentOf(right, k),
  weighted({ left, right }, place, weightedOf) {
    const [x, y] = [weightedOf(left, place), weightedOf(right, place)];
    return () => x() * y();
  },
};
