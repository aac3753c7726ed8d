import type { Sum } from "../../model/operators/sum.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { addMoments, lawOfSum, logMomentOfSum, logTransformCoefficient } from "../expression/sums.js";
import { tailOrder } from "../expression/tail-asymptote.js";
import { logGamma } from "../numerics/gamma.js";

export const sum: NodeFormulas<Sum> = {
  law: lawOfSum,
  logMoment: logMomentOfSum,

  /** A sum is small when all its terms are, and large when any one is. */
  logTailCoefficient(node, tail, formulas) {
    const { of, count } = node;
    if (tail === "upper") return formulas.logTailCoefficient(of, tail) + Math.log(count);
    return count * logTransformCoefficient(of, formulas) - logGamma(tailOrder(node, tail) + 1);
  },

  /** Like gamma variables add up to one with the sum of their shapes. */
  asGammaPower({ of, count }, { asGammaPower }) {
    const one = asGammaPower(of);
    if (!one || count === 1) return one;
    if (one.exponent !== 1) return undefined;
    return { mixture: one.mixture.times(count), exponent: 1, scale: one.scale * count };
  },

  terms: ({ of, count }, copies, { termsOf }) => termsOf(of, copies * count),

  wholeMoments({ of, count }, k, { wholeMoments }) {
    const one = wholeMoments(of, k);
    const ofCopies = (copies: number): number[] => {
      if (copies === 1) return one;
      const half = ofCopies(copies >> 1);
      return copies % 2 ? addMoments(addMoments(half, half), one) : addMoments(half, half);
    };
    return ofCopies(count);
  },
};
