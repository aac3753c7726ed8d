import type { LogLaw } from "../../analytic/expression/log-law.js";
import { logAdd, logComplement } from "../../analytic/numerics/log-space.js";
import { DECIBEL, type Measurement, type Span } from "../readings/measurement.js";
import type { LevelLaw } from "./candidates.js";
import { momentsOf } from "./moments.js";

/** So many readings fell in a span. */
export interface Observation extends Span {
  readonly count: number;
}

export type LogLikelihood = (model: LevelLaw) => number;

export function likelihoodOf(observations: readonly Observation[]): LogLikelihood {
  return ({ law, shift }) => {
    let sum = 0;
    for (const { low, high, count } of observations) {
      sum +=
        count * (low === high ? logDensityPerDecibel(law, low - shift) : logChance(law, low - shift, high - shift));
    }
    return sum;
  };
}

function logDensityPerDecibel(law: LogLaw, level: number): number {
  return law.logDensity(level) + Math.log(DECIBEL);
}

const GAUSS_RULE = [-1, 0, 1].map((side) => ({
  node: 0.5 + side * Math.sqrt(0.15),
  logWeight: Math.log((side ? 5 : 8) / 18),
}));
const MAX_PANELS = 8;

/** ln P(low < level ≤ high). Over a narrow span the three-point Gauss rule is quicker than tails, and cannot cancel. */
export function logChance(law: LogLaw, low: number, high: number): number {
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

/**
 * A few hundred observations with the same likelihood as all the readings. Those in each narrow bin give way to two
 * that share their first three moments. The error then is about n·width⁴/4000, or 0.03.
 */
export function condense({ levels, variance, spanOf }: Measurement): Observation[] {
  const sorted = levels.toSorted();
  const width = Math.min(1, Math.sqrt(variance)) * Math.min(0.3, (100 / sorted.length) ** 0.25);
  const observations: Observation[] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (end < sorted.length && sorted[end] - sorted[start] <= width) end++;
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
