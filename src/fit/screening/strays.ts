import { MIN_READINGS } from "../checks/check.js";
import { DECIBEL, logPowerOf } from "../readings/levels.js";
import { logPowerSpan } from "../readings/rounding.js";
import { type End, firstRuns, type Run, runsFrom } from "../readings/series.js";
import type { Rounding, Unit } from "../result.js";

/** A value at one end of the readings. */
export interface Stray extends Run {
  /** In dB, from the nearest of the rest. */
  readonly gap: number;
  /** That a tail like that of the rest would leave such a gap. */
  readonly chance: number;
}

/** So many distinct values at each end are examined, since one stray value can hide another. */
export const OUTER_VALUES = 4;
const NEIGHBOURS = 30;
const MIN_OTHER_VALUES = 3;
/** No tail is taken to fall faster than this, in levels: that of Rayleigh fading below, and half of it above. */
const LEAST_SCALE = { low: 1, high: 0.5 };

/** The outermost values, each with the most telling of the gaps that part it from the rest. */
export function straysAt(sorted: Float64Array, end: End, unit: Unit, rounding: Rounding | null): Stray[] {
  const runs = firstRuns(sorted, end, OUTER_VALUES + MIN_OTHER_VALUES);
  const outer = runs.slice(0, Math.max(0, runs.length - MIN_OTHER_VALUES));
  const sign = end === "low" ? 1 : -1;
  const readingAt = (rank: number): number => sorted[end === "low" ? rank : sorted.length - 1 - rank];
  const levelAt = (rank: number): number => logPowerOf(readingAt(rank), unit);
  let beyond = 0;
  const gaps = outer.map(({ value, count }) => {
    beyond += count;
    const rest = sorted.length - beyond;
    if (rest < MIN_READINGS) return { gap: 0, chance: 1 };
    const [own, next] = [value, readingAt(beyond)].map((reading) => logPowerSpan(reading, unit, rounding));
    const gap = Math.max(0, end === "low" ? next.low - own.high : own.low - next.high);
    // In an exponential tail, the spacing after the i-th level from the end is exponential with the mean scale/i
    // (Rényi 1953). So the neighbours give the scale, and the gap against their sum follows a Pareto law.
    const neighbours = Math.min(NEIGHBOURS, rest >> 1);
    let sum = 0;
    for (let i = beyond + 1; i <= beyond + neighbours; i++) sum += i * sign * (levelAt(i) - levelAt(i - 1));
    const chance = Math.max((1 + (beyond * gap) / sum) ** -neighbours, Math.exp((-beyond * gap) / LEAST_SCALE[end]));
    return { gap: gap / DECIBEL, chance: gap > 0 ? chance : 1 };
  });
  return outer.map((run, i) => ({ ...run, ...gaps.slice(i).reduce((a, b) => (b.chance < a.chance ? b : a)) }));
}

/** The share of the readings at each end in which piles are sought. Further in, many receivers favour some values. */
const TAIL_SHARE = 0.05;
const PILE = { least: 8, factor: 6, neighbours: 3 };

/** Values in a tail that are far commoner than those beside them. */
export function pilesAt(sorted: Float64Array, end: End): Run[] {
  const piles: Run[] = [];
  const recent: Run[] = [];
  let beyond = 0;
  for (const run of runsFrom(sorted, end)) {
    if (recent.push(run) > 2 * PILE.neighbours + 1) recent.shift();
    const middle = recent.at(-1 - PILE.neighbours);
    if (!middle) continue;
    if (beyond > TAIL_SHARE * sorted.length) break;
    const stands = (other: Run): boolean => other === middle || middle.count >= PILE.least + PILE.factor * other.count;
    if (recent.every(stands)) piles.push(middle);
    else beyond += middle.count;
  }
  return piles;
}
