// What the small panels under a figure show: how the cases differ, and how far the formula is off.
import type { Bracketed } from "../../compare/verdict.js";
import { errorRuler, linearRuler, logRuler, type Ruler } from "./axes.js";
import { hasTellingError, type Plot, type Reading, readingsOf } from "./plot.js";

/** Beyond this factor either way, a change in percent is hard to read. */
const MAX_FACTOR_IN_PERCENT = 10;

export interface LowerPanel {
  /** Of its values in the figure's data. */
  readonly field: string;
  readonly title: string;
  /** For the caption. */
  readonly meaning: string;
  readonly ruler: Ruler;
  /** The level that means "the same", and those of a tolerance. */
  readonly neutral: number;
  readonly limits: readonly number[];
  valueAt(reading: Reading): Bracketed | undefined;
}

function inPercent({ value, low, high }: Bracketed, origin = 0): Bracketed {
  return { value: 100 * (value - origin), low: 100 * (low - origin), high: 100 * (high - origin) };
}

/** Undefined if it is not wanted, or has nothing to show and is not to be drawn `evenIfEmpty`. */
export function errorPanel(plot: Plot, evenIfEmpty = false): LowerPanel | undefined {
  const readings = readingsOf(plot).filter(hasTellingError);
  if (plot.errors === false || plot.isSolution || (readings.length === 0 && !evenIfEmpty)) return undefined;
  const valueAt = (reading: Reading): Bracketed | undefined =>
    hasTellingError(reading) ? inPercent(reading.relativeError as Bracketed) : undefined;
  const tolerance = readings.at(0)?.tolerance;
  const limits = tolerance === undefined ? [] : [-100 * tolerance, 100 * tolerance];
  const errors = readings.map((reading) => ({ ...reading, ...(valueAt(reading) as Bracketed) }));
  const claim = plot.source === "formula" ? "your formula" : (plot.source ?? "formula");
  const meaning = `the model error: ${claim} / simulated − 1`;
  const ruler = errorRuler(errors, limits);
  return { field: "error", title: "Model error (%)", meaning, ruler, neutral: 0, limits, valueAt };
}

/** With `against`: the change in percent, or the ratio if it is large, or the difference if some point has no ratio. */
export function contrastPanel(plot: Plot): LowerPanel | undefined {
  const readings = readingsOf(plot).filter(({ difference }) => Number.isFinite(difference?.value));
  if (readings.length === 0) return undefined;
  const panel = (field: string, title: string, phrase: string, valueAt: LowerPanel["valueAt"]): LowerPanel => {
    const meaning = `the ${phrase} ${plot.against}${readings[0].comparedByFormula ? ", by the formulas" : ""}`;
    const found = readings.flatMap((reading) => valueAt(reading) ?? []);
    const ends = found.flatMap(({ value, low, high }) => [value, low, high]).filter(Number.isFinite);
    const isRatio = field === "ratio";
    const ruler = isRatio ? logRuler([1, ...ends.filter((end) => end > 0)], 4) : linearRuler([0, ...ends], 4);
    return { field, title, meaning, ruler, neutral: isRatio ? 1 : 0, limits: [], valueAt };
  };
  const ratios = readings.map(({ ratio }) => ratio?.value ?? Infinity);
  if (!ratios.every(Number.isFinite)) {
    const title = plot.isSolution && plot.y.inDecibels ? "Difference (dB)" : "Difference";
    return panel("difference", title, "difference from", ({ difference }) => difference);
  }
  const isLarge = ratios.some((ratio) => Math.max(ratio, 1 / ratio) > MAX_FACTOR_IN_PERCENT);
  if (isLarge && ratios.every((ratio) => ratio > 0)) return panel("ratio", "Ratio", "ratio to", ({ ratio }) => ratio);
  return panel("change", "Change (%)", "change from", ({ ratio }) => ratio && inPercent(ratio, 1));
}
