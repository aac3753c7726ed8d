export type Interval = readonly [low: number, high: number];

/** A simulated value and what is known of its error. */
export interface Estimate {
  readonly value: number;
  /** How many informative events it rests on. */
  readonly events: number;
  /**
   * An interval that misses the truth with chance `alpha`. A `strict` one errs on the wide side, since a verdict of
   * disagreement rests on it far out in the tails.
   */
  interval(alpha: number, strict: boolean): Interval;
  /** Why no verdict can rest on this estimate, and what would change that. */
  readonly caveat?: string;
  /** Set if no number of samples would lift the `caveat`. */
  readonly beyondSampling?: boolean;
}

/** The estimate of a monotone function of the same quantity. */
export function mapped(estimate: Estimate, map: (value: number) => number): Estimate {
  return {
    ...estimate,
    value: map(estimate.value),
    interval(alpha, strict) {
      const [a, b] = estimate.interval(alpha, strict).map(map);
      return [Math.min(a, b), Math.max(a, b)];
    },
  };
}

/** Cuts the intervals of a quantity that cannot lie outside [0, `most`]. */
export function bounded(estimate: Estimate, most = Infinity): Estimate {
  return mapped(estimate, (value) => Math.min(most, Math.max(0, value)));
}
