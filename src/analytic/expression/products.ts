import { isConstant } from "../../model/expression/variable.js";
import type { Product } from "../../model/operators/product.js";
import type { Ratio } from "../../model/operators/ratio.js";
import { productLaw } from "./convolution.js";
import { stretch } from "./log-law.js";
import type { NodeFormulas } from "./node-formulas.js";
import type { Factor, ScaledLaw } from "./scaled-law.js";
import { sameOrder, tailOrder } from "./tail-asymptote.js";

function multiply(factors: readonly Factor[]): ScaledLaw {
  const laws = factors.flatMap(({ law, divides }) => (law ? stretch(law, divides ? -1 : 1) : []));
  // A smooth factor goes first, since every product with it is smooth too.
  laws.sort((a, b) => a.edges.length - b.edges.length);
  const scale = factors.reduce((product, each) => (each.divides ? product / each.scale : product * each.scale), 1);
  // A multiple of c + X is still a constant plus something.
  const shifted = laws.length === 1 ? factors.find(({ excess, divides }) => excess && !divides) : undefined;
  return {
    scale,
    law: laws.length > 0 ? laws.reduce((product, law) => productLaw(product, law)) : null,
    excess: shifted?.excess && { ...shifted.excess, scale: shifted.excess.scale * (scale / shifted.scale) },
  };
}

/** The formulas of left · right^sign, for a sign of 1 or −1. */
export function signedProduct(sign: 1 | -1): NodeFormulas<Product | Ratio> {
  const divides = sign < 0;
  return {
    law: (node, { factorsOf }) => multiply(factorsOf(node, false)),
    logMoment: ({ left, right }, k, { logMoment }) => logMoment(left, k) + logMoment(right, sign * k),

    /** The factor with the heavier tail sets the power, and the other adds its moment (Breiman 1965). */
    logTailCoefficient(node, tail, { logTailCoefficient, logMoment }) {
      const { left, right } = node;
      const k = tailOrder(node, tail);
      const order = tail === "lower" ? -k : k;
      if (sameOrder(tailOrder(left, tail), k)) return logTailCoefficient(left, tail) + logMoment(right, sign * order);
      return logTailCoefficient(right, divides === (tail === "lower") ? "upper" : "lower") + logMoment(left, order);
    },

    asGammaPower({ left, right }, { asGammaPower, lawOf }) {
      const [random, steady] = isConstant(left) && !divides ? [right, left] : [left, right];
      const inner = isConstant(steady) ? asGammaPower(random) : undefined;
      return inner && { ...inner, scale: inner.scale * lawOf(steady).scale ** sign };
    },
    asPair: ({ left, right }) => ({ left, right, divides, exponent: 1 }),
    factors: ({ left, right }, inDenominator, { factorsOf }) => [
      ...factorsOf(left, inDenominator),
      ...factorsOf(right, inDenominator !== divides),
    ],
  };
}
