import { InputError } from "../../model/errors.js";
import { textOf, withoutUtf16 } from "../text/text.js";
import { type LongTable, viewOf } from "./long-table.js";
import { occurrences, type Row, UnclosedQuote } from "./rows.js";
import { type Dialect, readMore, readStart } from "./table.js";

const [LF, CR, QUOTE] = Buffer.from('\n\r"');
/** The layout is learnt from this many lines that hold digits. */
const START_LINES = 5000;
/** A lone row of more bytes than this is turned into a column before it is read. */
const LONG_ROW_BYTES = 1e5;
/** Also the most that a quoted cell may run on for. */
const MAX_LINE_BYTES = 8e6;
const PIECE_BYTES = 1 << 14;

/** A text of any length. Its start is read as any table is, and the rest in the same way, a piece at a time. */
export function readLongText(stored: Buffer): LongTable {
  const narrow = withoutUtf16(stored);
  const column = longRowAsColumn(narrow);
  const bytes = column ?? narrow;
  const { end, lines } = startOf(bytes);
  const { table, dialect } = readStart(textOf(bytes.subarray(0, end)));
  return {
    ...table,
    counts: column ? "column" : "line",
    forEachRow(visit) {
      for (const row of table.rows) visit(viewOf(row));
      for (let rest = bytes.subarray(end), firstLine = lines + 1; rest.length > 0; ) {
        const piece = firstPiece(rest, firstLine, dialect);
        // Only the cells that are wanted get their decimal point, so an ambiguous one elsewhere does no harm.
        for (const { line, cells } of piece.rows)
          visit({ line, firstCell: cells[0], text: (at) => dialect.marks.withPoint(line, at, cells[at] ?? "") });
        rest = rest.subarray(piece.end);
        firstLine += piece.lines;
      }
    },
  };
}

/** Visits every line of a text of any length, with its number from 1. */
export function forEachLine(bytes: Buffer, visit: (text: string, line: number) => void): void {
  for (let rest = bytes, line = 1; rest.length > 0; ) {
    const end = afterLastLine(rest, PIECE_BYTES) || afterLastLine(rest, MAX_LINE_BYTES);
    if (end === 0) throw lineTooLong(line);
    for (const text of textOf(rest.subarray(0, end)).replace(/\n$/, "").split("\n")) visit(text, line++);
    rest = rest.subarray(end);
  }
}

/** A piece that would end inside a quoted cell is read again at twice the size. */
function firstPiece(bytes: Buffer, line: number, dialect: Dialect): { rows: Row[]; end: number; lines: number } {
  for (let size = PIECE_BYTES; ; size *= 2) {
    const end = afterLastLine(bytes, Math.min(size, MAX_LINE_BYTES));
    const text = textOf(bytes.subarray(0, end));
    try {
      if (end > 0) return { rows: readMore(text, line, dialect), end, lines: occurrences(text, "\n") };
    } catch (error) {
      if (!(error instanceof UnclosedQuote) || end === bytes.length || size >= MAX_LINE_BYTES) throw error;
    }
    if (size >= MAX_LINE_BYTES) throw lineTooLong(line);
  }
}

/** Where the last whole line within `size` bytes ends, or 0 if there is none. */
function afterLastLine(bytes: Buffer, size: number): number {
  if (size >= bytes.length) return bytes.length;
  return bytes.subarray(0, size).findLastIndex((_, at) => endsLine(bytes, at)) + 1;
}

function endsLine(bytes: Buffer, at: number): boolean {
  return bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);
}

function lineTooLong(line: number): InputError {
  const limit = MAX_LINE_BYTES / 1e6;
  return new InputError(
    `line ${line} is longer than ${limit} MB, or opens a quotation that is; save the readings as a column`,
  );
}

/** Ends with a line, and outside quotation marks unless one of them is stray. */
function startOf(bytes: Buffer): { end: number; lines: number } {
  let [end, lines, withDigits, digits, quoted] = [0, 0, 0, false, false];
  for (let at = 0; at < bytes.length; at++) {
    if (at > MAX_LINE_BYTES) {
      if (end === 0) throw lineTooLong(1);
      return { end, lines };
    }
    const byte = bytes[at];
    if (byte === QUOTE) quoted = !quoted;
    digits ||= byte >= 0x30 && byte <= 0x39;
    if (!endsLine(bytes, at)) continue;
    end = at + 1;
    lines++;
    withDigits += Number(digits);
    digits = false;
    if (withDigits >= (quoted ? 2 : 1) * START_LINES) return { end, lines };
  }
  return { end: bytes.length, lines };
}

/** MATLAB saves a row vector as one line, however long. */
function longRowAsColumn(bytes: Buffer): Buffer | undefined {
  const start = bytes.toString("latin1", 0, LONG_ROW_BYTES);
  if (start.length < LONG_ROW_BYTES || /[\r\n]/.test(start)) return undefined;
  const content = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== LF && byte !== CR) + 1);
  if (content.includes(LF) || content.includes(CR)) return undefined;
  const separator = (["\t", ";", "|", ","].find((mark) => start.includes(mark)) ?? " ").charCodeAt(0);
  const column = Buffer.from(content);
  for (let at = 1; at < column.length; at++) {
    const padding = separator === 0x20 && content[at - 1] === separator;
    if (content[at] === separator && !padding) column[at] = LF;
  }
  return column;
}
