/** What the formulas say about one metric. */
export interface Prediction {
  readonly value: number;
  /** False when the formula is known to be an approximation. */
  readonly exact: boolean;
  readonly note?: string;
}

/** No formula covers this case. The message says why. */
export class NoFormula extends Error {}
