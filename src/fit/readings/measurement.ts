import { InputError } from "../../model/errors.js";
import { momentsOf } from "../estimation/moments.js";
import type { FitOptions, Rounding } from "../result.js";
import { correlationTime } from "./correlation.js";
import { DECIBEL, exponentOf, logPowerOf, type Span } from "./levels.js";
import { localMeans } from "./local-mean.js";
import { dithered, LIGHT_DITHER, ringSpans } from "./parts.js";
import type { Series } from "./series.js";

/** Just inside the range of `omega` in an expression. */
const MAX_DECADES = 29;

/** Levels below `edge` were lost, or if `clipped` are only known to lie there. */
export interface Floor {
  readonly edge: number;
  readonly clipped: boolean;
}

/** Readings as levels, ln(power / mean power). In this form neither their unit nor their scale is left. */
export interface Measurement {
  /** In the order of measuring. */
  readonly levels: Float64Array;
  readonly sorted: Float64Array;
  readonly variance: number;
  readonly meanPower: number;
  /** How many successive readings are worth one independent one. */
  readonly correlationTime: number;
  readonly rounding: Rounding | null;
  /** Set where I and Q were each rounded. */
  readonly levelOfPartStep: number | undefined;
  readonly window: number | undefined;
  readonly floor: Floor | undefined;
  /** The true levels that would be read as `level`. */
  spanOf(level: number): Span;
}

export function lostBelow({ floor }: Measurement): number {
  return floor && !floor.clipped ? floor.edge : -Infinity;
}

/** The edge of `absoluteFloor` is the logarithm of a power in the readings' own scale. */
export function measure(
  series: Series,
  { unit, window }: FitOptions,
  grid: Rounding | null,
  absoluteFloor?: Floor,
): Measurement {
  // A linear step has another width at every local mean, so it is not followed through a window.
  const rounding = window && grid?.scale === "linear" ? null : grid;
  // A reading that was rounded to 0 stands in the middle of its half step.
  const zero = unit === "dbm" ? 0 : (grid?.step ?? 0) / 4;
  const logPowers = (values: Float64Array): Float64Array => values.map((value) => logPowerOf(value || zero, unit));
  let levels = logPowers(series.values);
  // Without their rounding, the few magnitudes that weak parts can have would pass for the shape of the law.
  if (window && grid?.parts) levels = dithered(levels, logPowerOf(grid.step, unit), LIGHT_DITHER);
  if (window) levels = withoutLocalMean(levels, window);
  const sorted = window ? levels.toSorted() : logPowers(series.sorted);
  const logMean = logMeanPower(levels);
  for (let i = 0; i < levels.length; i++) {
    levels[i] -= logMean;
    sorted[i] -= logMean;
  }
  const floor = absoluteFloor && { ...absoluteFloor, edge: absoluteFloor.edge - logMean };
  const levelOfOneStep = rounding?.scale === "linear" ? logPowerOf(rounding.step, unit) - logMean : undefined;
  let roundingSpan = evenSpans((rounding?.step ?? 0) * DECIBEL);
  if (levelOfOneStep !== undefined) {
    roundingSpan = rounding?.parts ? ringSpans(levelOfOneStep) : linearSpans(exponentOf(unit), levelOfOneStep);
  }
  return {
    levels,
    sorted,
    variance: momentsOf(levels).variance,
    meanPower: Math.exp(logMean),
    correlationTime: correlationTime(levels),
    rounding,
    levelOfPartStep: rounding?.parts && levelOfOneStep,
    window,
    floor,
    spanOf: (level) =>
      floor?.clipped && level <= floor.edge ? { low: -Infinity, high: floor.edge } : roundingSpan(level),
  };
}

function withoutLocalMean(levels: Float64Array, window: number): Float64Array {
  const logMean = logMeanPower(levels);
  const powers = levels.map((level) => Math.max(Math.exp(level - logMean), 1e-300));
  return localMeans(powers, window).map((mean, i) => levels[i] - logMean - Math.log(mean));
}

function logMeanPower(levels: Float64Array): number {
  let top = -Infinity;
  let sum = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] > top) top = levels[i];
  for (let i = 0; i < levels.length; i++) sum += Math.exp(levels[i] - top);
  const logMean = top + Math.log(sum / levels.length);
  const decades = logMean / Math.LN10;
  if (Math.abs(decades) <= MAX_DECADES) return logMean;
  throw new InputError(
    `the mean power is about 1e${Math.round(decades)}, beyond 1e±${MAX_DECADES}; check the unit, or rescale the readings`,
  );
}

function evenSpans(width: number): (level: number) => Span {
  return (level) => ({ low: level - width / 2, high: level + width / 2 });
}

function linearSpans(exponent: number, levelOfOneStep: number): (level: number) => Span {
  const levelAt = (steps: number): number => levelOfOneStep + exponent * Math.log(steps);
  return (level) => {
    const steps = Math.exp((level - levelOfOneStep) / exponent);
    return steps < 0.5
      ? { low: -Infinity, high: levelAt(0.5) }
      : { low: levelAt(steps - 0.5), high: levelAt(steps + 0.5) };
  };
}
