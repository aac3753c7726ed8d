import { momentsOf } from "../estimation/moments.js";
import { correlationTime } from "../readings/correlation.js";
import { DECIBEL } from "../readings/levels.js";
import { chiSquareTail } from "./goodness.js";

/** Groups differ clearly when chance would part them this rarely, and by this many dB or more. */
const CLEAR = { chance: 1e-4, decibels: 0.5 };
const MIN_GROUP = 5;

/** By how many dB the groups differ in their mean level or, failing that, in their depth of fading. */
export interface Difference {
  readonly of: "mean level" | "depth of fading";
  readonly decibels: number;
}

/** `groups[i]` is the group of `levels[i]`. The depth is the mean distance from the group's mean (Levene 1960). */
export function differenceBetween(levels: Float64Array, groups: Uint8Array): Difference | undefined {
  const ofLevels = varianceAnalysis(levels, groups);
  if (ofLevels.decibels) return { of: "mean level", decibels: ofLevels.decibels };
  const { decibels } = varianceAnalysis(ofLevels.residuals.map(Math.abs), groups);
  return decibels ? { of: "depth of fading", decibels } : undefined;
}

/** The range of the group means where it is clear, else 0. Correlation within the groups is allowed for. */
function varianceAnalysis(values: Float64Array, groups: Uint8Array): { decibels: number; residuals: Float64Array } {
  const [sums, counts] = [new Float64Array(256), new Float64Array(256)];
  for (let i = 0; i < values.length; i++) {
    sums[groups[i]] += values[i];
    counts[groups[i]]++;
  }
  const means = sums.map((sum, group) => sum / counts[group]);
  const residuals = values.map((value, i) => value - means[groups[i]]);
  const large = [...counts.keys()].filter((group) => counts[group] >= MIN_GROUP);
  const decibels =
    (Math.max(...large.map((group) => means[group])) - Math.min(...large.map((group) => means[group]))) / DECIBEL;
  if (!(decibels >= CLEAR.decibels)) return { decibels: 0, residuals };
  const { mean } = momentsOf(values);
  const between = large.reduce((sum, group) => sum + counts[group] * (means[group] - mean) ** 2, 0);
  const within = momentsOf(residuals).variance * correlationTime(residuals);
  return { decibels: chiSquareTail(between / within, large.length - 1) < CLEAR.chance ? decibels : 0, residuals };
}
