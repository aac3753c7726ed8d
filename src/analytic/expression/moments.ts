import { AccuracyError } from "../../model/errors.js";
import { isConstant, momentLimits, type Variable } from "../../model/expression/variable.js";
import { logGamma, logGammaMoment } from "../numerics/gamma.js";
import { ACCURATE_LEVEL, logAdd } from "../numerics/log-space.js";
import { inNepers } from "../numerics/normal.js";
import { logIntegral } from "../numerics/quadrature.js";
import { asGammaPower } from "./gamma-power.js";
import { lawOf } from "./law-of.js";
import { asIntegrand } from "./log-law.js";

const MAX_BINOMIAL_ORDER = 16;

/** Whether E[X^k] is finite. An order within rounding of a limit counts as on it: 2/α·α need not be 2 in doubles. */
function hasMoment(variable: Variable, k: number): boolean {
  const { lower, upper } = momentLimits(variable);
  return Math.abs(k) * (1 + 1e-14) < (k < 0 ? lower : upper);
}

/** ln E[X^k], or Infinity where the moment does not exist. */
export function logMoment(variable: Variable, k: number): number {
  if (k === 0) return 0;
  if (!hasMoment(variable, k)) return Infinity;
  const single = asGammaPower(variable);
  if (single) {
    const order = k * single.exponent;
    if (order === 1) return k * Math.log(single.scale);
    if (single.mixture.plain) return k * Math.log(single.scale) + logGammaMoment(single.mixture.shape, order);
    return integratedMoment(variable, k, true);
  }
  switch (variable.type) {
    case "lognormal":
      return (k * inNepers(variable.sigma)) ** 2 / 2;
    case "power":
      return logMoment(variable.of, 2 * k);
    case "product":
    case "ratio":
      return logMoment(variable.left, k) + logMoment(variable.right, variable.type === "ratio" ? -k : k);
    default:
      if (!isConstant(variable) && Number.isInteger(k) && k > 0 && k <= MAX_BINOMIAL_ORDER) {
        return wholeMoments(variable, k)[k];
      }
      return integratedMoment(variable, k, false);
  }
}

/** ln E[X^j] for j from 0 to k, which for sums follow from the binomial theorem. */
function wholeMoments(variable: Variable, k: number): number[] {
  const ofSum = (x: number[], y: number[]): number[] =>
    x.map((_, n) => {
      const logChoose = (j: number): number => logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1);
      return n === 0
        ? 0
        : x.slice(0, n + 1).reduce((sum, xj, j) => logAdd(sum, logChoose(j) + xj + y[n - j]), -Infinity);
    });
  if (variable.type === "plus") return ofSum(wholeMoments(variable.left, k), wholeMoments(variable.right, k));
  if (variable.type !== "sum") return Array.from({ length: k + 1 }, (_, j) => logMoment(variable, j));
  const one = wholeMoments(variable.of, k);
  const copies = (count: number): number[] => {
    if (count === 1) return one;
    const half = copies(count >> 1);
    return count % 2 ? ofSum(ofSum(half, half), one) : ofSum(half, half);
  };
  return copies(variable.count);
}

function integratedMoment(variable: Variable, k: number, single: boolean): number {
  const { scale, law } = lawOf(variable);
  if (!law) return k * Math.log(scale);
  const { law: base, map } = law.source ?? { law, map: (v: number) => v };
  const over = single ? base : asIntegrand(base);
  // A convolved density is rough far out, and so is any other once its logarithm has lost its digits.
  const trusted = single ? 1e4 * ACCURATE_LEVEL : ACCURATE_LEVEL;
  let doubtful = -Infinity;
  const integrand = (v: number): number => {
    const density = over.logDensity(v);
    const level = density + k * map(v);
    if (density < trusted) doubtful = Math.max(doubtful, level);
    return level;
  };
  const value = logIntegral(integrand, { landmarks: [over], edges: over.edges });
  if (doubtful > value - 28) {
    throw new AccuracyError(`the moment of order ${k} comes from too far out in the tail to be computed to 1e-10`);
  }
  return k * Math.log(scale) + value;
}
