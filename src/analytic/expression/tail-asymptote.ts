import { momentLimits, type Variable } from "../../model/expression/variable.js";
import { logGamma } from "../numerics/gamma.js";
import { logAdd } from "../numerics/log-space.js";
import { asGammaPower } from "./gamma-power.js";
import { logMoment } from "./moments.js";

type Side = "lower" | "upper";

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-14 * Math.min(a, b);

/** The limit of the density at x = 0, where F(x) behaves like A·x^k. */
export function densityAtZero(variable: Variable): number {
  const { lower } = momentLimits(variable);
  if (near(lower, 1)) return Math.exp(logTailCoefficient(variable, "lower"));
  return lower < 1 ? Infinity : 0;
}

/** ln A in P(X < x) ~ A·x^k near 0, or in P(X > x) ~ A·x^−k far out. Infinite where a logarithm multiplies the power. */
function logTailCoefficient(variable: Variable, side: Side): number {
  const exponentOf = (part: Variable, partSide = side): number => momentLimits(part)[partSide];
  const k = exponentOf(variable);
  const single = asGammaPower(variable);
  if (single) {
    const { mixture, scale } = single;
    const { shape, mean } = mixture;
    return mixture.logWeight(0) + shape * Math.log(mean) - logGamma(shape + 1) - k * Math.log(scale);
  }
  if (variable.type === "power") return logTailCoefficient(variable.of, side);
  // Near 0, the coefficients of a sum's Laplace transform multiply.
  const inTransform = (part: Variable): number => logTailCoefficient(part, side) + logGamma(exponentOf(part) + 1);
  if (variable.type === "sum") {
    if (side === "upper") return logTailCoefficient(variable.of, side) + Math.log(variable.count);
    return variable.count * inTransform(variable.of) - logGamma(k + 1);
  }
  if (!("left" in variable)) return -Infinity;
  const { type, left, right } = variable;
  if (type === "plus") {
    if (side === "lower") return inTransform(left) + inTransform(right) - logGamma(k + 1);
    const [a, b] = [left, right].map((part) =>
      near(exponentOf(part), k) ? logTailCoefficient(part, side) : -Infinity,
    );
    return logAdd(a, b);
  }
  // The factor with the heavier tail sets the power, and the other adds its moment (Breiman 1965).
  const order = side === "lower" ? -k : k;
  const divides = type === "ratio";
  if (near(exponentOf(left), k)) return logTailCoefficient(left, side) + logMoment(right, divides ? -order : order);
  const rightSide = divides === (side === "lower") ? "upper" : "lower";
  return logTailCoefficient(right, rightSide) + logMoment(left, order);
}
