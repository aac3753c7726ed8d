import type { Variable } from "../../model/expression/variable.js";
import type { GammaPower } from "./gamma-power.js";
import type { Factor, ScaledLaw } from "./scaled-law.js";

export type Tail = "lower" | "upper";

/** (left · right)^exponent, or (left / right)^exponent: the shape that the series cover. */
export interface Pair {
  readonly left: Variable;
  readonly right: Variable;
  readonly divides: boolean;
  readonly exponent: number;
}

/** What the formulas know of any expression. A node's formulas get it, to ask about their operands. */
export interface Formulas {
  lawOf(variable: Variable): ScaledLaw;
  /** ln E[X^k], or Infinity where the moment does not exist. */
  logMoment(variable: Variable, k: number): number;
  /** ln A in P(X < x) ~ A·x^k near 0, or in P(X > x) ~ A·x^−k far out. Infinite where a logarithm multiplies the power. */
  logTailCoefficient(variable: Variable, tail: Tail): number;
  asGammaPower(variable: Variable): GammaPower | undefined;
  asPair(variable: Variable): Pair | undefined;
  /** The laws whose product it is, so that a chain of products is convolved in the best order. */
  factorsOf(variable: Variable, divides: boolean): Factor[];
  /** The laws whose sum is that of so many `copies` of it. */
  termsOf(variable: Variable, copies: number): ScaledLaw[];
  /** ln E[X^j] for j from 0 to k. */
  wholeMoments(variable: Variable, k: number): number[];
}

/** The formulas of one law or operator. The first three define it, and the others are short cuts that it may offer. */
export interface NodeFormulas<N> {
  law(node: N, formulas: Formulas): ScaledLaw;
  /** Only asked for a k ≠ 0 at which the moment exists. */
  logMoment(node: N, k: number, formulas: Formulas): number;
  logTailCoefficient(node: N, tail: Tail, formulas: Formulas): number;

  asGammaPower?(node: N, formulas: Formulas): GammaPower | undefined;
  asPair?(node: N, formulas: Formulas): Pair | undefined;
  factors?(node: N, divides: boolean, formulas: Formulas): Factor[];
  terms?(node: N, copies: number, formulas: Formulas): ScaledLaw[];
  wholeMoments?(node: N, k: number, formulas: Formulas): number[];
}
