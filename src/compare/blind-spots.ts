import { sum } from "simple-statistics";
import type { BlindSpot } from "../model/measure.js";
import type { Estimate } from "./estimate.js";

/** A blind spot is weighed against the interval at this level, whatever the user's `confidence`. */
const USUAL_ALPHA = 0.05;
/** A shift below this share of a value changes no verdict. */
const NEGLIGIBLE = 1e-10;

/**
 * Widens the intervals by what the samples cannot show. With chance α/2, n samples hold none from a tail of the
 * chance ln(2/α)/n. A blind spot that outweighs the noise leaves no ground for a verdict.
 */
export function allowingForBlindSpots(
  estimate: Estimate,
  spots: readonly BlindSpot[],
  sizes: readonly number[],
): Estimate {
  const { value } = estimate;
  const samples = sum([...sizes]);
  const [low, high] = estimate.interval(USUAL_ALPHA, false);
  const noise = (high - low) / 2 + NEGLIGIBLE * Math.abs(value);
  return {
    ...estimate,
    caveat: spots.find(({ reach }) => Math.max(...reach(1 / samples)) > noise)?.caveat ?? estimate.caveat,
    interval(alpha, strict) {
      const reaches = spots.map(({ reach }) => reach(Math.log(2 / alpha) / samples));
      const [below, above] = estimate
        .interval(alpha, strict)
        .map((end, side) => Math.hypot(end - value, ...reaches.map((reach) => reach[side])));
      return [value - below, value + above];
    },
  };
}
