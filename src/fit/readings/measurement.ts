import { InputError } from "../../model/errors.js";
import { checkedReadings } from "../checks/check.js";
import { momentsOf } from "../estimation/moments.js";
import type { FitOptions, Rounding, Unit } from "../result.js";
import { correlationTime } from "./correlation.js";
import { localMeans } from "./local-mean.js";
import { findRounding } from "./rounding.js";

/** One decibel, as a difference of levels. */
export const DECIBEL = Math.LN10 / 10;
/** Just inside the range of `omega` in an expression. */
const MAX_DECADES = 29;

/** The levels from `low` to `high`. They are equal for a reading that is exact. */
export interface Span {
  readonly low: number;
  readonly high: number;
}

/** Readings as levels, ln(power / mean power). In this form neither their unit nor their scale is left. */
export interface Measurement {
  /** In the order of measuring. */
  readonly levels: Float64Array;
  readonly variance: number;
  readonly meanPower: number;
  /** How many successive readings are worth one independent one. */
  readonly correlationTime: number;
  readonly rounding: Rounding | null;
  readonly window: number | undefined;
  /** The true levels that would be read as `level`. */
  spanOf(level: number): Span;
}

export function measurementOf(readings: ArrayLike<number>, options: FitOptions): Measurement {
  const values = checkedReadings(readings, options);
  const { unit, window } = options;
  const found = findRounding(values, unit);
  // A linear step has another width at every local mean, so it is not followed through a window.
  const rounding = window && found?.scale === "linear" ? null : found;
  const raw = logPowers(values, unit, rounding);
  const absolute = window ? withoutLocalMean(raw, window) : raw;
  const logMean = logMeanPower(absolute);
  const levels = absolute.map((level) => level - logMean);
  return {
    levels,
    variance: momentsOf(levels).variance,
    meanPower: Math.exp(logMean),
    correlationTime: correlationTime(levels),
    rounding,
    window,
    spanOf:
      rounding?.scale === "linear"
        ? linearSpans(exponentOf(unit), exponentOf(unit) * Math.log(rounding.step) - logMean)
        : evenSpans((rounding?.step ?? 0) * DECIBEL),
  };
}

function exponentOf(unit: Unit): number {
  return unit === "envelope" ? 2 : 1;
}

function logPowers(values: Float64Array, unit: Unit, rounding: Rounding | null): Float64Array {
  if (unit === "dbm") return values.map((value) => value * DECIBEL);
  if (!rounding && values.includes(0)) {
    throw new InputError(
      `reading ${values.indexOf(0) + 1} is 0, which no fading law gives; ` +
        "leave out zeros that mark lost packets, or save the readings with more digits",
    );
  }
  // A reading that was rounded to 0 stands in the middle of its half step.
  const zero = (rounding?.step ?? 0) / 4;
  return values.map((value) => exponentOf(unit) * Math.log(value || zero));
}

function withoutLocalMean(levels: Float64Array, window: number): Float64Array {
  const logMean = logMeanPower(levels);
  const powers = levels.map((level) => Math.max(Math.exp(level - logMean), 1e-300));
  return localMeans(powers, window).map((mean, i) => levels[i] - logMean - Math.log(mean));
}

function logMeanPower(levels: Float64Array): number {
  const top = levels.reduce((a, b) => Math.max(a, b));
  const logMean = top + Math.log(levels.reduce((sum, level) => sum + Math.exp(level - top), 0) / levels.length);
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
