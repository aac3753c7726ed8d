import { logGamma } from "../numerics/gamma.js";
import { logAdd } from "../numerics/log-space.js";
import {
  type Fits,
  type LevelLaw,
  levelsFromDensity,
  MAX_SHADOWING,
  nakagamiM,
  type Shape,
  type Values,
} from "./fitting.js";

/** The mₛ of the Fisher–Snedecor law, at the position ln(1 + 4/(mₛ − 1)). */
const FISHER_SHAPE: Shape = {
  name: "ms",
  simplerAt: "min",
  positions: { min: Math.log1p(4 / (MAX_SHADOWING - 1)), max: Math.log1p(4 / 0.01) },
  valueAt: (position) => 1 + 4 / Math.expm1(position),
};

/** With y = m·R²/(mₛ − 1), the density of ln y is y^m·(1 + y)^(−m − mₛ) / B(m, mₛ). */
function fisherSnedecorLevels({ m, ms }: Values): LevelLaw {
  const logBeta = logGamma(m) + logGamma(ms) - logGamma(m + ms);
  const offset = Math.log(m / ms);
  const logDensity = (level: number): number =>
    -m * logAdd(0, -level - offset) - ms * logAdd(0, level + offset) - logBeta;
  return { law: levelsFromDensity(logDensity, 1 / m + 1 / ms).law, shift: Math.log1p(-1 / ms) };
}

/** Of the families that are expressions over other laws, and so have no formulas of their own. */
export const DERIVED_FITS: Fits = ({ m }) => ({
  "fisher-snedecor": { shape: FISHER_SHAPE, inner: [nakagamiM(m)], levels: fisherSnedecorLevels },
});
