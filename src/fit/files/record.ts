import { InputError, quote } from "../../model/errors.js";
import type { FitOptions } from "../result.js";
import { CellReader } from "./cells.js";
import { widthOf } from "./columns.js";
import { GrowingArray } from "./growing-array.js";
import { isSameLabel, Labels } from "./labels.js";
import type { Layout } from "./layout.js";

/** The readings of a file, and what else its rows say about them. */
export interface FileRecord {
  readonly readings: Float64Array;
  /** To which I and Q were rounded, if they were. */
  readonly partStep: number | undefined;
  readonly lines: Uint32Array;
  readonly skippedRows: number;
  readonly firstSkippedLines: number[];
  /** Those of the column that `--by` names. */
  readonly groups: Labels | undefined;
  /** Other columns that hold a few labels. */
  readonly labels: readonly Labels[];
  readonly notices: readonly string[];
}

const MAX_READINGS = 3e7;
const MAX_GROUPS = 200;
const FEW_LABELS = 16;
const MAX_LABEL_COLUMNS = 12;
const SKIPPED_LINES_SHOWN = 5;

export function readRecord(layout: Layout, options: FitOptions): FileRecord {
  const { table, filters, grouping } = layout;
  const reader = new CellReader(layout.readings, options);
  const [readings, lines] = [new GrowingArray(Float64Array), new GrowingArray(Uint32Array)];
  const groups = grouping === undefined ? undefined : new Labels(grouping, MAX_GROUPS);
  const labels = labelColumns(layout).map((column) => new Labels(column, FEW_LABELS));
  const firstSkippedLines: number[] = [];
  let skippedRows = 0;
  table.forEachRow((row) => {
    if (!filters.every(({ column, value }) => isSameLabel(row.text(column), value))) return;
    const reading = reader.read(row);
    if (!Number.isFinite(reading)) {
      if (skippedRows++ < SKIPPED_LINES_SHOWN) firstSkippedLines.push(row.line);
      return;
    }
    if (readings.length === MAX_READINGS) {
      throw new InputError(`it has more than ${MAX_READINGS / 1e6} million readings; save the part that you need`);
    }
    readings.push(reading);
    lines.push(row.line);
    groups?.add(row);
    for (const column of labels) column.add(row);
  });
  if (readings.length === 0) throw nothingRead(layout, skippedRows);
  if (groups?.tooMany)
    throw new InputError(
      `the column of --by has more than ${MAX_GROUPS} labels; choose another, or keep fewer rows with --where`,
    );
  reader.checkSuffixes();
  const several = labels.filter(({ names, tooMany }) => names.length > 1 && !tooMany);
  return {
    readings: readings.filled,
    partStep: reader.parts.step,
    lines: lines.filled,
    skippedRows,
    firstSkippedLines,
    groups,
    labels: several,
    notices: reader.notices,
  };
}

function labelColumns({ table, readings, filters, grouping }: Layout): number[] {
  const used = [...readings, ...filters.map(({ column }) => column), grouping];
  const unused = [...Array(widthOf(table)).keys()].filter((column) => !used.includes(column));
  const hasFew = (column: number): boolean => new Set(table.rows.map(({ cells }) => cells[column])).size <= FEW_LABELS;
  return unused.filter((column) => filters.length > 0 || hasFew(column)).slice(0, MAX_LABEL_COLUMNS);
}

function nothingRead({ table, readings, filters }: Layout, skippedRows: number): InputError {
  if (filters.length === 0 || skippedRows > 0) {
    return new InputError(`column ${readings[0] + 1} holds no numbers; choose another with --column`);
  }
  const held = filters.map(({ column }) => {
    const names = [...new Set(table.rows.map(({ cells }) => cells[column] ?? ""))];
    return `column ${column + 1} holds ${names
      .slice(0, FEW_LABELS)
      .map((name) => quote(name))
      .join(", ")}${names.length > FEW_LABELS ? " and more" : ""}`;
  });
  return new InputError(`no row passes --where; choose among the values that are there: ${held.join("; ")}`);
}
