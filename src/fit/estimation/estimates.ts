import { findRoot } from "../../analytic/numerics/roots.js";
import type { FitInterval } from "../result.js";
import { clamp } from "./maximize.js";
import type { Profile } from "./profile.js";

export const CONFIDENCE = 0.95;
/** Half the 95% quantile of χ² with one degree of freedom (Wilks 1938). */
const LIKELIHOOD_DROP = 1.9207294;
const SLICES_ACROSS = 16;

export interface Estimate extends FitInterval {
  readonly name: string;
  readonly value: number;
  readonly onBoundary: boolean;
}

/** The parameters with their profile-likelihood intervals, which correlation widens by √`correlationTime`. */
export function estimatesOf(profile: Profile): Estimate[] {
  const { correlationTime, meanPower } = profile.measurement;
  const { fitsShape, mu } = profile.candidate;
  const floor = profile.best.value - LIKELIHOOD_DROP * correlationTime;
  // The shape goes first, since it takes the slices that the others are read from.
  return [
    ...(fitsShape ? [shapeEstimate(profile, floor)] : []),
    ...(typeof mu === "string" ? [{ name: mu, ...axisEstimate(profile, floor, 1, 1) }] : []),
    { name: "omega", ...axisEstimate(profile, floor, 0, meanPower) },
  ];
}

/** How many parameters are free to move both ways from the best fit. */
export function freeParameters(profile: Profile): number {
  const { best, candidate } = profile;
  const inside = best.axes.filter(({ min, max }, axis) => min < best.point[axis] && best.point[axis] < max);
  return inside.length + Number(candidate.fitsShape && !shapeOnBoundary(profile));
}

function shapeOnBoundary({ best, candidate }: Profile): boolean {
  return best.position === candidate.shape.positions.min || best.position === candidate.shape.positions.max;
}

/** From the first position where the profile reaches `floor` to the last, across any dip between them. */
function shapeEstimate(profile: Profile, floor: number): Estimate {
  const { slices, best, candidate } = profile;
  const [low, high] = [slices, slices.toReversed()].map((inwards) => {
    const first = inwards.findIndex(({ value }) => value >= floor);
    if (first === 0) return inwards[0].position;
    return findRoot((x) => profile.at(x).value - floor, inwards[first - 1].position, inwards[first].position, 1e-5);
  });
  for (let i = 1; i < SLICES_ACROSS; i++) {
    profile.at(low + ((high - low) * (1 - Math.cos((Math.PI * i) / SLICES_ACROSS))) / 2);
  }
  const { name, valueAt } = candidate.shape;
  const onBoundary = shapeOnBoundary(profile);
  return { name, value: valueAt(best.position), low: valueAt(low), high: valueAt(high), onBoundary };
}

/** The farthest that any slice reaches above `floor`. Within a slice the log-likelihood is taken as quadratic. */
function axisEstimate({ slices, best }: Profile, floor: number, axis: number, unit: number): Omit<Estimate, "name"> {
  const reached = slices
    .filter(({ value }) => value > floor)
    .flatMap(({ point, value, variances, axes }) => {
      const reach = Math.sqrt(2 * (value - floor) * variances[axis]);
      return [point[axis] - reach, point[axis] + reach].map((end) => clamp(end, axes[axis]));
    });
  const at = best.point[axis];
  return {
    value: unit * Math.exp(at),
    low: unit * Math.exp(Math.min(at, ...reached)),
    high: unit * Math.exp(Math.max(at, ...reached)),
    onBoundary: at === best.axes[axis].min || at === best.axes[axis].max,
  };
}
