/** A value of the user's own for one metric at one point. */
export interface UsersValue {
  /** The key that it comes from. */
  readonly source: "formula" | "expected";
  readonly value: number;
  /** How far rounding may have moved it: the bound of a formula, or one unit of the last digit of an expected value. */
  readonly rounding: number;
  /** How many digits of a formula are left and what to do, if some were lost. */
  readonly loss?: string;
}
