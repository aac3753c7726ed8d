import { readRecording } from "../../input/captures/recording.js";
import { withNotices } from "../../input/tables/notices.js";
import { InputError, quote } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import { analyse } from "../analysis.js";
import { checkOptions } from "../checks/check.js";
import { differenceBetween } from "../checks/pooling.js";
import type { Measurement } from "../readings/measurement.js";
import type { FitOptions, FitResult, FitWarning } from "../result.js";
import { headingWarnings } from "./columns.js";
import { type Layout, layoutOf, type Selection } from "./layout.js";
import { type FileRecord, readRecord } from "./record.js";

/** Of a file, and again of what it unpacks to. */
const MAX_BYTES = 250e6;

/** Where the readings came from. */
export interface Source {
  readonly file: string;
  readonly sheet?: string;
  /** Counted from 1. For I and Q, that of I. */
  readonly column: number;
  readonly name: string | null;
  readonly where?: Selection["where"];
  /** Rows without a number in that column. Comments and empty rows do not count. */
  readonly skippedRows: number;
  readonly firstSkippedLines: number[];
}

export interface FileFit extends FitResult {
  /** The label that its rows have in the column of `--by`. */
  readonly group?: string;
  readonly source: Source;
}

export type Outcome =
  | { readonly result: FileFit; readonly measurement: Measurement }
  | { readonly group: string; readonly refused: string };

/** Fits the readings of a file, or of standard input for "-": all together, or group by group. Refusals name the file. */
export function fitFile(path: string, selection: Selection, options: FitOptions): Outcome[] {
  checkOptions(options);
  const file = path === "-" ? "standard input" : path;
  try {
    const layout = layoutOf(readRecording(path, MAX_BYTES, selection.raw), selection, options.unit);
    const record = withNotices(layout.table.notices, () => readRecord(layout, options));
    const source = sourceOf(file, selection, layout, record);
    const fitPart = (indices?: Uint32Array, group?: string): Outcome => {
      const { result, measurement } = fitRecord(record, indices, layout, options);
      return { result: { ...result, group, source }, measurement };
    };
    return withNotices(layout.table.notices, () => (record.groups ? fitGroups(record.groups, fitPart) : [fitPart()]));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

function sourceOf(file: string, { where }: Selection, { table, sheet, readings }: Layout, record: FileRecord): Source {
  const name =
    readings
      .map((column) => table.header?.[column])
      .filter(Boolean)
      .join(",") || null;
  const { skippedRows, firstSkippedLines } = record;
  return {
    file,
    sheet,
    column: readings[0] + 1,
    name,
    where: where.length > 0 ? where : undefined,
    skippedRows,
    firstSkippedLines,
  };
}

/** A group that cannot be fitted is reported beside the others. */
function fitGroups(
  { names, ofReadings }: NonNullable<FileRecord["groups"]>,
  fitPart: (indices: Uint32Array, group: string) => Outcome,
): Outcome[] {
  const outcomes = names.map((group, label): Outcome => {
    const indices = new Uint32Array(ofReadings.reduce((count, own) => count + Number(own === label), 0));
    for (let i = 0, next = 0; next < indices.length; i++) if (ofReadings[i] === label) indices[next++] = i;
    try {
      return fitPart(indices, group);
    } catch (error) {
      if (error instanceof InputError) return { group, refused: error.message };
      throw error;
    }
  });
  const [first] = outcomes;
  if (!("refused" in first) || outcomes.some((outcome) => "result" in outcome)) return outcomes;
  throw new InputError(`no group of --by can be fitted; in ${quote(first.group)}, ${first.refused}`);
}

/** Fits the readings at `indices`, or all of them. */
function fitRecord(
  record: FileRecord,
  indices: Uint32Array | undefined,
  layout: Layout,
  options: FitOptions,
): { result: FitResult; measurement: Measurement } {
  const inFile = (index: number): number => indices?.[index] ?? index;
  const readings = indices ? Float64Array.from(indices, (index) => record.readings[index]) : record.readings;
  const places = { noun: layout.table.counts ?? "line", numberOf: (index: number) => record.lines[inFile(index)] };
  const { result, measurement, wasFitted } = analyse(readings, options, places, record.partStep);
  const pooled = record.labels.flatMap(({ column, names, ofReadings }): FitWarning[] => {
    const groups = new Uint8Array(result.readings);
    for (let i = 0, next = 0; i < readings.length; i++) if (wasFitted(i)) groups[next++] = ofReadings[inFile(i)];
    const difference = differenceBetween(measurement.levels, groups);
    if (!difference) return [];
    const heading = layout.table.header?.[column];
    const handle = heading && /^[\w.]+$/.test(heading) ? heading : column + 1;
    const message =
      `column ${handle} holds ${names.length} labels, such as ${quote(names[0])} and ${quote(names[1])}, whose readings differ by up to ` +
      `${brief(difference.decibels, 2)} dB in ${difference.of} but were pooled. Fit each with --by ${handle}, or one with --where`;
    return [{ code: "pooled", message }];
  });
  const notices = [...(layout.table.notices ?? []), ...record.notices].map(
    (message): FitWarning => ({ code: "file", message }),
  );
  const warnings = [
    ...notices,
    ...pooled,
    ...result.warnings,
    ...headingWarnings(layout.table, layout.readings[0], options.unit),
  ];
  return { result: { ...result, warnings }, measurement };
}
