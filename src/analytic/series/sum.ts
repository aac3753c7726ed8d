export type Quantity = "pdf" | "cdf" | "sf";

/** The value of a series, with an estimate of its absolute rounding error. */
export interface Sum {
  readonly value: number;
  readonly terms: number;
  readonly error: number;
}

/** One tail from the other. The absolute error stays, so the relative one may be large. */
export function complemented(sum: Sum | null): Sum | null {
  return sum && { ...sum, value: 1 - sum.value, error: sum.error + Number.EPSILON };
}
