import { DECIBEL } from "../../analytic/laws/fitting.js";
import type { Unit } from "../result.js";

// A level is the natural logarithm of a power.
export { DECIBEL };

/** The levels from `low` to `high`. They are equal for a reading that is exact. */
export interface Span {
  readonly low: number;
  readonly high: number;
  /** Set where only a share of the values at each level would give the reading. */
  readonly pieces?: readonly (Span & { readonly share: number })[];
}

/** The power of a linear reading that gives the signal's power. */
export function exponentOf(unit: Unit): number {
  return unit === "power" ? 1 : 2;
}

export function logPowerOf(value: number, unit: Unit): number {
  return unit === "dbm" ? value * DECIBEL : exponentOf(unit) * Math.log(value);
}
