import type { Exponent } from "../../model/operators/exponent.js";
import { stretch } from "../expression/log-law.js";
import type { NodeFormulas } from "../expression/node-formulas.js";

/** ln X^p = p·ln X, so its law is that of ln X, stretched. The short cuts hold only where it keeps its direction. */
export const exponent: NodeFormulas<Exponent> = {
  law({ of, exponent: p }, { lawOf }) {
    const { scale, law } = lawOf(of);
    return { scale: scale ** p, law: law && stretch(law, p) };
  },
  logMoment: ({ of, exponent: p }, k, { logMoment }) => logMoment(of, p * k),
  logTailCoefficient: ({ of, exponent: p }, tail, { logTailCoefficient }) =>
    logTailCoefficient(of, p > 0 === (tail === "lower") ? "lower" : "upper"),

  asGammaPower({ of, exponent: p }, { asGammaPower }) {
    const inner = p > 0 ? asGammaPower(of) : undefined;
    return inner && { mixture: inner.mixture, exponent: p * inner.exponent, scale: inner.scale ** p };
  },
  asPair({ of, exponent: p }, { asPair }) {
    const inner = p > 0 ? asPair(of) : undefined;
    return inner && { ...inner, exponent: p * inner.exponent };
  },
};
