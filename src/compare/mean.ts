import { sum, sumNthPowerDeviations } from "simple-statistics";
import type { Estimate } from "./estimate.js";
import { normalQuantile, studentQuantile } from "./quantiles.js";

/** A statistic, and its standard error. */
export interface Uncertainty {
  readonly value: number;
  readonly error: number;
  readonly freedom: number;
}

/** The same, with the shape of its sampling distribution. */
export interface Spread extends Uncertainty {
  readonly skew: number;
  readonly bias: number;
}

/** With fewer events than this, a sample tends to miss the skew of its own law. */
const SKEW_UNKNOWN_BELOW = 100;
/** The skewness of an exponential law, which idle times and delays resemble. */
const ASSUMED_SKEW = 2;
/** The correction is of first order, so it shortens a side by no more than this skew would. */
const SMALL_SKEW = 0.15;

/**
 * The error of a smooth function of sums, by leaving out one independent group at a time. `sizes` holds the
 * groups' numbers of samples, which may differ. The degrees of freedom are Satterthwaite's (1946).
 */
export function jackknifeError(
  groups: readonly (readonly number[])[],
  sizes: readonly number[],
  statistic: (sums: number[]) => number,
): Uncertainty & { readonly influences: number[] } {
  const totals = groups[0].map((_, column) => sum(groups.map((group) => group[column])));
  const value = statistic(totals);
  const totalSize = sum([...sizes]);
  const shares = sizes.map((size) => size / totalSize);
  const shifts = groups.map((group) => statistic(totals.map((total, column) => total - group[column])) - value);
  if (groups.length < 2 || !shifts.every(Number.isFinite))
    return { value, error: Infinity, freedom: 0, influences: [] };
  return {
    value,
    error: Math.sqrt(sum(shifts.map((shift, g) => (1 - shares[g]) * shift * shift))),
    freedom: 1 / sum(shares.map((share) => share * share)) - 1,
    influences: shifts.map((shift, g) => -(1 - shares[g]) * shift),
  };
}

/** The same, with the skew and the bias that the groups' influences show. */
export function jackknife(...groupsAndStatistic: Parameters<typeof jackknifeError>): Spread {
  const { value, error, freedom, influences } = jackknifeError(...groupsAndStatistic);
  if (influences.length === 0) return { value, error, freedom, skew: 0, bias: 0 };
  const scaled = influences.map((influence) => influence / error);
  return { value, error, freedom, skew: error > 0 ? sumNthPowerDeviations(scaled, 3) : 0, bias: -sum(influences) };
}

/** The spread of the mean of `count` independent values, from the sums of their first three powers. */
export function spreadOfMean(count: number, [first, second, third]: readonly number[]): Spread {
  const value = first / count;
  const squares = Math.max(0, second - first * value);
  const cubes = third - 3 * value * second + 2 * value * value * first;
  const resolved = squares > 1e-9 * second;
  const error = count > 1 ? Math.sqrt(squares / count / (count - 1)) : Infinity;
  return { value, error, freedom: count - 1, skew: resolved ? cubes / squares ** 1.5 : 0, bias: 0 };
}

/**
 * A t interval, moved towards the long tail: skew γ moves the quantile z of a t statistic by γ(2z² + 1)/6 (Johnson
 * 1978). A strict interval, or one from few events, is only stretched that way, and never shortened on the other side.
 */
export function meanEstimate({ value, error, freedom, skew, bias }: Spread, events: number): Estimate {
  return {
    value,
    events,
    interval(alpha, strict) {
      const t = studentQuantile(alpha, Math.min(freedom, events - 1));
      if (t === Infinity || error === Infinity) return [-Infinity, Infinity];
      const cautious = strict || events < SKEW_UNKNOWN_BELOW;
      const leastSkew = cautious ? ASSUMED_SKEW / Math.sqrt(Math.max(1, events)) : -SMALL_SKEW;
      const perSkew = (2 * normalQuantile(alpha) ** 2 + 1) / 6;
      const reach = (side: number): number =>
        error * (t + perSkew * Math.max(leastSkew, side * skew)) + Math.max(0, -side * bias);
      return [value - reach(-1), value + reach(1)];
    },
  };
}
