import { type Location, levelLaw } from "./candidates.js";
import type { LogLikelihood } from "./likelihood.js";
import { newtonPeak } from "./maximize.js";
import { axesAt, FIRST_STEP, type Profile } from "./profile.js";

export interface Refit extends Location {
  readonly value: number;
  /** How many parameters are free to move both ways. */
  readonly freeParameters: number;
}

/** Enough for a test or a ranking. */
const NEGLIGIBLE_GAIN = 2e-3;
const MAX_STARTS = 16;

/** The best fit of a family to other evidence from the same readings. The slices of its profile show where to look. */
export function refit(profile: Profile, logLikelihood: LogLikelihood): Refit {
  const { candidate, slices, best } = profile;
  const stride = Math.ceil(slices.length / MAX_STARTS);
  const starts = [best, ...slices.filter((_, i) => i % stride === 0)];
  const values = starts.map((slice) => logLikelihood(levelLaw(candidate, slice)));
  const start = starts[values.reduce((top, value, i) => (value > values[top] ? i : top), 0)];
  const first = climbFrom(start, profile, logLikelihood);
  if (!candidate.shape || Math.abs(first.position) > FIRST_STEP / 10) return first;
  // The likelihood has no slope at κ = 0 or η = 1, even where it rises further on.
  const position = candidate.shape.positions.max > 0 ? FIRST_STEP : -2 * FIRST_STEP;
  const second = climbFrom({ position, point: first.point }, profile, logLikelihood);
  return second.value > first.value + NEGLIGIBLE_GAIN ? second : first;
}

function climbFrom(start: Location, { candidate, measurement }: Profile, logLikelihood: LogLikelihood): Refit {
  const others = axesAt(candidate, start, measurement);
  const axes = candidate.shape
    ? [...others, { ...candidate.shape.positions, start: start.position, scale: 1 }]
    : others;
  const located = (point: readonly number[]): Location => ({
    position: point[others.length] ?? 0,
    point: point.slice(0, others.length),
  });
  const { point, value } = newtonPeak((at) => logLikelihood(levelLaw(candidate, located(at))), axes, NEGLIGIBLE_GAIN);
  const inside = axes.filter(({ min, max }, i) => min < point[i] && point[i] < max);
  return { ...located(point), value, freeParameters: inside.length };
}
