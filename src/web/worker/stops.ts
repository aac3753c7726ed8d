import { roundOff } from "../../model/values/quantity.js";

/** Round numbers about 12% apart, so that a slider is logarithmic and still writes short values. */
const DECADE = [1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9];
/** A slider reaches this factor to either side of its anchor. */
const REACH = 30;
const DECIBELS = { from: -20, to: 40, reach: 20, step: 0.5 };
/** Every count up to this has a stop. */
const SMALL_COUNTS = 20;
/** In metres, to each side. */
const SMALLEST_MAP = 100;

function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
}

function roundNumbers(from: number, to: number): number[] {
  return steps(Math.floor(Math.log10(from)), Math.floor(Math.log10(to)), 1)
    .flatMap((exponent) => DECADE.map((digits) => Number(`${digits}e${exponent}`)))
    .filter((value) => value >= from && value <= to);
}

export function decibelStops(anchor: number): number[] {
  const { from, to, reach, step } = DECIBELS;
  return steps(Math.min(from, Math.round(anchor) - reach), Math.max(to, Math.round(anchor) + reach), step);
}

/** Powers of two are among them, for the sake of windows and payloads. */
export function wholeStops(anchor: number): number[] {
  const [from, to] = [anchor / REACH, Math.max(anchor * REACH, 5 * SMALL_COUNTS)];
  const binary = steps(0, 12, 1).map((exponent) => 1 << exponent);
  const stops = [...steps(0, SMALL_COUNTS, 1), ...binary, ...roundNumbers(SMALL_COUNTS, to)];
  return stops.filter((value) => Number.isInteger(value) && value >= Math.floor(from) && value <= to);
}

/** They include 0, and go below it unless the anchor is positive. */
export function realStops(anchor: number): number[] {
  const size = Math.abs(anchor) || 1;
  const stops = roundNumbers(Math.max(size / REACH, 1e-300), Math.min(size * REACH, 1e300));
  return [0, ...stops, ...(anchor > 0 ? [] : stops.map((value) => -value))];
}

/** Evenly spaced, to both sides of 0. */
export function coordinateStops(anchor: number): number[] {
  const reach = Math.max(SMALLEST_MAP, 2 * Math.abs(anchor));
  const step = 10 ** Math.round(Math.log10(reach / SMALLEST_MAP));
  const count = Math.ceil(reach / step);
  return steps(-count * step, count * step, step);
}

/** For a number that lies between 0 and 1, such as a probability. */
export function shareStops(): number[] {
  return steps(0, 1, 0.02).map(roundOff);
}

/** For a key that takes only certain values, such as the data rates, bandwidths and guard intervals of a PHY. */
export function listedStops(anchor: number): number[] {
  return [...steps(0, 60, 0.5), ...steps(-3, 3, 1).map((exponent) => anchor * 2 ** exponent)];
}
