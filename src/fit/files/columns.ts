import { isComplex } from "../../input/tables/complex.js";
import { isList } from "../../input/tables/decimals.js";
import type { Row } from "../../input/tables/rows.js";
import type { Table } from "../../input/tables/table.js";
import { firstLines, InputError, quote } from "../../model/errors.js";
import { foldName } from "../../model/values/names.js";
import { MIN_READINGS } from "../checks/check.js";
import type { FitWarning, Unit } from "../result.js";
import { holdsReading, isAllowed, readingIn, unitOf } from "./cells.js";

const UNIT_IN_HEADING = /[\s_([/](db[a-zµμ]{0,2}|[mµμunp]?[wv])[)\]]?$/i;
const PART_NAMES = [/^(?:re|real|i|inphase)$/, /^(?:im|imag|imaginary|q|quadrature)$/];
const TSHARK_SIGNAL = /\.(?:dbm?_antsignal|signal_dbm?)$/;
const ROWS_EXAMINED = 1000;
const MAX_LISTED = 12;
/** A clock may be set back now and then, but readings fall about as often as they rise. */
const RISES_PER_FALL = 20;

/** The column that `wanted` names or numbers, or else the only numeric one, unless it only rises. I and Q take two. */
export function readingColumns(table: Table, unit: Unit, wanted: string | undefined): number[] {
  const numeric = numericColumns(table);
  const named = wanted === undefined ? undefined : namesIn(wanted, unit, table.header ?? []);
  const columns = named?.map((name) => findColumn(table, name, numeric)) ?? onlyColumns(table, unit, numeric);
  const complex = table.rows.some(({ cells }) => isComplex(cells[columns[0]] ?? ""));
  checkParts(unit, columns.length, complex);
  return columns;
}

/** `re,im` is two names, unless it is the name of one column. Commas in brackets belong to a slice. */
export function namesIn(wanted: string, unit: Unit, known: readonly string[]): string[] {
  const parts = wanted.split(/,(?![^()]*\))/).map((part) => part.trim());
  if (parts.length !== 2 || known.includes(wanted)) return [wanted];
  if (unit !== "iq")
    throw new InputError(`--column ${quote(wanted)} names two columns; if they are I and Q, add --unit iq`);
  return parts;
}

export function checkParts(unit: Unit, columns: number, complex: boolean): void {
  if (complex && unit !== "iq")
    throw new InputError("the readings are complex; add --unit iq, which fits their magnitudes");
  if (complex && columns === 2)
    throw new InputError("each of these readings is complex already; give --column one name");
  if (unit !== "iq" || complex || columns === 2) return;
  throw new InputError(
    "these readings are real; for --unit iq name both parts, as in --column re,im, or use another unit",
  );
}

function hasNumber(row: Row, column: number): boolean {
  return holdsReading(row, column) || isComplex(row.cells[column] ?? "");
}

/** The columns where numbers are more than stray. A log may well have more lost packets than readings. */
function numericColumns({ rows }: Table): number[] {
  const stride = Math.ceil(rows.length / ROWS_EXAMINED);
  const sample = rows.filter((_, index) => index % stride === 0);
  const width = widthOf({ header: null, rows: sample });
  const counts = Array.from({ length: width }, (_, column) => sample.filter((row) => hasNumber(row, column)).length);
  const numeric = [...counts.keys()].filter((column) => counts[column] > sample.length / 100);
  if (numeric.length > 0) return numeric;
  throw new InputError("there is no column of numbers; give one reading in each row, written like -70.5 or 1.2e-10");
}

function onlyColumns(table: Table, unit: Unit, numeric: number[]): number[] {
  const hasIndex = table.header?.[0] === "" && numeric.length > 1;
  const possible = numeric.filter((column) => column > 0 || !hasIndex);
  const varying = possible.filter((column) => !onlyRises(table, column));
  if (possible.length === 1) {
    if (varying.length === 1 || widthOf(table) === 1) return possible;
    throw new InputError(
      `the only ${nounOf(table)} of numbers only rises, as a time or a counter does; ${choices(table, possible)}`,
    );
  }
  if (varying.length === 1 && isTsharkSignal(table, varying[0])) return varying;
  const iq = complexColumns(table, possible);
  if (iq && unit === "iq") return iq;
  const hint = iq ? "for complex readings add --unit iq, or else " : "";
  throw new InputError(`several ${nounOf(table)}s hold numbers; ${hint}${choices(table, possible)}`);
}

