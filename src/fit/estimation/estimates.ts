import type { Inner, Parameter, Shape } from "../../analytic/laws/fitting.js";
import { findRoot } from "../../analytic/numerics/roots.js";
import { clamp, type Range } from "../../model/values/quantity.js";
import type { FitInterval } from "../result.js";
import type { Profile, Slice } from "./profile.js";

export const CONFIDENCE = 0.95;
/** Half the 95% quantile of χ² with one degree of freedom (Wilks 1938). */
const LIKELIHOOD_DROP = 1.9207294;
const SLICES_ACROSS = 16;

export interface Estimate extends FitInterval {
  readonly name: string;
  readonly value: number;
  readonly negligible: number;
  /** Set at an end of the range: one where the family is a simpler one, or a mere limit. */
  readonly boundary?: "simpler" | "limit";
}

/** The parameters with their profile-likelihood intervals, which correlation widens by √`correlationTime`. */
export function estimatesOf(profile: Profile): Estimate[] {
  const { correlationTime, meanPower } = profile.measurement;
  const { shape, inner } = profile.candidate;
  const floor = profile.best.value - LIKELIHOOD_DROP * correlationTime;
  const omega = { name: "omega", valueAt: (coordinate: number) => meanPower * Math.exp(coordinate) };
  // The shape goes first, since it takes the slices that the others are read from.
  return [
    ...(shape ? [shapeEstimate(profile, floor, shape)] : []),
    ...inner.map((parameter, i) => axisEstimate(profile, floor, i + 1, parameter)),
    axisEstimate(profile, floor, 0, omega),
  ];
}

/** From the first position where the profile reaches `floor` to the last, across any dip between them. */
function shapeEstimate(profile: Profile, floor: number, shape: Shape): Estimate {
  const { slices, best } = profile;
  const [low, high] = [slices, slices.toReversed()].map((inwards) => {
    const first = inwards.findIndex(({ value }) => value >= floor);
    if (first <= 0) return inwards[0].position;
    return findRoot((x) => profile.at(x).value - floor, inwards[first - 1].position, inwards[first].position, 1e-5);
  });
  for (let i = 1; i < SLICES_ACROSS; i++) {
    profile.at(low + ((high - low) * (1 - Math.cos((Math.PI * i) / SLICES_ACROSS))) / 2);
  }
  return estimateOf(shape, [best.position, low, high].map(shape.valueAt), best.position, shape.positions);
}

/** The farthest that any slice reaches above `floor`. Within a slice the log-likelihood is taken as quadratic. */
function axisEstimate(
  profile: Profile,
  floor: number,
  axis: number,
  parameter: Parameter & Pick<Inner, "valueAt">,
): Estimate {
  const { slices, best, candidate } = profile;
  const valueIn = ({ position, axes }: Slice, coordinate: number): number =>
    parameter.valueAt(clamp(coordinate, axes[axis]), candidate.shape?.valueAt(position) ?? 0);
  const reached = slices
    .filter(({ value }) => value > floor)
    .flatMap((slice) => {
      const reach = reachOf(slice.value - floor, Math.abs(slice.slopes[axis]), slice.variances[axis]);
      return [-reach, reach].map((move) => valueIn(slice, slice.point[axis] + move));
    });
  return estimateOf(parameter, [valueIn(best, best.point[axis]), ...reached], best.point[axis], best.axes[axis]);
}

/** The r at which slope·r + r²/(2·variance) comes to `drop`. */
function reachOf(drop: number, slope: number, variance: number): number {
  return (2 * drop) / (slope + Math.sqrt(slope * slope + (2 * drop) / variance));
}

/** The estimate is the first of `values`, and the interval holds them all. */
function estimateOf(
  { name, simplerAt, negligible = 0 }: Parameter,
  values: number[],
  coordinate: number,
  range: Range,
): Estimate {
  const end = (["min", "max"] as const).find((side) => coordinate === range[side]);
  const boundary = end && (end === simplerAt ? "simpler" : "limit");
  return { name, value: values[0], low: Math.min(...values), high: Math.max(...values), negligible, boundary };
}
