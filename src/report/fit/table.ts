import type { FileFit } from "../../fit/readings/file.js";
import type { FamilyFit } from "../../fit/result.js";
import { brief } from "../../model/values/quantity.js";
import { alignColumns, plainText } from "../tables/columns.js";
import { counted, describeInterval, toWidth } from "../wording/digits.js";

/** Just under the 2 that a family pays for a parameter that it has no use for. */
const TIED_AIC = 1.9;

/** The fits as text for a terminal. The conclusion comes last, where it stays in view. */
export function fitTable(result: FileFit): string {
  const notes = familyNotes(result);
  const sections = [
    describeReadings(result),
    alignColumns(rankingRows(result)),
    alignColumns(parameterRows(result)),
    notes,
    [...result.warnings.map(({ message }) => `Warning: ${message}.`), ...conclusion(result)],
  ];
  const filled = sections.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

export function describeReadings({ source, readings, unit, rounding, window }: FileFit): string[] {
  const { file, column, name, skippedRows, firstSkippedLines } = source;
  const lines = [`${file}, column ${column}${name ? ` (${name})` : ""}: ${readings} readings, unit ${unit}`];
  if (skippedRows > 0) {
    const at = skippedRows === 1 ? "line" : "lines";
    const more = skippedRows > firstSkippedLines.length ? ", ..." : "";
    lines.push(
      `Skipped ${counted(skippedRows, "row")} without a reading (${at} ${firstSkippedLines.join(", ")}${more}).`,
    );
  }
  if (rounding)
    lines.push(`Taken as rounded to steps of ${brief(rounding.step, 3)}${rounding.scale === "dB" ? " dB" : ""}.`);
  if (window) lines.push(`The local mean over ${window} readings was removed, so omega is near 1.`);
  else if (unit === "dbm") lines.push("The mean power omega is in mW.");
  return lines.map(plainText);
}

/** A header, and a row for each family. */
export function rankingRows({ fits }: FileFit): string[][] {
  const rows = fits.map((fit) => {
    const { verdict, pValue, cdfError } = fit.goodnessOfFit;
    const excess = (fit.aic - fits[0].aic).toFixed(1);
    return [fit.family, excess, verdict, describePValue(pValue), cdfError.toFixed(4), fit.expression];
  });
  return [["family", "ΔAIC", "fit", "p", "CDF error", "expression"], ...rows];
}

export function parameterRows({ fits, confidence }: FileFit): string[][] {
  const header = ["family", `parameters [${100 * confidence}% interval]`];
  return [header, ...fits.map((fit) => [fit.family, describeParameters(fit)])];
}

export function familyNotes({ fits }: FileFit): string[] {
  return fits.flatMap(({ family, warnings }) => warnings.map(({ message }) => `${family}: ${message}.`));
}

/** Nothing is recommended where nothing fits, and a rejected family is passed over. */
export function conclusion({ fits, warnings }: FileFit): string[] {
  const [best, ...others] = fits.filter(({ goodnessOfFit }) => goodnessOfFit.verdict !== "rejected");
  if (!best || warnings.some(({ code }) => code === "no-fit")) return [];
  const standing = best === fits[0] ? "Best by AIC" : "Best of those not rejected";
  const rivals = others.filter(({ aic }) => aic < best.aic + TIED_AIC).map(({ family }) => family);
  const tie = rivals.length > 0 ? ` (about as good: ${rivals.join(", ")})` : "";
  return [`${standing}${tie}, at unit mean power for an experiment file:`, `  fading: ${best.normalizedExpression}`];
}

function describePValue(pValue: number | null): string {
  if (pValue === null) return "-";
  return pValue < 1e-4 ? "<0.0001" : brief(pValue, 2);
}

function describeParameters({ params, intervals }: FamilyFit): string {
  const described = Object.entries(params).map(([name, value]) => {
    const { low, high } = intervals[name];
    return `${name} ${toWidth(value, high - low)} ${describeInterval(low, high)}`;
  });
  return described.join("; ");
}
