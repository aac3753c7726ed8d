import type { Variable } from "../../model/expression/variable.js";
import { momentLimits } from "../../model/expression/variable.js";
import { logGamma, logGammaMoment } from "../numerics/gamma.js";
import { type GammaMixture, mixtureLaw } from "./gamma-mixture.js";
import { stretch } from "./log-law.js";
import { integratedMoment } from "./moments.js";
import type { NodeFormulas } from "./node-formulas.js";

/** scale·(G / E[G])^exponent: the one form that holds α-μ, κ-μ and η-μ envelopes and their powers. */
export interface GammaPower {
  readonly mixture: GammaMixture;
  readonly exponent: number;
  readonly scale: number;
}

/** All the formulas of a law that has this form. */
export function gammaPowerLaw<N extends Variable>(asGammaPower: (node: N) => GammaPower): NodeFormulas<N> {
  return {
    asGammaPower,

    law(node) {
      const { mixture, exponent, scale } = asGammaPower(node);
      return { scale, law: stretch(mixtureLaw(mixture), exponent) };
    },

    logMoment(node, k, { lawOf }) {
      const { mixture, exponent, scale } = asGammaPower(node);
      const order = k * exponent;
      if (order === 1) return k * Math.log(scale);
      if (mixture.plain) return k * Math.log(scale) + logGammaMoment(mixture.shape, order);
      return integratedMoment(lawOf(node), k, true);
    },

    /** Near 0 only the mixture's first gamma law counts. The upper tail falls faster than any power. */
    logTailCoefficient(node, tail) {
      if (tail === "upper") return -Infinity;
      const { mixture, scale } = asGammaPower(node);
      const { shape, mean } = mixture;
      const order = momentLimits(node).lower;
      return mixture.logWeight(0) + shape * Math.log(mean) - logGamma(shape + 1) - order * Math.log(scale);
    },
  };
}
