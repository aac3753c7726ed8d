import { type Bounded, errorOf, isZero, relativeError, toNumber } from "./bounded.js";

/** The bound is about ten times the error, so a value within this is good to 1e-10. */
const FULL_ACCURACY = 1e-9;

/** A formula's result as plain numbers. */
export interface Evaluated {
  readonly value: number;
  /** A bound on what rounding has done to it. */
  readonly error: number;
  /** How many digits are left and what to do, if some were lost. */
  readonly loss?: string;
}

export function evaluated(result: Bounded): Evaluated {
  const value = toNumber(result) + 0;
  const underflows = !isZero(result) && (Math.abs(value) + errorOf(result)) * FULL_ACCURACY < Number.MIN_VALUE;
  const error = Math.min(Number.MAX_VALUE, errorOf(result) + (underflows ? Number.MIN_VALUE : 0));
  const relative = relativeError(result);
  if (underflows) return { value, error, loss: "the value is too small for a double; take its log" };
  if (relative <= FULL_ACCURACY) return { value, error };
  return { value, error, loss: `${digitsLeft(relative)} after rounding; ${AVOID_CANCELLATION}` };
}

const AVOID_CANCELLATION =
  "avoid differences of nearly equal terms, as with marcump for 1 - marcumq, gammaincc for 1 - gammainc, expm1 or log1p";

function digitsLeft(relative: number): string {
  const digits = Math.floor(-Math.log10(relative));
  if (digits < 1) return "no digit of the formula's value is left";
  return `only ${digits} ${digits > 1 ? "digits of the formula's value are" : "digit of the formula's value is"} left`;
}
