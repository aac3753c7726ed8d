import { InputError } from "../../model/errors.js";
import { joinComplexParts } from "./complex.js";
import { DecimalMarks } from "./decimals.js";
import { COMMENT, commentedHeader, findHeader, shortHeaderNotice, usualKinds } from "./header.js";
import { checkSize } from "./limits.js";
import {
  detectSeparator,
  howToQuote,
  LABEL_COLON,
  type Row,
  SAMPLE_ROWS,
  SPACES,
  splitLines,
  splitRows,
} from "./rows.js";

export interface Table {
  readonly header: string[] | null;
  /** A row of units under the header. */
  readonly units?: string[];
  /** The cells of the row above the header, which may name groups of columns. */
  readonly above?: string[];
  /** The rows below the header, without comments and empty rows. A row may be short of cells. */
  readonly rows: Row[];
  /** What the `line` of a row counts, if not the lines of a text. */
  readonly counts?: "line" | "row" | "column" | "element";
  /** Set for lines such as `Tag X: -48`, whose label is one cell however many words it has. */
  readonly labelled?: boolean;
  /** Set if whole rows of a sheet are formulas with no stored values. */
  readonly lacksRows?: boolean;
  /** What its user should know about how it was read. */
  readonly notices?: readonly string[];
}

/** How the rows of a table are written, as learnt from its start. */
export interface Dialect {
  readonly separator: string;
  readonly width: number;
  readonly marks: DecimalMarks;
}

const DECLARED_SEPARATOR = /^"?sep=(.)"?[\s,;]*$/i;
const MARKDOWN_FENCE = "```";
const FULL_WIDTH_NUMBER = /[０-９＋－．]+/g;

/** Reads a table as loggers, spreadsheets, MATLAB, NumPy and pandas save it. Numbers come back with a decimal point. */
export function readTable(text: string): Table {
  return readStart(text).table;
}

/** Reads the start of a long text, and tells how to read the rest. */
export function readStart(text: string): { table: Table; dialect: Dialect } {
  const lines = linesOf(text);
  const declared = DECLARED_SEPARATOR.exec(lines[0])?.[1];
  if (declared) lines[0] = "";
  const content = withoutComments(lines);
  const separator = declared ?? detectSeparator(content);
  const { table, dialect } = tableOf(splitRows(content, separator), separator, lines);
  return { table: separator === LABEL_COLON ? { ...table, labelled: true } : table, dialect };
}

/** The rows in a later piece of the text, with their decimal marks as they were written. */
export function readMore(text: string, firstLine: number, { separator, width }: Dialect): Row[] {
  return splitRows(withoutComments(linesOf(text)), separator, firstLine).map((row) => aligned(row, width, separator));
}

function linesOf(text: string): string[] {
  return splitLines(joinComplexParts(withAsciiDigits(text)));
}

export function withAsciiDigits(text: string): string {
  return text.replace(FULL_WIDTH_NUMBER, (number) => number.normalize("NFKC"));
}

function withoutComments(lines: readonly string[]): string[] {
  return lines.map((line) => (COMMENT.test(line) || line.startsWith(MARKDOWN_FENCE) ? "" : line));
}

/** Finds the header among rows whose cells are already parted, as in a workbook. */
export function tableFromCells(rows: Row[], counts: Table["counts"]): Table {
  return { ...tableOf(rows, "\t", []).table, counts };
}

/** Rows become columns. The header is looked for anew, since each row may start with its name. */
export function transposed(rows: readonly Row[]): Table {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkSize(width, width * rows.length);
  const turned = Array.from({ length: width }, (_, i) => ({
    line: i + 1,
    cells: rows.map(({ cells }) => cells[i] ?? ""),
    ...(rows.some(({ copies }) => copies?.[i]) && { copies: rows.map(({ copies }) => copies?.[i] === true) }),
  }));
  return tableFromCells(
    turned.filter(({ cells }) => cells.some((cell) => cell !== "")),
    "column",
  );
}

function tableOf(all: Row[], separator: string, lines: readonly string[]): { table: Table; dialect: Dialect } {
  const marks = new DecimalMarks(separator);
  if (all.length === 0) return { table: { header: null, rows: [] }, dialect: { separator, width: 1, marks } };
  const layout = { kinds: usualKinds(all.slice(0, SAMPLE_ROWS)), separator };
  const found = findHeader(all, layout);
  const header = found.header ?? commentedHeader(lines.slice(0, found.rows[0].line - 1), layout);
  const width = header?.length ?? layout.kinds.length;
  const rows = found.rows.map((row) => aligned(row, width, separator));
  marks.usePoints(rows);
  const notice = shortHeaderNotice(header ?? all[all.indexOf(found.rows[0]) - 1]?.cells, layout);
  return {
    table: {
      header,
      units: found.units,
      ...(found.above && { above: found.above }),
      rows,
      ...(notice && { notices: [notice] }),
    },
    dialect: { separator, width, marks },
  };
}

/** A cell in the wrong column would be misread. Between spaces a gap leaves no trace, so such a row has no cells. */
function aligned(row: Row, width: number, separator: string): Row {
  const { line, cells } = row;
  if (cells.length === width) return row;
  if (separator === SPACES) return { line, cells: [] };
  if (!cells.slice(width).some((cell) => /\d/.test(cell))) return row;
  throw new InputError(
    `line ${line} has ${cells.length} cells where the table has ${width}; ` +
      `${howToQuote(separator)}, and write decimals with a point`,
  );
}
