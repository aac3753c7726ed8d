import type { Plus } from "../../model/operators/plus.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { addMoments, lawOfSum, logMomentOfSum, logTransformCoefficient } from "../expression/sums.js";
import { sameOrder, tailOrder } from "../expression/tail-asymptote.js";
import { logGamma } from "../numerics/gamma.js";
import { logAdd } from "../numerics/log-space.js";

export const plus: NodeFormulas<Plus> = {
  law: lawOfSum,
  logMoment: logMomentOfSum,

  /** A sum is small when both terms are, and large when the one with the heavier tail is. */
  logTailCoefficient(node, tail, formulas) {
    const [terms, k] = [[node.left, node.right], tailOrder(node, tail)];
    if (tail === "lower") {
      const [x, y] = terms.map((term) => logTransformCoefficient(term, formulas));
      return x + y - logGamma(k + 1);
    }
    const [x, y] = terms.map((term) =>
      sameOrder(tailOrder(term, tail), k) ? formulas.logTailCoefficient(term, tail) : -Infinity,
    );
    return logAdd(x, y);
  },

  terms: ({ left, right }, copies, { termsOf }) => [...termsOf(left, copies), ...termsOf(right, copies)],
  wholeMoments: ({ left, right }, k, { wholeMoments }) => addMoments(wholeMoments(left, k), wholeMoments(right, k)),
};
