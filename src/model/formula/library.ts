import type { Bounded } from "./bounded.js";
import type { BinderName, SpecialName } from "./signatures.js";

/** A function has no value at its arguments, or cannot reach it. The interpreter adds where in the text that is. */
export class FormulaFault extends Error {}

/** The work ran out. Unlike a fault, no other route may be tried. */
export class OutOfWork extends Error {}

/** The work of one value, in steps of arithmetic. It takes a few seconds. */
export const WORK_LIMIT = 4e7;

/** What a formula may still spend. It counts steps and not seconds, so that a formula passes or fails on every machine alike. */
export class Work {
  constructor(public left = WORK_LIMIT) {}

  spend(steps: number): void {
    this.left -= steps;
    if (!(this.left >= 0)) throw new OutOfWork();
  }
}

/** A number or a list, in the shape of the function's signature. */
export type Argument = Bounded | readonly Argument[];

export type SpecialFunction = (operands: readonly Argument[], work: Work) => Bounded;
export type Binder = (from: Bounded, to: Bounded, body: (variable: Bounded) => Bounded, work: Work) => Bounded;

/** What a formula can call beyond arithmetic. `analytic` supplies it. */
export interface Library {
  readonly functions: Readonly<Record<SpecialName, SpecialFunction>>;
  readonly binders: Readonly<Record<BinderName, Binder>>;
}
