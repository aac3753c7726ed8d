import type { LevelLaw } from "../../analytic/laws/fitting.js";
import { logIncompleteGamma } from "../../analytic/numerics/gamma.js";
import { logAdd } from "../../analytic/numerics/log-space.js";
import { cellsOf, countable, measuredCdf } from "../estimation/bins.js";
import { parameterCount } from "../estimation/candidates.js";
import { type LogLikelihood, logChance, logChanceKept, type Observation, totalOf } from "../estimation/likelihood.js";
import type { Profile } from "../estimation/profile.js";
import { refit } from "../estimation/refit.js";
import type { Span } from "../readings/levels.js";
import { lostBelow, type Measurement } from "../readings/measurement.js";
import { ROUNDING_VARIANCE } from "../readings/parts.js";
import { filtered } from "../readings/series.js";
import type { GoodnessOfFit } from "../result.js";
import { noisyCells } from "./noisy-cells.js";

export const TEST_LEVEL = 0.01;
/** The shares of the false alarms that the checks for outliers and for a gap in the CDF may add. */
const DRIFT_SHARE = 0.01;
const GAP_SHARE = 0.1;
/**
 * √n times the measured CDF strays from the true one with a variance of up to 0.25. Fitting the mean power leaves this
 * much, which reproduces the table of Lilliefors (1969) for exponential powers. Fitting more leaves less.
 */
const GAP_VARIANCE = 0.16;
const MIN_CELL = 5;
const MIN_TAIL_CELL = 10;
const MAX_MIDDLE_CELLS = 30;
const CDF_POINTS = 200;
/** The share of the variance of chance that the pattern of a grid may add to the counts. */
const GRID_SHARE = 0.002;

/** Tests a law of one family. */
export type Judge = (law: LevelLaw) => GoodnessOfFit;

/**
 * The likelihood-ratio χ² test on counts in cells. Each family is fitted again to those counts, which is what makes it
 * exact in large samples to take off a degree of freedom for each parameter (Fisher 1924; Chernoff and Lehmann 1954).
 * Correlated readings are thinned until they are nearly independent. That may leave a few coarse cells, so the gap
 * between the CDFs of all the readings and of the law is tested too.
 */
export function goodnessTest(measurement: Measurement): (fitted: Profile) => Judge {
  // How rounded I and Q fall into cells depends on their phase. Noise of variance v, in steps², fades that pattern by
  // exp(−2π²v). With the rounding it acts as one normal noise, which is then added to the law too.
  const dither = Math.log(measurement.levels.length / GRID_SHARE) / (4 * Math.PI ** 2);
  const counted = countable(measurement, dither);
  const { levels, sorted, offsets, levelOfPartStep } = counted;
  const { correlationTime, window = Infinity } = measurement;
  // A window bends the law by about 1/length, which a test on many more than length² readings would blame on the law.
  const mostTested = 10 * (window / correlationTime) ** 2;
  const stride = Math.max(Math.round(1.5 * correlationTime - 0.5), Math.ceil(levels.length / mostTested));
  const tested = stride === 1 ? sorted : filtered(levels, (_, i) => i % stride === 0).sort();
  const cells = cellsOf(tested, counted, (below) => cellSize(below, tested.length));
  const fineCells = cellsOf(sorted, counted, () => levels.length / CDF_POINTS);
  const cdf = measuredCdf(fineCells);
  const independent = Math.min(levels.length / correlationTime, mostTested);
  const lowest = lostBelow(measurement);
  const logChancesOf = (spans: readonly Span[]): ((law: LevelLaw) => number[]) => {
    if (levelOfPartStep !== undefined) return noisyCells(spans, levelOfPartStep + Math.log(ROUNDING_VARIANCE + dither));
    return ({ law, shift }) =>
      spans.map(({ low, high }) => {
        const each = offsets.map((offset) => logChance(law, low - shift - offset, high - shift - offset));
        return each.reduce(logAdd) - Math.log(offsets.length);
      });
  };
  const [inCells, inFineCells] = [cells, fineCells.slice(0, -1)].map(logChancesOf);
  const ofCells: LogLikelihood = (law) =>
    inCells(law).reduce((sum, each, i) => sum + cells[i].count * each, -tested.length * logChanceKept(law, lowest));
  return (fitted) => {
    const cellTest = cellTestOf(fitted, cells, ofCells);
    return (law) => {
      const cdfError = largestGap(cdf, inFineCells(law), logChanceKept(law, lowest));
      const ofGap = (2 * Math.exp((-independent * cdfError ** 2) / (2 * GAP_VARIANCE))) / GAP_SHARE;
      if (!cellTest && ofGap >= TEST_LEVEL) return { verdict: "untested", pValue: null, cdfError };
      const pValue = Math.min(cellTest?.(law) ?? 1, ofGap);
      return { verdict: pValue >= TEST_LEVEL ? "plausible" : "rejected", pValue, cdfError };
    };
  };
}

/** Undefined where the cells are too few. */
function cellTestOf(
  fitted: Profile,
  cells: readonly Observation[],
  ofCells: LogLikelihood,
): ((law: LevelLaw) => number) | undefined {
  const parameters = parameterCount(fitted.candidate);
  if (cells.length - 1 <= parameters) return undefined;
  const total = totalOf(cells);
  const perfect = cells.reduce((sum, { count }) => sum + count * Math.log(count / total), 0);
  const { value, freeParameters } = refit(fitted, ofCells);
  const ofFamily = chiSquareTail(2 * (perfect - value), cells.length - 1 - freeParameters);
  // One outlier can drag the reported fit far from the refitted one, and leave the counts as they were.
  return (law) => Math.min(ofFamily, chiSquareTail(2 * (value - ofCells(law)), parameters) / DRIFT_SHARE);
}

/** The fitted CDF is added up from one point to the next, since a short span is quicker than a tail. */
function largestGap(cdf: ReturnType<typeof measuredCdf>, logChances: readonly number[], logKept: number): number {
  let [fitted, largest] = [0, 0];
  for (const [i, { share }] of cdf.entries()) {
    fitted += Math.exp(logChances[i] - logKept);
    largest = Math.max(largest, Math.abs(fitted - share));
  }
  return largest;
}

/** Cells halve towards both ends, so that deep fades and peaks have a say. */
function cellSize(below: number, total: number): number {
  const middle = total / Math.min(MAX_MIDDLE_CELLS, 2 + 1.5 * Math.cbrt(total));
  return Math.max(MIN_CELL, Math.min(middle, Math.max(MIN_TAIL_CELL, Math.min(below, (total - below) / 2))));
}

export function chiSquareTail(statistic: number, degrees: number): number {
  if (statistic === Infinity) return 0;
  return statistic > 0 ? Math.exp(logIncompleteGamma(degrees / 2, Math.log(statistic / degrees), true)) : 1;
}
