import { type Lognormal, SIGMA_RANGE } from "../../model/laws/lognormal.js";
import { stretch } from "../expression/log-law.js";
import { inNepers, NORMAL } from "../numerics/normal.js";
import { DECIBEL, type LawFormulas, logarithmic } from "./fitting.js";

/** ln R is normal. Both tails fall faster than any power. */
export const lognormal: LawFormulas<Lognormal> = {
  law: ({ sigma }) => ({ scale: 1, law: stretch(NORMAL, inNepers(sigma)) }),
  logMoment: ({ sigma }, k) => (k * inNepers(sigma)) ** 2 / 2,
  logTailCoefficient: () => -Infinity,
  fits: ({ variance }) => ({
    lognormal: {
      inner: [
        logarithmic(
          "sigma",
          () => Math.sqrt(variance) / DECIBEL,
          () => SIGMA_RANGE,
        ),
      ],
      levels: ({ sigma }) => ({ law: stretch(NORMAL, sigma * DECIBEL), shift: -((sigma * DECIBEL) ** 2) / 2 }),
      judgesFloor: true,
    },
  }),
};
