import { InputError, quote } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import { type FitOptions, UNITS, type Unit } from "../result.js";

const MIN_READINGS = 5;
const MIN_WINDOW = 10;
const MAX_DBM = 290;
/** Levels that all lie this close above 0 dBm are linear values. */
const LINEAR_LOOKING_DBM = 0.01;

/** The readings as an array of their own, once they and the options are known to make sense. */
export function checkedReadings(readings: ArrayLike<number>, options: FitOptions): Float64Array {
  checkOptions(options);
  if (typeof readings !== "object" || typeof readings?.length !== "number") {
    throw new InputError(`the readings must be an array of numbers, got ${quote(readings)}`);
  }
  const values = new Float64Array(readings.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(readings[i])) {
      throw new InputError(`reading ${i + 1} is ${quote(readings[i])}; leave out what is not a finite number`);
    }
    values[i] = readings[i];
  }
  checkUnit(values, options.unit);
  checkAmount(values, options.window);
  return values;
}

function checkOptions(options: FitOptions): void {
  const { unit, window, ...others } = options ?? {};
  if (!UNITS.includes(unit)) {
    throw new InputError(`the unit must be one of ${UNITS.join(", ")}, got ${quote(unit)}; it is never guessed`);
  }
  if (window !== undefined && !(Number.isInteger(window) && window >= MIN_WINDOW)) {
    throw new InputError(`the window must be a whole number of readings, ${MIN_WINDOW} or more, got ${quote(window)}`);
  }
  const [unknown] = Object.keys(others);
  if (unknown) throw new InputError(`there is no option ${quote(unknown)}; the options are unit and window`);
}

function checkUnit(values: Float64Array, unit: Unit): void {
  const index = values.findIndex((value) => (unit === "dbm" ? Math.abs(value) > MAX_DBM : value < 0));
  if (index >= 0) {
    const cause =
      unit === "dbm"
        ? "which is no level in dBm; if the readings are linear, use the unit power or envelope"
        : `but no ${unit} is negative; if the readings are in dB or dBm, use the unit dbm`;
    throw new InputError(`reading ${index + 1} is ${brief(values[index])}, ${cause}`);
  }
  const looksLinear =
    values.some((value) => value > 0) && values.every((value) => value >= 0 && value < LINEAR_LOOKING_DBM);
  if (unit === "dbm" && looksLinear) {
    throw new InputError(
      `all readings lie between 0 and ${LINEAR_LOOKING_DBM}, as linear values do; use the unit power or envelope`,
    );
  }
}

function checkAmount(values: Float64Array, window = 0): void {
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
