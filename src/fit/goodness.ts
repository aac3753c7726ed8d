import { logIncompleteGamma } from "../analytic/numerics/gamma.js";
import { logAdd } from "../analytic/numerics/log-space.js";
import { cellsOf, levelsToCount, measuredCdf } from "./cells.js";
import { freeParameters } from "./estimates.js";
import { type LogLikelihood, likelihoodOf, logChance, type Observation } from "./likelihood.js";
import type { Measurement } from "./measurement.js";
import { Profile } from "./profile.js";
import type { GoodnessOfFit } from "./result.js";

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
  const tested = levelsToCount(measurement, Math.round(1.5 * measurement.correlationTime - 0.5));
  const cells = cellsOf(tested, measurement, (below) => cellSize(below, tested.length));
  const all = levelsToCount(measurement, 1);
  const cdf = measuredCdf(cellsOf(all, measurement, () => all.length / CDF_POINTS));
  return (fitted) => {
    const { law, shift } = fitted.bestLaw;
    const gaps = cdf.map(({ level, share }) => Math.abs(Math.exp(law.logCdf(level - shift)) - share));
    const pValue = pValueOf(fitted, cells, measurement);
    const verdict = pValue === null ? "untested" : pValue < TEST_LEVEL ? "rejected" : "plausible";
    return { verdict, pValue, cdfError: Math.max(0, ...gaps) };
  };
}

function pValueOf(fitted: Profile, cells: readonly Observation[], measurement: Measurement): number | null {
  const parameters = fitted.best.point.length + Number(fitted.candidate.fitsShape);
  if (cells.length - 1 <= parameters) return null;
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  const perfect = cells.reduce((sum, { count }) => sum + count * Math.log(count / total), 0);
  const logLikelihood = countLikelihood(cells, measurement);
  const refitted = new Profile(fitted.candidate, logLikelihood, measurement);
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

/** Off the grid, rounding and spreading each add a uniform error. Two shifts of the same variance stand for them. */
function countLikelihood(cells: readonly Observation[], { offGrid, spanOf }: Measurement): LogLikelihood {
  if (!offGrid) return likelihoodOf(cells);
  const blur = (spanOf(0).high - spanOf(0).low) / Math.sqrt(6);
  return ({ law, shift }) =>
    cells.reduce((sum, { low, high, count }) => {
      const [up, down] = [shift + blur, shift - blur].map((by) => logChance(law, low - by, high - by));
      return sum + count * (logAdd(up, down) - Math.LN2);
    }, 0);
}

function chiSquareTail(statistic: number, degrees: number): number {
  return statistic > 0 ? Math.exp(logIncompleteGamma(degrees / 2, Math.log(statistic / degrees), true)) : 1;
}
