import { AccuracyError } from "../../model/errors.js";
import { momentLimits, type Variable } from "../../model/expression/variable.js";
import { LAW_FORMULAS } from "../laws/registry.js";
import { cacheOf } from "../numerics/cache.js";
import { OPERATOR_FORMULAS } from "../operators/registry.js";
import { type GammaPower, gammaPowerLaw } from "./gamma-power.js";
import type { Formulas, NodeFormulas, Pair, Tail } from "./node-formulas.js";
import type { Factor, ScaledLaw } from "./scaled-law.js";
import { termsOfCopies } from "./sums.js";

const NODE_FORMULAS = { ...LAW_FORMULAS, ...OPERATOR_FORMULAS };
const laws = cacheOf<ScaledLaw>(2000);

function ownFormulas({ type }: Variable): NodeFormulas<Variable> {
  return NODE_FORMULAS[type];
}

/** An expression that is one gamma law in disguise, such as a sum of like powers, needs no convolution. */
function bestFormulas(variable: Variable): NodeFormulas<Variable> {
  const single = asGammaPower(variable);
  return single ? gammaPowerLaw(() => single) : ownFormulas(variable);
}

/** The law of any expression. Laws are shared between expressions, and with them their tables. */
export function lawOf(variable: Variable): ScaledLaw {
  return laws(variable, () => {
    const result = bestFormulas(variable).law(variable, FORMULAS);
    if (result.scale > 1e-300 && result.scale < 1e300) return result;
    throw new AccuracyError("the scale of this expression is beyond 1e±300; bring omega nearer to 1");
  });
}

export function logMoment(variable: Variable, k: number): number {
  if (k === 0) return 0;
  const { lower, upper } = momentLimits(variable);
  // An order within rounding of a limit counts as on it: 2/α·α need not be 2 in doubles.
  const exists = Math.abs(k) * (1 + 1e-14) < (k < 0 ? lower : upper);
  return exists ? bestFormulas(variable).logMoment(variable, k, FORMULAS) : Infinity;
}

export function logTailCoefficient(variable: Variable, tail: Tail): number {
  return bestFormulas(variable).logTailCoefficient(variable, tail, FORMULAS);
}

export function asGammaPower(variable: Variable): GammaPower | undefined {
  return ownFormulas(variable).asGammaPower?.(variable, FORMULAS);
}

export function asPair(variable: Variable): Pair | undefined {
  return ownFormulas(variable).asPair?.(variable, FORMULAS);
}

function factorsOf(variable: Variable, divides: boolean): Factor[] {
  return ownFormulas(variable).factors?.(variable, divides, FORMULAS) ?? [{ ...lawOf(variable), divides }];
}

function termsOf(variable: Variable, copies: number): ScaledLaw[] {
  return ownFormulas(variable).terms?.(variable, copies, FORMULAS) ?? termsOfCopies(variable, copies, FORMULAS);
}

function wholeMoments(variable: Variable, k: number): number[] {
  const own = ownFormulas(variable).wholeMoments?.(variable, k, FORMULAS);
  return own ?? Array.from({ length: k + 1 }, (_, order) => logMoment(variable, order));
}

export const FORMULAS: Formulas = {
  lawOf,
  logMoment,
  logTailCoefficient,
  asGammaPower,
  asPair,
  factorsOf,
  termsOf,
  wholeMoments,
};
