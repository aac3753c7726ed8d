import type { Power } from "../../model/operators/power.js";
import { squaredExcessLaw } from "../expression/convolution.js";
import { stretch } from "../expression/log-law.js";
import type { NodeFormulas } from "../expression/node-formulas.js";

/** ln X² = 2·ln X, so its law is that of ln X, stretched. */
export const power: NodeFormulas<Power> = {
  law({ of }, { lawOf }) {
    const { scale, law, excess } = lawOf(of);
    const squared = scale * scale;
    return {
      scale: squared,
      law: law && stretch(law, 2),
      excess: excess && { scale: squared, law: squaredExcessLaw(excess.law, Math.log(excess.scale / scale)) },
    };
  },
  logMoment: ({ of }, k, { logMoment }) => logMoment(of, 2 * k),
  logTailCoefficient: ({ of }, tail, { logTailCoefficient }) => logTailCoefficient(of, tail),

  asGammaPower({ of }, { asGammaPower }) {
    const inner = asGammaPower(of);
    return inner && { mixture: inner.mixture, exponent: 2 * inner.exponent, scale: inner.scale ** 2 };
  },
  asPair({ of }, { asPair }) {
    const inner = asPair(of);
    return inner && { ...inner, exponent: 2 * inner.exponent };
  },
};
