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
import { filtered } from "../readings/series.js";
import type { GoodnessOfFit } from "../result.js";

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

/** Tests a law of one family. */
export type Judge = (law: LevelLaw) => GoodnessOfFit;

type LogChance = (span: Span, law: LevelLaw) => number;

/**
 * The likelihood-ratio χ² test on counts in cells. Each family is fitted again to those counts, which is what makes it
 * exact in large samples to take off a degree of freedom for each parameter (Fisher 1924; Chernoff and Lehmann 1954).
 * Correlated readings are thinned until they are nearly independent. That may leave a few coarse cells, so the gap
 * between the CDFs of all the readings and of the law is tested too.
 */
export function goodnessTest(measurement: Measurement): (fitted: Profile) => Judge {
  const { levels, sorted, offsets } = countable(measurement);
  const { correlationTime, window = Infinity } = measurement;
  // A window bends the law by about 1/length, which a test on many more than length² readings would blame on the law.
  const mostTested = 10 * (window / correlationTime) ** 2;
  const stride = Math.max(Math.round(1.5 * correlationTime - 0.5), Math.ceil(levels.length / mostTested));
  const tested = stride === 1 ? sorted : filtered(levels, (_, i) => i % stride === 0).sort();
  const cells = cellsOf(tested, measurement, (below) => cellSize(below, tested.length));
  const cdf = measuredCdf(cellsOf(sorted, measurement, () => levels.length / CDF_POINTS));
  const independent = Math.min(levels.length / correlationTime, mostTested);
  const lowest = lostBelow(measurement);
  const logChanceOf: LogChance = ({ low, high }, { law, shift }) => {
    const each = offsets.map((offset) => logChance(law, low - shift - offset, high - shift - offset));
    return each.reduce(logAdd) - Math.log(offsets.length);
  };
  const ofCells: LogLikelihood = (law) =>
    cells.reduce((sum, cell) => sum + cell.count * logChanceOf(cell, law), -tested.length * logChanceKept(law, lowest));
  return (fitted) => {
    const cellTest = cellTestOf(fitted, cells, ofCells);
    return (law) => {
      const cdfError = largestGap(cdf, lowest, law, logChanceOf);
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
function largestGap(
  cdf: ReturnType<typeof measuredCdf>,
  lowest: number,
  law: LevelLaw,
  logChanceOf: LogChance,
): number {
  const logKept = logChanceKept(law, lowest);
  let [low, fitted, largest] = [lowest, 0, 0];
  for (const { level, share } of cdf) {
    fitted += Math.exp(logChanceOf({ low, high: level }, law) - logKept);
    largest = Math.max(largest, Math.abs(fitted - share));
    low = level;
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