function onlyRises({ rows }: Table, column: number): boolean {
  const values = rows
    .slice(0, ROWS_EXAMINED)
    .map((row) => readingIn(row, column))
    .filter(Number.isFinite);
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => Math.sign(step) === sign).length);
  return values.length >= MIN_READINGS && rises > RISES_PER_FALL * falls;
}

/** Other columns beside a rising one are not presumed to be readings: they may be the counts of a histogram. */
function isTsharkSignal({ header, rows }: Table, column: number): boolean {
  return TSHARK_SIGNAL.test(header?.[column] ?? "") || rows.some(({ cells }) => isList(cells[column] ?? ""));
}

/** A table of one column leaves no choice, and may hold sorted readings. */
export function risingNotices(table: Table): string[] {
  if (widthOf(table) > 1 || !onlyRises(table, 0)) return [];
  return [
    "the numbers only rise, as a time or a counter does; if they are sorted readings, give them in the order of measuring",
  ];
}

/** The one column of complex cells, or else two that are named I and Q, or a lone pair that takes both signs. */
function complexColumns({ header, rows }: Table, possible: number[]): number[] | undefined {
  const complex = possible.filter((column) => rows.some(({ cells }) => isComplex(cells[column] ?? "")));
  if (complex.length === 1) return complex;
  const parts = PART_NAMES.flatMap((names) =>
    possible.filter((column) => names.test(foldName(header?.[column] ?? ""))),
  );
  if (parts.length === 2) return parts;
  const takesBothSigns = (column: number): boolean =>
    [-1, 1].every((sign) => rows.some(({ cells }) => Math.sign(Number(cells[column])) === sign));
  return possible.length === 2 && possible.every(takesBothSigns) ? possible : undefined;
}

/** `listed` are offered if there is no such column. */
export function findColumn(table: Table, wanted: string, listed: number[], flag = "--column"): number {
  const names = table.header ?? [];
  const where = (same: (name: string) => boolean): number[] => [...names.keys()].filter((i) => same(names[i]));
  const exact = where((name) => name === wanted);
  const named = exact.length > 0 ? exact : where((name) => foldName(name) === foldName(wanted));
  if (named.length === 1) return named[0];
  const number = named.length === 0 && /^[1-9]\d*$/.test(wanted) ? Number(wanted) : Infinity;
  if (number <= widthOf(table)) return number - 1;
  const cause = named.length > 1 ? `several ${nounOf(table)}s are named` : `there is no ${nounOf(table)}`;
  throw new InputError(`${cause} ${quote(wanted)}; ${choices(table, listed, flag)}`);
}

export function widthOf({ header, rows }: Table): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), header?.length ?? 0);
}

/** A table whose readings run along its rows has been turned. */
function nounOf({ counts }: Table): string {
  return counts === "column" ? "row" : "column";
}

function choices({ header, rows }: Table, columns: number[], flag = "--column"): string {
  const lines = firstLines(columns, MAX_LISTED, (column) => {
    const example = (rows.find((row) => hasNumber(row, column)) ?? rows[0])?.cells[column] ?? "";
    return `${column + 1}${header?.[column] ? ` ${quote(header[column])}` : ""}, which starts with ${quote(example).slice(1, -1)}`;
  });
  return [`choose one with ${flag}, by number or name:`, ...lines].join("\n");
}

/** A heading may be stale, so it draws a warning where a unit on the readings themselves is a refusal. */
export function headingWarnings({ header, units }: Table, column: number, unit: Unit): FitWarning[] {
  const symbol = UNIT_IN_HEADING.exec(`${header?.[column]} ${units?.[column] ?? ""}`.trim())?.[1];
  if (!symbol || isAllowed(symbol, unit)) return [];
  const message = `the column's heading says ${symbol}; if that is right, use --unit ${unitOf(symbol)}`;
  return [{ code: "unit", message }];
}
