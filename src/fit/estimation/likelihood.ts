import type { LogLaw } from "../../analytic/expression/log-law.js";
import type { LevelLaw } from "../../analytic/laws/fitting.js";
import { logAdd, logComplement } from "../../analytic/numerics/log-space.js";
import { DECIBEL, type Span } from "../readings/levels.js";
import type { Measurement } from "../readings/measurement.js";
import { momentsOf } from "./moments.js";

/** So many readings fell in a span. */
export interface Observation extends Span {
  readonly count: number;
}

export type LogLikelihood = (model: LevelLaw) => number;

/** Where readings below a level were lost, each chance is divided by that of a reading above it. */
export function likelihoodOf(observations: readonly Observation[], lostBelow: number): LogLikelihood {
  const total = totalOf(observations);
  return ({ law, shift }) => {
    let sum = -total * logChanceKept({ law, shift }, lostBelow);
    const logChanceOf = ({ low, high, pieces }: Span): number => {
      if (pieces) return pieces.map((piece) => Math.log(piece.share) + logChanceOf(piece)).reduce(logAdd);
      return low === high ? logDensityPerDecibel(law, low - shift) : logChance(law, low - shift, high - shift);
    };
    for (const observation of observations) sum += observation.count * logChanceOf(observation);
    return sum;
  };
}

export function totalOf(observations: readonly Observation[]): number {
  return observations.reduce((sum, { count }) => sum + count, 0);
}

export function logChanceKept({ law, shift }: LevelLaw, lostBelow: number): number {
  return lostBelow === -Infinity ? 0 : law.logSf(lostBelow - shift);
}

function logDensityPerDecibel(law: LogLaw, level: number): number {
  return law.logDensity(level) + Math.log(DECIBEL);
}

export const GAUSS_RULE = [-1, 0, 1].map((side) => ({
  node: 0.5 + side * Math.sqrt(0.15),
  logWeight: Math.log((side ? 5 : 8) / 18),
}));
const MAX_PANELS = 8;
/** Over this share of a law's width, the midpoint rule is good to about 1e-8. */
const TINY_SPAN = 5e-4;

/** ln P(low < level ≤ high). Over a narrow span the three-point Gauss rule is quicker than tails, and cannot cancel. */
export function logChance(law: LogLaw, low: number, high: number): number {
  if (high - low < TINY_SPAN * law.width) return law.logDensity((low + high) / 2) + Math.log(high - low);
  const panels = Math.ceil((high - low) / law.width);
  if (panels > MAX_PANELS) return logChanceFromTails(law, low, high);
  const width = (high - low) / panels;
  let logSum = -Infinity;
  for (let panel = 0; panel < panels; panel++) {
    for (const { node, logWeight } of GAUSS_RULE) {
      logSum = logAdd(logSum, logWeight + law.logDensity(low + (panel + node) * width));
    }
  }
  return logSum + Math.log(width);
}

function logChanceFromTails(law: LogLaw, low: number, high: number): number {
  if (low === -Infinity) return law.logCdf(high);
  if (high === Infinity) return law.logSf(low);
  const [larger, smaller] =
    low + high < 2 * law.centre ? [law.logCdf(high), law.logCdf(low)] : [law.logSf(low), law.logSf(high)];
  return larger === -Infinity ? larger : larger + logComplement(smaller - larger);
}

/** In standard deviations of the levels. */
const WIDEST_BIN = 0.3;
const BIN_ERROR = 2;

/**
 * A few hundred observations with the same likelihood as all the readings. Those in each narrow bin give way to two
 * that share their first three moments. A bin then errs by about count·width⁴/4000, which is kept below 0.0005.
 */
export function condense({ sorted, variance, spanOf, floor }: Measurement): Observation[] {
  const unit = Math.min(1, Math.sqrt(variance));
  const observations: Observation[] = [];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    const widest = floor?.clipped && sorted[start] <= floor.edge ? 0 : WIDEST_BIN;
    for (; end < sorted.length; end++) {
      if (sorted[end] === sorted[end - 1]) continue;
      const width = (sorted[end] - sorted[start]) / unit;
      if (width > widest || (end - start) * (width * width) ** 2 > BIN_ERROR) break;
    }
    for (const [level, count] of gaussPair(sorted.subarray(start, end))) observations.push({ ...spanOf(level), count });
  }
  return observations;
}

function gaussPair(bin: Float64Array): [level: number, count: number][] {
  if (bin[bin.length - 1] - bin[0] < 1e-12) return [[bin[0], bin.length]];
  const { mean, variance, third } = momentsOf(bin);
  const lean = third / (2 * variance);
  const reach = Math.sqrt(variance + lean * lean);
  return [-1, 1].map((side) => [mean + lean + side * reach, (bin.length * (reach - side * lean)) / (2 * reach)]);
}
