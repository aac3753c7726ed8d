import { InputError } from "../../model/errors.js";
import { checkAmount, checkUnit, contradicts, MIN_READINGS } from "../checks/check.js";
import { stepBehind } from "../readings/parts.js";
import { findRounding } from "../readings/rounding.js";
import { countBelow, countOf, filtered, firstRuns, type Run, type Series } from "../readings/series.js";
import type { FitOptions, LeftOut, Rounding, Unit } from "../result.js";
import { OUTER_VALUES, pilesAt, type Stray, straysAt } from "./strays.js";

/** A value, how often it occurs, and its first index among all the readings. */
export interface Flagged extends Run {
  readonly index: number;
}

/** The readings that will be fitted, and what was noticed about the others. */
export interface Screened extends Series {
  readonly rounding: Rounding | null;
  readonly leftOut: (Flagged & Pick<LeftOut, "reason">)[];
  /** Kept, though they lie `gap` dB from the rest or, without a gap, pile up in a tail. */
  readonly doubtful: (Flagged & { readonly gap?: number })[];
}

/** From thermal noise in 1 Hz to 100 W. */
const MEASURABLE_DBM = { min: -174, max: 50 };
/** The chances below which a gap is taken seriously: for any value, and for a usual code that could also be a reading. */
const CHANCE = { doubtful: 5e-4, code: 1e-5 };
/** Closer to the rest than this, a value does no harm that the test of fit would miss. */
const LEAST_GAP_DB = 6;
const MAX_NEGATIVE_CODES = 2;

/** Sets aside the values that are not readings. Only what loggers write is ever left out unasked, never a mere deep fade. */
export function screen(
  all: Float64Array,
  { unit, window, missing = [], floor }: FitOptions,
  partStep?: number,
): Screened {
  let sorted: Float64Array = all.toSorted();
  const flag = <T extends Run>(run: T): T & Flagged => ({ ...run, index: all.indexOf(run.value) });
  const leftOut: Screened["leftOut"] = [];
  const leaveOut = (values: readonly number[], reason: LeftOut["reason"]): void => {
    const present = [...new Set(values)]
      .map((value) => ({ value, count: countOf(sorted, value) }))
      .filter(({ count }) => count > 0);
    leftOut.push(...present.map((run) => ({ ...flag(run), reason })));
    if (present.length > 0) sorted = filtered(sorted, (value) => !values.includes(value));
  };
  leaveOut(missing, "missing");
  if (unit !== "dbm") leaveOut(negativeCodes(sorted), "impossible");
  const step = floor === undefined ? (unit === "envelope" ? stepBehind(sorted) : partStep) : undefined;
  const ofParts = step ? ({ step, scale: "linear", parts: true } as const) : undefined;
  const grid = ofParts ?? findRounding(innerPart(sorted), unit);
  const zeros = unit === "dbm" || floor !== undefined ? 0 : countOf(sorted, 0);
  if (
    zeros > 0 &&
    sorted[0] === 0 &&
    (step ? zerosPileUp(sorted, step) : findRounding(sorted, unit)?.scale !== "linear")
  ) {
    if (sorted.length - zeros < MIN_READINGS) throw zeroRefusal(all);
    leaveOut([0], "impossible");
  }
  const strays = (): Stray[] =>
    ENDS.flatMap((end) => straysAt(sorted, end, unit, grid)).filter(({ value }) => value !== floor);
  leaveOut(
    strays()
      .filter((stray) => isImpossible(stray, unit))
      .map(({ value }) => value),
    "impossible",
  );

  const dropped = leftOut.map(({ value }) => value);
  const values = dropped.length > 0 ? filtered(all, (value) => !dropped.includes(value)) : all;
  checkUnit(sorted, all, unit);
  checkAmount(values, window);
  const far = strays().filter(({ chance, gap }) => chance < CHANCE.doubtful && gap >= LEAST_GAP_DB);
  // A pile at the very bottom is a floor, which has a hint of its own. Rounded parts give some magnitudes in many ways.
  const piles = ENDS.flatMap((end) => (ofParts ? [] : pilesAt(sorted, end))).filter(
    ({ value }) => value > sorted[0] && !far.some((stray) => stray.value === value),
  );
  const doubtful = [...far, ...piles].filter(({ value }) => value > (floor ?? -Infinity)).map(flag);
  return { values, sorted, rounding: ofParts ?? findRounding(sorted, unit), leftOut, doubtful };
}

const ENDS = ["low", "high"] as const;
/** Enough to show a grid. */
const GRID_READINGS = 1e5;

/** Without the values that may be strays, which need not lie on the grid of the rest. */
function innerPart(sorted: Float64Array): Float64Array {
  const [low, high] = ENDS.map((end) =>
    firstRuns(sorted, end, OUTER_VALUES).reduce((sum, { count }) => sum + count, 0),
  );
  const inner = sorted.subarray(low, Math.min(sorted.length - high, low + GRID_READINGS));
  return firstRuns(inner, "low", OUTER_VALUES).length === OUTER_VALUES ? inner : sorted;
}

/** Zeros that outnumber the eight points around them are padding or lost packets, unless the whole signal is that weak. */
function zerosPileUp(sorted: Float64Array, step: number): boolean {
  const [zeros, central] = [countOf(sorted, 0), countBelow(sorted, 1.5 * step)];
  const around = central - zeros;
  return zeros > around + MIN_READINGS + 3 * Math.sqrt(around) && around < sorted.length - central;
}

/** Such as -1 among powers. More kinds of negative value show that the unit is wrong. */
function negativeCodes(sorted: Float64Array): number[] {
  const negative = countBelow(sorted, 0);
  const values = firstRuns(sorted.subarray(0, negative), "low", MAX_NEGATIVE_CODES + 1).map(({ value }) => value);
  const areCodes = values.length <= MAX_NEGATIVE_CODES && values.every((value) => value === -1 || isCode(value));
  return areCodes && sorted.length - negative >= MIN_READINGS ? values : [];
}

/** A whole number that a programmer would pick: a multiple of 50, a row of nines, or the end of a binary range. */
function isCode(value: number): boolean {
  const size = Math.abs(value);
  const binary = size >= 127 && [size, size + 1].some((end) => Number.isInteger(Math.log2(end)));
  return size % 50 === 0 || /^9{2,}(?:\.9+)?$/.test(String(size)) || binary;
}

function isImpossible({ value, count, chance, gap }: Stray, unit: Unit): boolean {
  if (gap < LEAST_GAP_DB) return false;
  if (unit !== "dbm") return isCode(value) && chance < CHANCE.code;
  if (value >= MEASURABLE_DBM.min && value <= MEASURABLE_DBM.max)
    return [0, -127, -128].includes(value) && chance < CHANCE.code;
  if (isCode(value)) return chance < CHANCE.doubtful;
  return (count > 2 || contradicts(value, unit)) && chance < CHANCE.code;
}

function zeroRefusal(all: Float64Array): InputError {
  return new InputError(
    `reading ${all.indexOf(0) + 1} is 0, which no fading law gives; ` +
      "leave out zeros that mark lost packets, or save the readings with more digits",
  );
}
