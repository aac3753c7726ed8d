import type { Variable } from "../../model/expression/variable.js";
import { constantOf } from "../../model/laws/constant.js";
import type { Rescaled } from "../../model/operators/rescaled.js";
import type { Formulas, NodeFormulas } from "../expression/node-formulas.js";
import { cacheOf } from "../numerics/cache.js";

const products = cacheOf<Variable>(200);

/** X·√(Ω / E[X²]) */
function asProduct(node: Rescaled, { logMoment }: Formulas): Variable {
  return products(node, () => {
    const factor = Math.sqrt(node.omega) * Math.exp(-logMoment(node.of, 2) / 2);
    return { type: "product", left: constantOf(factor), right: node.of };
  });
}

export const rescaled: NodeFormulas<Rescaled> = {
  law: (node, formulas) => formulas.lawOf(asProduct(node, formulas)),
  logMoment: (node, k, formulas) => formulas.logMoment(asProduct(node, formulas), k),
  logTailCoefficient: (node, tail, formulas) => formulas.logTailCoefficient(asProduct(node, formulas), tail),
  asGammaPower: (node, formulas) => formulas.asGammaPower(asProduct(node, formulas)),
};
