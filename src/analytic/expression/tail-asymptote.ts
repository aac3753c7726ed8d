import { momentLimits, type Variable } from "../../model/expression/variable.js";
import type { Tail } from "./node-formulas.js";

/** The k in P(X < x) ~ A·x^k near 0, or in P(X > x) ~ A·x^−k far out. */
export function tailOrder(variable: Variable, tail: Tail): number {
  return momentLimits(variable)[tail];
}

export function sameOrder(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-14 * Math.min(a, b);
}
