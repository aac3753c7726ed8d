import { InputError, quote } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import type { Parts } from "../readings/parts.js";
import { countOf } from "../readings/series.js";
import { type FitOptions, type Readings, UNITS, type Unit } from "../result.js";

export const MIN_READINGS = 5;
const MIN_WINDOW = 10;
const MAX_DBM = 290;
/** Levels that all lie this close above 0 dBm are linear values. */
const LINEAR_LOOKING_DBM = 0.01;

/** The readings as numbers of their own, where a complex one gives its magnitude. */
export function checkedReadings(readings: Readings, options: FitOptions, parts: Parts): Float64Array {
  checkOptions(options);
  if (typeof readings !== "object" || typeof readings?.length !== "number") {
    throw new InputError(`the readings must be an array of numbers, got ${quote(readings)}`);
  }
  const values = new Float64Array(readings.length);
  for (let i = 0; i < values.length; i++) {
    const value = options.unit === "iq" ? magnitudeAt(readings, i, parts) : readings[i];
    if (typeof value !== "number" || !Number.isFinite(value)) {
      const hint = partsOf(value) ? "for complex readings use the unit iq" : "leave out what is not a finite number";
      throw new InputError(`reading ${i + 1} is ${quote(value)}; ${hint}`);
    }
    values[i] = value;
  }
  return values;
}

function partsOf(reading: unknown): [re: number, im: number] | undefined {
  const { re, im } = Object(reading);
  const parts = Array.isArray(reading) ? reading : [re, im];
  return parts.length === 2 && parts.every(Number.isFinite) ? [parts[0], parts[1]] : undefined;
}

function magnitudeAt(readings: Readings, index: number, parts: Parts): number {
  const pair = partsOf(readings[index]);
  if (pair) return parts.magnitudeOf(...pair);
  throw new InputError(
    `reading ${index + 1} is ${quote(readings[index])}; with the unit iq, give each as [re, im] or { re, im }`,
  );
}

export function checkOptions(options: FitOptions): void {
  const { unit, window, missing = [], floor, ...others } = options ?? {};
  if (!UNITS.includes(unit)) {
    throw new InputError(`the unit must be one of ${UNITS.join(", ")}, got ${quote(unit)}; it is never guessed`);
  }
  if (window !== undefined && !(Number.isInteger(window) && window >= MIN_WINDOW)) {
    throw new InputError(`the window must be a whole number of readings, ${MIN_WINDOW} or more, got ${quote(window)}`);
  }
  if (!Array.isArray(missing) || !missing.every(Number.isFinite)) {
    throw new InputError(`missing must be a list of numbers, such as [-200], got ${quote(missing)}`);
  }
  if (floor !== undefined && !(Number.isFinite(floor) && (unit === "dbm" || floor > 0))) {
    const kind = unit === "dbm" ? "a number" : "a number above 0";
    throw new InputError(`the floor must be ${kind}, in the unit of the readings, got ${quote(floor)}`);
  }
  if (floor !== undefined && window !== undefined) {
    throw new InputError(
      "a floor and a window cannot be combined, since the floor also raises the local mean; " +
        "fit a stretch with a steady mean with the floor, or a stretch well above the floor with the window",
    );
  }
  const [unknown] = Object.keys(others);
  if (unknown) {
    throw new InputError(`there is no option ${quote(unknown)}; the options are unit, window, missing and floor`);
  }
}

/** `kept` are the readings that remain, in ascending order. A refusal counts among all of them. */
export function checkUnit(kept: Float64Array, all: Float64Array, unit: Unit): void {
  const [least, most] = [kept[0], kept[kept.length - 1]];
  if (contradicts(least, unit) || contradicts(most, unit)) {
    const index = all.findIndex((value) => contradicts(value, unit) && countOf(kept, value) > 0);
    const cause =
      unit === "dbm"
        ? "which is no level in dBm; if the readings are linear, use the unit power or envelope"
        : `but no ${unit} is negative; if the readings are in dB or dBm, use the unit dbm, and for I and Q the unit iq`;
    throw new InputError(`reading ${index + 1} is ${brief(all[index])}, ${cause}`);
  }
  if (unit === "dbm" && least >= 0 && most > 0 && most < LINEAR_LOOKING_DBM) {
    throw new InputError(
      `all readings lie between 0 and ${LINEAR_LOOKING_DBM}, as linear values do; use the unit power or envelope`,
    );
  }
}

export function contradicts(value: number, unit: Unit): boolean {
  return unit === "dbm" ? Math.abs(value) > MAX_DBM : value < 0;
}

export function checkAmount(values: Float64Array, window = 0): void {
  if (values.length < MIN_READINGS) {
    throw new InputError(`too few readings: a fit needs at least ${MIN_READINGS}, and got ${values.length}`);
  }
  const [first] = values;
  const second = values.find((value) => value !== first);
  if (second === undefined) {
    throw new InputError(
      `the readings are constant at ${brief(first)}, so there is no fading to fit; use the model none`,
    );
  }
  if (values.every((value) => value === first || value === second)) {
    throw new InputError(
      `the readings take only the values ${brief(first)} and ${brief(second)}, which show no shape; ` +
        "measure with a finer resolution",
    );
  }
  if (window > values.length) {
    throw new InputError(`the window of ${window} is longer than the ${values.length} readings; shorten it`);
  }
}
