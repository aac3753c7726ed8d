import { InputError } from "../../../model/errors.js";
import { type Bounded, logSize } from "../../../model/formula/bounded.js";
import { FormulaFault, type Work } from "../../../model/formula/library.js";

/** The last argument of a binder, as a function of its variable. */
export type Body = (variable: Bounded) => Bounded;

/** An integral did not settle, which an endless oscillation would explain. */
export class Unsettled extends FormulaFault {}

/** What lies this far below a total, in natural logarithms, does not show in a double. */
export const NEGLIGIBLE = Math.log(1e-17);
/** Making an error takes as long as this many steps of arithmetic. */
const FAULT_STEPS = 500;

/** The body's value, or its fault, at a place that the result may not need. */
export function attempt(body: Body, at: Bounded, work: Work): Bounded | InputError {
  try {
    return body(at);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    work.spend(FAULT_STEPS);
    return error;
  }
}

/** ln of the most that |x| can be. */
export function logCeiling({ centre, radius, exponent }: Bounded): number {
  return logSize({ centre: Math.abs(centre) + radius, radius: 0, exponent });
}

/** ln of the bound on the error of x. */
export function logRadius({ radius, exponent }: Bounded): number {
  return logSize({ centre: radius, radius: 0, exponent });
}
