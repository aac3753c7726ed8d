import { logIncompleteGamma } from "../../analytic/numerics/gamma.js";
import { logAdd } from "../../analytic/numerics/log-space.js";
import { cellsOf, countable, measuredCdf } from "../estimation/bins.js";
import type { LevelLaw } from "../estimation/candidates.js";
import { freeParameters } from "../estimation/estimates.js";
import { type LogLikelihood, logChance, type Observation } from "../estimation/likelihood.js";
import { Profile } from "../estimation/profile.js";
import type { Measurement, Span } from "../readings/measurement.js";
import type { GoodnessOfFit } from "../result.js";

export const TEST_LEVEL = 0.01;
/** The share of the false alarms that the check for outliers may add. */
const DRIFT_SHARE = 0.01;
const MIN_CELL = 5;
const MIN_TAIL_CELL = 10;
const MAX_MIDDLE_CELLS = 30;
const CDF_POINTS = 200;

/**
 * The likelihood-ratio χ² test on counts in cells. Each family is fitted again to those counts, which is what makes it
 * exact in large samples to take off a degree of freedom for each parameter (Fisher 1924; Chernoff and Lehmann 1954).
 * Correlated readings are thinned until they are nearly independent.
 */
export function goodnessTest(measurement: Measurement): (fitted: Profile) => GoodnessOfFit {
  const { levels, offsets } = countable(measurement);
  const stride = strideOf(measurement);
  const tested = stride === 1 ? levels : levels.filter((_, i) => i % stride === 0);
  const cells = cellsOf(tested, measurement, (below) => cellSize(below, tested.length));
  const cdf = measuredCdf(cellsOf(levels, measurement, () => levels.length / CDF_POINTS));
  return (fitted) => {
    const pValue = pValueOf(fitted, cells, offsets);
    const verdict = pValue === null ? "untested" : pValue < TEST_LEVEL ? "rejected" : "plausible";
    const fittedCdf = (high: number): number =>
      Math.exp(logChanceOf({ low: -Infinity, high }, fitted.bestLaw, offsets));
    const gaps = cdf.map(({ level, share }) => Math.abs(fittedCdf(level) - share));
    return { verdict, pValue, cdfError: Math.max(0, ...gaps) };
  };
}

/** A window bends the law by about 1/length, which a test on many more than length² readings would blame on the law. */
function strideOf({ levels, correlationTime, window = Infinity }: Measurement): number {
  const mostTested = 10 * (window / correlationTime) ** 2;
  return Math.max(Math.round(1.5 * correlationTime - 0.5), Math.ceil(levels.length / mostTested));
}

function pValueOf(fitted: Profile, cells: readonly Observation[], offsets: readonly number[]): number | null {
  const parameters = fitted.best.point.length + Number(fitted.candidate.fitsShape);
  if (cells.length - 1 <= parameters) return null;
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  const perfect = cells.reduce((sum, { count }) => sum + count * Math.log(count / total), 0);
  const logLikelihood: LogLikelihood = (model) =>
    cells.reduce((sum, cell) => sum + cell.count * logChanceOf(cell, model, offsets), 0);
  const refitted = new Profile(fitted.candidate, logLikelihood, fitted.measurement);
  const ofFamily = chiSquareTail(2 * (perfect - refitted.best.value), cells.length - 1 - freeParameters(refitted));
  // One outlier can drag the reported fit far from the refitted one, and leave the counts as they were.
  const ofDrift = chiSquareTail(2 * (refitted.best.value - logLikelihood(fitted.bestLaw)), parameters);
  return Math.min(ofFamily, ofDrift / DRIFT_SHARE);
}

/** Cells halve towards both ends, so that deep fades and peaks have a say. */
function cellSize(below: number, total: number): number {
  const middle = total / Math.min(MAX_MIDDLE_CELLS, 2 + 1.5 * Math.cbrt(total));
  return Math.max(MIN_CELL, Math.min(middle, Math.max(MIN_TAIL_CELL, Math.min(below, (total - below) / 2))));
}

function logChanceOf({ low, high }: Span, { law, shift }: LevelLaw, offsets: readonly number[]): number {
  const each = offsets.map((offset) => logChance(law, low - shift - offset, high - shift - offset));
  return each.reduce(logAdd) - Math.log(offsets.length);
}

function chiSquareTail(statistic: number, degrees: number): number {
  return statistic > 0 ? Math.exp(logIncompleteGamma(degrees / 2, Math.log(statistic / degrees), true)) : 1;
}
