import type { Row } from "../../input/tables/rows.js";
import type { Table } from "../../input/tables/table.js";
import { InputError, quote } from "../../model/errors.js";
import { foldName } from "../../model/values/names.js";
import type { FitWarning, Unit } from "../result.js";

/** Where in a table the readings came from. */
export interface ColumnSource {
  /** Counted from 1. */
  readonly column: number;
  readonly name: string | null;
  /** Rows without a number in that column. Comments and empty rows do not count. */
  readonly skippedRows: number;
  readonly firstSkippedLines: number[];
}

const NUMBER_AND_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s?(db[a-zµμ]*|[mµμunp]?[wv])?$/i;
const UNIT_IN_HEADING = /[\s_([/](db[a-zµμ]{0,2}|[mµμunp]?[wv])[)\]]?$/i;
const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min|max|std|stdev|count):?$/i;
const ROWS_EXAMINED = 1000;
const MAX_LISTED = 12;
const SKIPPED_LINES_SHOWN = 5;

/** The readings in the column that `wanted` names or numbers, or else in the only numeric one. */
export function readColumn(table: Table, unit: Unit, wanted?: string): { readings: number[]; source: ColumnSource } {
  const numeric = numericColumns(table);
  const column = wanted === undefined ? onlyColumn(table, numeric) : findColumn(table, numeric, wanted);
  const readings: number[] = [];
  const skipped: number[] = [];
  const suffixes = new Set<string>();
  for (const row of table.rows) {
    const match = numberIn(row, column);
    if (match) readings.push(Number(match[1]));
    else skipped.push(row.line);
    if (match?.[2]) suffixes.add(match[2]);
  }
  if (readings.length === 0) throw new InputError(`column ${column + 1} holds no numbers; ${choices(table, numeric)}`);
  checkSuffixes([...suffixes], unit);
  const name = table.header?.[column] || null;
  const firstSkippedLines = skipped.slice(0, SKIPPED_LINES_SHOWN);
  return { readings, source: { column: column + 1, name, skippedRows: skipped.length, firstSkippedLines } };
}

/** A spreadsheet's total or mean is a number, but no reading. */
function numberIn({ cells }: Row, column: number): RegExpExecArray | null {
  if (column > 0 && SUMMARY.test(cells[0])) return null;
  return NUMBER_AND_UNIT.exec((cells[column] ?? "").replace(/[−–]/g, "-"));
}

/** The columns where numbers are more than stray. A log may well have more lost packets than readings. */
function numericColumns({ rows }: Table): number[] {
  const stride = Math.ceil(rows.length / ROWS_EXAMINED);
  const sample = rows.filter((_, index) => index % stride === 0);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const counts = Array.from({ length: width }, (_, column) => sample.filter((row) => numberIn(row, column)).length);
  const numeric = [...counts.keys()].filter((column) => counts[column] > sample.length / 100);
  if (numeric.length > 0) return numeric;
  throw new InputError("there is no column of numbers; give one reading in each row, written like -70.5 or 1.2e-10");
}

function onlyColumn(table: Table, numeric: number[]): number {
  const hasIndex = table.header?.[0] === "" && numeric.length > 1;
  const possible = numeric.filter((column) => column > 0 || !hasIndex);
  if (possible.length === 1) return possible[0];
  throw new InputError(`several columns hold numbers; ${choices(table, possible)}`);
}

function findColumn(table: Table, numeric: number[], wanted: string): number {
  const names = table.header ?? [];
  const where = (same: (name: string) => boolean): number[] => [...names.keys()].filter((i) => same(names[i]));
  const exact = where((name) => name === wanted);
  const named = exact.length > 0 ? exact : where((name) => foldName(name) === foldName(wanted));
  if (named.length === 1) return named[0];
  if (named.length === 0 && /^[1-9]\d*$/.test(wanted)) return Number(wanted) - 1;
  const cause = named.length > 1 ? "several columns are named" : "there is no column";
  throw new InputError(`${cause} ${quote(wanted)}; ${choices(table, numeric)}`);
}

function choices({ header, rows }: Table, columns: number[]): string {
  const lines = columns.slice(0, MAX_LISTED).map((column) => {
    const example = rows.find((row) => numberIn(row, column))?.cells[column];
    return `  ${column + 1}${header?.[column] ? ` ${quote(header[column])}` : ""}, which starts with ${example}`;
  });
  if (columns.length > MAX_LISTED) lines.push(`  and ${columns.length - MAX_LISTED} more`);
  return ["choose one with --column, by number or name:", ...lines].join("\n");
}

function unitOf(symbol: string): Unit {
  if (/^db/i.test(symbol)) return "dbm";
  return /w$/i.test(symbol) ? "power" : "envelope";
}

/** A heading may be stale, so it draws a warning where a unit on the readings themselves is a refusal. */
export function headingWarnings({ header, units }: Table, { column }: ColumnSource, unit: Unit): FitWarning[] {
  const symbol = UNIT_IN_HEADING.exec(`${header?.[column - 1]} ${units?.[column - 1] ?? ""}`.trim())?.[1];
  if (!symbol || unitOf(symbol) === unit) return [];
  return [
    { code: "unit", message: `the column's heading says ${symbol}; if that is right, use --unit ${unitOf(symbol)}` },
  ];
}

function checkSuffixes(suffixes: string[], unit: Unit): void {
  if (suffixes.length > 1) throw new InputError(`the readings mix ${suffixes.join(" and ")}; convert them to one unit`);
  if (suffixes.length === 0) return;
  const written = unitOf(suffixes[0]);
  if (written !== unit) throw new InputError(`the readings are written in ${suffixes[0]}; use --unit ${written}`);
}
