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
const SEEDING_READINGS = 32;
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

/** Below this power, in steps², a law may change within a step, so a square is cut into rings of this width. */
const INNER = { power: 3, ringWidth: 1 / 8, samples: 200 };

/**
 * The square of true values around a reading of magnitude r, under a uniform phase. Away from 0 it is taken as the ring
 * with the same mean power, r² + 1/6, and mean level, ln r², whose chance differs by a factor that no law changes.
 */
export function ringSpans(levelOfOneStep: number): (level: number) => Span {
  const levelAt = (power: number): number => levelOfOneStep + Math.log(power);
  const inner = new Map<number, Span>();
  return (level) => {
    const power = Math.exp(level - levelOfOneStep);
    if (power < INNER.power) {
      const quarters = Math.round(4 * power);
      if (!inner.has(quarters)) inner.set(quarters, squareInRings(quarters / 4, levelAt));
      return inner.get(quarters) as Span;
    }
    const [middle, reach] = [power + 2 * ROUNDING_VARIANCE, Math.sqrt(power - 1 / 20)];
    return { low: levelAt(middle - reach), high: levelAt(middle + reach) };
  };
}

/** The share of each ring that a square covers. Its middle is (0, 0), (1, 0) or (1, 1), or else (½, ½) or (1½, ½). */
function squareInRings(power: number, levelAt: (power: number) => number): Span {
  const { ringWidth, samples } = INNER;
  const y = Number.isInteger(power) ? Math.floor(power / 2) : 0.5;
  const x = Math.sqrt(power - y * y);
  const offsets = Array.from({ length: samples }, (_, i) => (i + 0.5) / samples - 0.5);
  const areas: number[] = [];
  for (const dx of offsets) {
    for (const dy of offsets) {
      const ring = Math.floor(Math.sqrt((x + dx) ** 2 + (y + dy) ** 2) / ringWidth);
      areas[ring] = (areas[ring] ?? 0) + 1 / samples ** 2;
    }
  }
  const pieces = areas.flatMap((area, ring) => {
    const [from, to] = [(ring * ringWidth) ** 2, ((ring + 1) * ringWidth) ** 2];
    return { low: levelAt(from), high: levelAt(to), share: area / (Math.PI * (to - from)) };
  });
  return { low: pieces[0].low, high: pieces[pieces.length - 1].high, pieces };
}

/** The levels after normal noise of this variance, in steps², is added to I and Q. */
export function dithered(levels: Float64Array, levelOfOneStep: number, variance: number): Float64Array {
  // The record seeds its noise: it then has the same result in every run, and no quirk of one noise marks all records.
  const key = levels.subarray(0, SEEDING_READINGS).map((level) => Math.round(4 * Math.exp(level - levelOfOneStep)));
  const noise = new Draws(normal(streamsFor(key.join())));
  const deviation = Math.sqrt(variance);
  return levels.map((level) => {
    const steps = Math.exp((level - levelOfOneStep) / 2);
    const along = (steps < 0.5 ? 0 : steps) + deviation * noise.next();
    return levelOfOneStep + Math.log(along ** 2 + (deviation * noise.next()) ** 2);
  });
}
