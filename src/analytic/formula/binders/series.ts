import { InputError } from "../../../model/errors.js";
import {
  add,
  type Bounded,
  bounded,
  logSize,
  mayBeZero,
  relativeError,
  scaled,
  UNKNOWN,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import { FormulaFault, type Work } from "../../../model/formula/library.js";
import { attempt, type Body, logCeiling, logRadius, NEGLIGIBLE } from "./body.js";
import { fallsOff, restAfter } from "./extrapolation.js";

const MOST_TERMS = 2 ** 17;
/** Terms are judged in blocks, since single ones may vanish. */
const SHORTEST_BLOCK = 8;
/** A series is taken to be 0 only after this many terms that are. */
const LEADING_ZEROS = 1024;
/** Terms that are all rounding, as 1 − CDF becomes, end a series if they lie this far below it. */
const MERE_ROUNDING = Math.log(1e-12);
/** A far term that exceeds the one before it by this much, in logarithms, announces another hump. */
const RISE = 5;
/** Looking ahead may cost as much as the series has, and this many steps more. */
const LOOK_AHEAD_STEPS = 2000;
/** Of the loop around a term. */
const TERM_STEPS = 2;
/** An extrapolated sum must be this accurate. */
const EXTRAPOLATION_ACCURACY = 1e-8;

/** Some consecutive terms. */
interface Block {
  readonly sum: Bounded;
  /** ln of the largest. */
  readonly peak: number;
  readonly onlyRounding: boolean;
}

/** The sum of the terms 0, 1, 2 and so on, and how many of them were added. */
export function sumSeries(term: Body, work: Work): { total: Bounded; terms: number } {
  const workBefore = work.left;
  const octaves: Block[] = [];
  let [total, terms, earliestEnd, previousPeak] = [ZERO, 0, 0, -Infinity];
  while (terms < MOST_TERMS) {
    const octave = Math.floor(Math.log2(Math.max(terms, SHORTEST_BLOCK / 2)));
    const length = Math.max(SHORTEST_BLOCK, 2 ** octave / SHORTEST_BLOCK);
    const block = sumBlock(term, terms, length, work);
    octaves[octave] = octaves[octave] ? joined(octaves[octave], block) : block;
    [total, terms] = [add(total, block.sum), terms + length];
    if (!(logCeiling(total) < Infinity)) return { total, terms };
    const rest = logRest(block, previousPeak) + Math.log(length);
    previousPeak = block.peak;
    const negligible = Math.max(logSize(total) + NEGLIGIBLE, logRadius(total) - Math.LN2);
    const drowned = block.onlyRounding && block.peak < logSize(total) + MERE_ROUNDING;
    if (terms < (mayBeZero(total) && block.onlyRounding ? LEADING_ZEROS : 0) || terms < earliestEnd) continue;
    if (rest > negligible && !drowned) continue;
    earliestEnd = nextHump(term, terms, negligible, work, workBefore - work.left + LOOK_AHEAD_STEPS);
    if (earliestEnd === 0) return { total: widened(total, scaled(1, 0, drowned ? block.peak : rest)), terms };
  }
  if (earliestEnd > terms) throw new FormulaFault(`it diverges, or its terms rise again after the first ${terms}`);
  return { total: extrapolated(total, octaves), terms };
}

function sumBlock(term: Body, first: number, length: number, work: Work): Block {
  work.spend(TERM_STEPS * length);
  let [sum, peak, onlyRounding] = [ZERO, -Infinity, true];
  for (let count = first; count < first + length && Number.isFinite(sum.centre); count++) {
    const value = term(bounded(count));
    sum = add(sum, value);
    peak = Math.max(peak, logCeiling(value));
    onlyRounding &&= mayBeZero(value);
  }
  return { sum, peak, onlyRounding };
}

function joined(a: Block, b: Block): Block {
  return { sum: add(a.sum, b.sum), peak: Math.max(a.peak, b.peak), onlyRounding: a.onlyRounding && b.onlyRounding };
}

/** ln of the sum of all later blocks' peaks. It is twice the geometric series, which also covers a fall like 1/k². */
function logRest({ peak }: Block, previousPeak: number): number {
  if (peak === -Infinity) return peak;
  return peak < previousPeak ? Math.LN2 + peak - Math.log(-Math.expm1(peak - previousPeak)) : Infinity;
}

/** Samples the terms at growing distances. Gives a count at which they matter or rise again, or else 0. */
function nextHump(term: Body, from: number, negligible: number, work: Work, allowance: number): number {
  const stopAt = work.left - allowance;
  let previous = Infinity;
  for (let count = from; count <= 8 * MOST_TERMS && work.left > stopAt; count = Math.round(count * Math.SQRT2)) {
    let size = -Infinity;
    // Two neighbours, since every other term may vanish.
    for (const neighbour of [count, count + 1]) {
      const value = attempt(term, bounded(neighbour), work);
      if (value instanceof InputError) return 0;
      if (!mayBeZero(value)) size = Math.max(size, logSize(value));
    }
    if (size > negligible || size > previous + RISE) return count + 2;
    if (size > -Infinity) previous = size;
  }
  return 0;
}

/** Terms that fall like a power of k, or that alternate and fall, leave a rest that can be extrapolated. */
function extrapolated(total: Bounded, octaves: readonly Block[]): Bounded {
  const [before, last] = octaves.slice(-2);
  if (last.onlyRounding && mayBeZero(total)) return UNKNOWN;
  const result = add(total, restAfter(octaves.map(({ sum }) => sum)));
  if (fallsOff(before.peak, last.peak) && relativeError(result) <= EXTRAPOLATION_ACCURACY) return result;
  throw new FormulaFault(`it diverges, or converges too slowly to be found from ${MOST_TERMS} terms`);
}
