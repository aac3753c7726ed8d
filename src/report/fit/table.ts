import { shortlist } from "../../fit/checks/recommendation.js";
import type { FileFit, Outcome } from "../../fit/files/file.js";
import type { FamilyFit } from "../../fit/result.js";
import { quote } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import { toJson } from "../data/json.js";
import { alignColumns, plainText } from "../tables/columns.js";
import { counted, describeInterval, toWidth } from "../wording/digits.js";

/** With `--by`, the fits of the groups are listed under `groups`. */
export function fitJson(outcomes: readonly Outcome[], by: string | undefined): string {
  const results = outcomes.map((outcome) => ("result" in outcome ? outcome.result : outcome));
  return toJson(by === undefined ? results[0] : { format: 1, by, groups: results });
}

export function fitTables(outcomes: readonly Outcome[]): string {
  const tables = outcomes.map((outcome) =>
    "result" in outcome ? fitTable(outcome.result) : `${describeRefusal(outcome)}\n`,
  );
  return tables.join("\n\n");
}

export function describeRefusal({ group, refused }: { group: string; refused: string }): string {
  return plainText(`Group ${quote(group)} was not fitted: ${refused}.`);
}

/** The fits as text for a terminal. The conclusion comes last, where it stays in view. */
export function fitTable(result: FileFit): string {
  const notes = familyNotes(result);
  const sections = [
    describeReadings(result),
    alignColumns(rankingRows(result)),
    alignColumns(parameterRows(result)),
    notes,
    [...result.warnings.map(({ message }) => plainText(`Warning: ${message}.`)), ...conclusion(result)],
  ];
  const filled = sections.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

export function describeReadings({
  source,
  readings,
  unit,
  rounding,
  window,
  group,
  leftOut,
  floor,
}: FileFit): string[] {
  const { file, sheet, column, name, where = [], skippedRows, firstSkippedLines } = source;
  const parts = [
    file,
    sheet !== undefined && `sheet ${quote(sheet)}`,
    `column ${column}${name ? ` (${name})` : ""}`,
    ...where.map((condition) => `where ${condition.name} is ${quote(condition.value)}`),
    group !== undefined && `group ${quote(group)}`,
  ];
  const lines = [`${parts.filter(Boolean).join(", ")}: ${readings} readings, unit ${unit}`];
  for (const { value, count } of leftOut.filter(({ reason }) => reason === "missing")) {
    lines.push(`Left out ${counted(count, "reading")} of ${value} as missing.`);
  }
  for (const { value } of leftOut.filter(({ reason }) => reason === "influential")) {
    lines.push(`Left out 1 reading of ${value}, which alone would decide the result.`);
  }
  if (floor?.weaker === "clipped")
    lines.push(`Took ${counted(floor.readings, "reading")} as clipped: at most the floor of ${floor.value}.`);
  if (floor?.weaker === "lost") {
    const below = floor.readings > 0 ? `, and left out the ${floor.readings} that were not` : "";
    lines.push(`Took the readings below the floor of ${floor.value} as lost${below}.`);
  }
  if (skippedRows > 0) {
    const at = skippedRows === 1 ? "line" : "lines";
    const more = skippedRows > firstSkippedLines.length ? ", ..." : "";
    lines.push(
      `Skipped ${counted(skippedRows, "row")} without a reading (${at} ${firstSkippedLines.join(", ")}${more}).`,
    );
  }
  if (rounding) {
    const step = `${brief(rounding.step, 3)}${rounding.scale === "dB" ? " dB" : ""}`;
    lines.push(`${rounding.parts ? "I and Q were each taken" : "Taken"} as rounded to steps of ${step}.`);
  }
  if (window) lines.push(`The local mean over ${window} readings was removed, so omega is near 1.`);
  else if (unit === "dbm") lines.push("The mean power omega is in mW.");
  return lines.map(plainText);
}

/** A header, and a row for each family. */
export function rankingRows({ fits }: FileFit): string[][] {
  const leastBic = Math.min(...fits.map(({ bic }) => bic));
  const rows = fits.map((fit) => {
    const { verdict, pValue, cdfError } = fit.goodnessOfFit;
    const excess = (fit.aic - fits[0].aic).toFixed(1);
    return [
      fit.family,
      excess,
      (fit.bic - leastBic).toFixed(1),
      verdict,
      describePValue(pValue),
      cdfError.toFixed(4),
      fit.expression,
    ];
  });
  return [["family", "ΔAIC", "ΔBIC", "fit", "p", "CDF error", "expression"], ...rows];
}

export function parameterRows({ fits, confidence }: FileFit): string[][] {
  const header = ["family", `parameters [${100 * confidence}% interval]`];
  return [header, ...fits.map((fit) => [fit.family, describeParameters(fit)])];
}

export function familyNotes({ fits }: FileFit): string[] {
  return fits.flatMap(({ family, warnings }) => warnings.map(({ message }) => `${family}: ${message}.`));
}

/** Nothing is recommended where nothing fits, and a rejected family is passed over. */
export function conclusion({ fits, readings }: FileFit): string[] {
  const [best, ...rivals] = shortlist(fits, readings);
  if (!best) return [];
  const tie = rivals.length > 0 ? ` (about as good: ${rivals.map(({ family }) => family).join(", ")})` : "";
  const caveat =
    best.goodnessOfFit.verdict === "untested" ? "  # untested: too few independent readings or distinct values" : "";
  return [
    `Recommended${tie}, at unit mean power for an experiment file:`,
    `  fading: ${best.normalizedExpression}${caveat}`,
  ];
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
