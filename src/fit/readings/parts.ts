// Readings whose I and Q were each rounded. Their magnitudes lie on no even grid: in steps, they are 0, 1, √2, 2, √5, …

import { streamsFor } from "../../sim/random/stream.js";
import { Draws, normal } from "../../sim/random/variates.js";
import type { Span } from "./levels.js";
import { gridOf, SLACK } from "./rounding.js";
import { firstRuns } from "./series.js";

/** That rounding adds to each part, in steps². */
export const ROUNDING_VARIANCE = 1 / 12;
/** The least dither that hides the grid from the eye, and from a test of a few thousand readings. */
export const LIGHT_DITHER = 1 / 6;
/** So many distinct values are enough to show a grid. */
const GRID_VALUES = 1000;
/** So many whole powers, if rounded as powers, would hardly all avoid 3, 7, 11, … */
const TELLING_POWERS = 20;

/** Takes the magnitudes of complex readings, and watches for a grid in their parts. */
export class Parts {
  private readonly seen = [new Set<number>(), new Set<number>()];

  constructor(private readonly missing: readonly number[] = []) {}

  /** A logger that marks a lost complex reading writes its mark in both parts, or in the first alone. */
  magnitudeOf(re: number, im: number): number {
    if ((im === re || im === 0) && this.missing.includes(re)) return re;
    const magnitude = Math.hypot(re, im);
    if (Number.isFinite(magnitude) && this.seen[0].size < GRID_VALUES && this.seen[1].size < GRID_VALUES) {
      this.seen[0].add(re);
      this.seen[1].add(im);
    }
    return magnitude;
  }

  /** That of both I and Q. Their grids need not pass through 0, as after the removal of an offset. */
  get step(): number | undefined {
    const [ofI, ofQ] = this.seen.map((values) => gridOf(Float64Array.from(values).sort(), SLACK.printed));
    return ofI && ofQ && Math.abs(ofI / ofQ - 1) < SLACK.printed ? ofI : undefined;
  }
}

/** The step of I and Q, if these are their magnitudes. A sum of two squares never leaves 3 when divided by 4. */
export function stepBehind(sorted: Float64Array): number | undefined {
  const powers = Float64Array.from(firstRuns(sorted, "low", GRID_VALUES), ({ value }) => value * value);
  const unit = powers.length >= TELLING_POWERS && gridOf(powers, SLACK.printed);
  if (!unit || gridOf(powers.map(Math.sqrt), SLACK.printed)) return undefined;
  const isSum = (steps: number): boolean => Math.abs(steps - Math.round(steps)) < 0.1 && Math.round(steps) % 4 !== 3;
  return powers.every((power) => isSum(power / unit)) ? Math.sqrt(unit) : undefined;
}

/**
 * The square of true values around a reading of magnitude r, as the ring with the same mean power, r² + 1/6, and mean
 * level, ln r². Under a uniform phase their chances differ by a factor that no law changes. The square around 0, or
 * the four that meet there, become the disc of the same area.
 */
export function ringSpans(levelOfOneStep: number): (level: number) => Span {
  const levelAt = (power: number): number => levelOfOneStep + Math.log(power);
  return (level) => {
    const power = Math.exp(level - levelOfOneStep);
    if (power < 3 / 4) return { low: -Infinity, high: levelAt((power < 1 / 4 ? 1 : 4) / Math.PI) };
    const [middle, reach] = [power + 2 * ROUNDING_VARIANCE, Math.sqrt(power - 1 / 20)];
    return { low: levelAt(middle - reach), high: levelAt(middle + reach) };
  };
}

/** The levels after normal noise of this variance, in steps², is added to I and Q. The noise is the same in every run. */
export function dithered(levels: Float64Array, levelOfOneStep: number, variance: number): Float64Array {
  const noise = new Draws(normal(streamsFor("dither")));
  const deviation = Math.sqrt(variance);
  return levels.map((level) => {
    const steps = Math.exp((level - levelOfOneStep) / 2);
    const along = (steps < 0.5 ? 0 : steps) + deviation * noise.next();
    return levelOfOneStep + Math.log(along ** 2 + (deviation * noise.next()) ** 2);
  });
}
