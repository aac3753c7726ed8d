import { isComplex } from "./complex.js";
import { isList } from "./decimals.js";
import { howToQuote, type Row, SAMPLE_ROWS, SPACES, splitRows } from "./rows.js";
import type { Table } from "./table.js";

/** What a cell looks like. A `quantity` is a number with a unit; a `label` has digits, as a time or an address does. */
type Kind = "missing" | "number" | "quantity" | "label" | "word";

/** The usual kind of each column, and what separates them. */
interface Layout {
  readonly kinds: readonly Kind[];
  readonly separator: string;
}

/** A spreadsheet's #N/A and #DIV/0! are cells, not comments. */
export const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)+/;
const NUMBER_AND_UNIT = /^[+\-−–]?(?:\d[\d.,]*|[.,]\d+)(?:e[+\-−]?\d+)?\s?([a-zµ%]*)$/i;
const MISSING = /^(?:|[+-]?(?:nan|inf(?:inity)?)|#?n\/?a|null|-+|\?)$/i;
const UNIT = /^(?:|[([].*[)\]]|dBm?|[mµunp]?[WVs]|[%-])$/;

function kindOf(cell = ""): Kind {
  if (isComplex(cell) || isList(cell)) return "number";
  const match = NUMBER_AND_UNIT.exec(cell);
  if (match) return match[1] ? "quantity" : "number";
  if (MISSING.test(cell)) return "missing";
  return /\d/.test(cell) ? "label" : "word";
}

function isNumeric(kind: Kind): boolean {
  return kind === "number" || kind === "quantity";
}

export function holdsNumber({ cells }: Row): boolean {
  return cells.some((cell) => isNumeric(kindOf(cell)));
}

/** Of equally common values the one that got there last wins, since titles and headers come first. */
function commonest<T>(values: readonly T[]): T {
  const counts = new Map<T, number>();
  return values.reduce((best, value) => {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    return count >= (counts.get(best) ?? 0) ? value : best;
  }, values[0]);
}

export function usualKinds(rows: readonly Row[]): Kind[] {
  const withNumbers = rows.filter(holdsNumber);
  const body = withNumbers.length > 0 ? withNumbers : rows;
  const width = commonest(body.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => commonest(body.map(({ cells }) => kindOf(cells[column]))));
}

/** The header is the last row above the data that names the numeric columns. What stands above it is a title. */
export function findHeader(rows: Row[], layout: Layout): Pick<Table, "header" | "units" | "above" | "rows"> {
  const { kinds } = layout;
  const below = (index: number): Row[] => rows.slice(index + 1);
  if (!kinds.some(isNumeric)) {
    const first = rows.findIndex(({ cells }) => cells.length === kinds.length);
    return { header: rows[first].cells, rows: below(first) };
  }
  const typical = rows.findIndex(({ cells }) => kinds.every((kind, column) => kindOf(cells[column]) === kind));
  const top = rows.slice(0, typical < 0 ? SAMPLE_ROWS : typical);
  const last = top.findLastIndex(
    ({ cells }, index) =>
      namesColumns(cells, layout) ||
      (index > 0 &&
        areUnits(cells) &&
        cells.some((cell) => !MISSING.test(cell)) &&
        namesColumns(top[index - 1].cells, layout)),
  );
  if (last < 0) {
    const start = rows.findIndex(({ cells }) => mayBeData(cells, layout));
    return { header: null, rows: rows.slice(Math.max(0, start)) };
  }
  const holdsUnits = last > 0 && areUnits(top[last].cells) && namesColumns(top[last - 1].cells, layout);
  if (holdsUnits) return { header: top[last - 1].cells, units: top[last].cells, rows: below(last) };
  return { header: top[last].cells, above: top[last - 1]?.cells, rows: below(last) };
}

/** A date such as `Nov 14, 2023` that is not quoted moves the cells after it away from their names. */
export function shortHeaderNotice(
  names: readonly string[] | undefined,
  { kinds, separator }: Layout,
): string | undefined {
  const width = kinds.findLastIndex((kind) => kind !== "missing") + 1;
  if (!names || separator === SPACES || names.length < 2 || names.length >= width) return undefined;
  if (names.some((name) => isNumeric(kindOf(name)))) return undefined;
  return (
    `the rows have more cells (${width}) than the header (${names.length}), so its names may not match the columns; ` +
    howToQuote(separator)
  );
}

function areUnits(cells: readonly string[]): boolean {
  return cells.every((cell) => UNIT.test(cell));
}

function mayBeData(cells: readonly string[], { kinds, separator }: Layout): boolean {
  if (separator === SPACES && cells.length !== kinds.length) return false;
  return cells.map(kindOf).some((kind) => isNumeric(kind) || kind === "missing");
}

function namesColumns(cells: readonly string[], { kinds, separator }: Layout): boolean {
  if (separator === SPACES ? cells.length !== kinds.length : cells.length <= kinds.findLastIndex(isNumeric))
    return false;
  // pandas leaves its index without a name, and numbers the columns that have none.
  const indexed = cells.length > 1 && cells[0] === "";
  if (indexed && cells.slice(1).every((cell, column) => cell === String(column))) return true;
  const isName = (cell: string, usual: Kind): boolean => !["missing", "number", usual].includes(kindOf(cell));
  const named = kinds.map((kind, column) => isName(cells[column], kind));
  return named.includes(true) && kinds.every((kind, i) => named[i] || !isNumeric(kind) || (indexed && i === 0));
}

/** NumPy and MATLAB users write the header as the last comment above the data. */
export function commentedHeader(above: readonly string[], layout: Layout): string[] | null {
  const comment = above.findLast((line) => line.trim() !== "") ?? "";
  if (!COMMENT.test(comment) || comment.split('"').length % 2 === 0) return null;
  // savetxt parts the numbers with spaces, whatever its user has put between the names.
  const splits = [",", layout.separator].map((mark) => splitRows([comment.replace(COMMENT, "")], mark)[0]?.cells ?? []);
  return splits.find((cells) => cells.length === layout.kinds.length && namesColumns(cells, layout)) ?? null;
}
