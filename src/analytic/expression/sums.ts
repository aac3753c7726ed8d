import { isConstant, type Variable } from "../../model/expression/variable.js";
import { logGamma } from "../numerics/gamma.js";
import { logAdd } from "../numerics/log-space.js";
import { shiftedLaw, sumLaw } from "./convolution.js";
import { integratedMoment } from "./moments.js";
import type { Formulas } from "./node-formulas.js";
import type { RandomLaw, ScaledLaw } from "./scaled-law.js";
import { tailOrder } from "./tail-asymptote.js";

const MAX_BINOMIAL_ORDER = 16;

function addTwo(x: RandomLaw, y: RandomLaw): RandomLaw {
  const scale = x.scale + y.scale;
  return { scale, law: sumLaw(x.law, Math.log(x.scale / scale), y.law, Math.log(y.scale / scale)) };
}

/** Constants are added last, so that the edge they make stays out of the convolutions. */
export function lawOfSum(sum: Variable, { termsOf }: Formulas): ScaledLaw {
  const terms = termsOf(sum, 1);
  const constant = terms.reduce((total, { scale, law, excess }) => (law && !excess ? total : total + scale), 0);
  const random = terms.flatMap(({ scale, law, excess }) => excess ?? (law ? { scale, law } : []));
  if (random.length === 0) return { scale: constant, law: null };
  const excess = random.reduce(addTwo);
  if (constant === 0) return excess;
  return { scale: constant, law: shiftedLaw(excess.law, Math.log(excess.scale / constant)), excess };
}

/** At most two laws that add up to so many `copies` of a variable that is itself no sum. */
export function termsOfCopies(variable: Variable, copies: number, { lawOf, asGammaPower }: Formulas): ScaledLaw[] {
  const one = lawOf(variable);
  if (copies === 1) return [one];
  if (!one.law) return [{ scale: one.scale * copies, law: null }];
  const sumOf = (count: number): Variable => ({ type: "sum", of: variable, count });
  if (asGammaPower(sumOf(copies))) return [lawOf(sumOf(copies))];
  // Splitting off the lowest binary digit needs at most 2·log₂(n) convolutions, and then one more for n + 1.
  const part = Math.min(copies & -copies, copies / 2);
  return [lawOf(sumOf(copies - part)), lawOf(sumOf(part))];
}

/** Low whole moments follow from those of the terms, and the others take an integral. */
export function logMomentOfSum(sum: Variable, k: number, { lawOf, wholeMoments }: Formulas): number {
  const binomial = !isConstant(sum) && Number.isInteger(k) && k > 0 && k <= MAX_BINOMIAL_ORDER;
  return binomial ? wholeMoments(sum, k)[k] : integratedMoment(lawOf(sum), k, false);
}

/** ln E[(X + Y)^n] from ln E[X^j] and ln E[Y^j], by the binomial theorem. */
export function addMoments(x: readonly number[], y: readonly number[]): number[] {
  return x.map((_, n) => {
    const logChoose = (j: number): number => logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1);
    return n === 0 ? 0 : x.slice(0, n + 1).reduce((sum, xj, j) => logAdd(sum, logChoose(j) + xj + y[n - j]), -Infinity);
  });
}

/** ln B in E[e^(−sX)] ~ B·s^−k for large s. The B of the terms of a sum multiply. */
export function logTransformCoefficient(term: Variable, { logTailCoefficient }: Formulas): number {
  return logTailCoefficient(term, "lower") + logGamma(tailOrder(term, "lower") + 1);
}
