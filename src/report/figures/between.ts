import { WORK_LIMIT, Work } from "../../model/formula/library.js";
import type { Result } from "../../run/results.js";
import { pointAt } from "../points.js";
import { isShownInDecibels } from "../wording/labels.js";
import type { Abscissa, Line } from "./layout.js";

/** A line of this many straight pieces looks smooth. */
const SMOOTH_STEPS = 60;
/** The most places that one report may add, unless its formulas are known to be slow. */
const MAX_PLACES = 600;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The values between the points of a line that make it smooth, and that the experiment takes. `lines` share the
 * `allowance`. Every first part of the list covers the whole line, so work that runs out only makes it coarser.
 */
export function placesBetween(
  result: Result,
  across: Abscissa,
  line: Line,
  lines: number,
  allowance = MAX_PLACES,
): number[] {
  // Each place would need a search of its own.
  if (result.experiment.solve) return [];
  const values = line.points.map(({ params }) => params[across.key] as number);
  const between = fillGaps(across, values, Math.min(SMOOTH_STEPS, Math.floor(allowance / lines)));
  const work = new Work(WORK_LIMIT / lines);
  const taken = (places: number[]): number[] =>
    spreadOut([...new Set(places)].filter((at) => !values.includes(at))).filter(
      (at) => work.left > 0 && pointAt(result, { ...line.params, [across.key]: at }, work),
    );
  const real = taken(between);
  // Only the keys that read a name of `let` know whether it is a count, so the test is whether fractions are refused.
  return values.every(Number.isInteger) && real.every(Number.isInteger) ? taken(between.map(Math.round)) : real;
}

function spreadOut(places: readonly number[]): number[] {
  const rank = (index: number): number => (index * GOLDEN_RATIO) % 1;
  return [...places.keys()].sort((a, b) => rank(a) - rank(b)).map((index) => places[index]);
}

/** Splits each gap evenly along the axis, by its share of `steps`. */
function fillGaps({ key, log }: Abscissa, values: readonly number[], steps: number): number[] {
  const [forth, back] = log || isShownInDecibels(key) ? [Math.log, Math.exp] : [Number, Number];
  const places = values.map((value) => forth(value)).sort((a, b) => a - b);
  return places.slice(1).flatMap((end, index) => {
    const gap = end - places[index];
    const pieces = Math.ceil((steps * gap) / (places[places.length - 1] - places[0]));
    return Array.from({ length: pieces - 1 }, (_, piece) => back(places[index] + (gap * (piece + 1)) / pieces));
  });
}
