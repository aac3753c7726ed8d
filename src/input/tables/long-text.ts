import { numberIn } from "../text/digits.js";
import { textOf, withoutUtf16 } from "../text/text.js";
import { type LongTable, RowCursor } from "./cursor.js";
import { LineScanner, lineTooLong, MAX_LINE_BYTES } from "./line-scanner.js";
import type { Row } from "./rows.js";
import { type Dialect, readMore, readStart } from "./table.js";

const [LF, CR, QUOTE, POINT, COMMA, LETTER_A] = Buffer.from('\n\r".,A');
/** The layout is learnt from this many lines that hold digits. */
const START_LINES = 5000;
/** A lone row of more bytes than this is turned into a column before it is read. */
const LONG_ROW_BYTES = 1e5;
/** What the full reader would rewrite. */
const NOT_PLAIN = /[^ -~]|,|\d [+-]|^ | $/;

/** A text of any length. Its start is read as any table is, and the rest straight from the bytes. */
export function readLongText(stored: Buffer): LongTable {
  const narrow = withoutUtf16(stored);
  const column = longRowAsColumn(narrow);
  const bytes = column ?? narrow;
  const { end, lines } = startOf(bytes);
  const { table, dialect } = readStart(textOf(bytes.subarray(0, end)));
  const scanner = (): LineScanner => new LineScanner(bytes, end, lines + 1, dialect.separator, dialect.width);
  return {
    ...table,
    counts: column ? "column" : "line",
    cursor: () => new TextCursor(table.rows, bytes, scanner(), dialect),
  };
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
    if (byte !== LF && (byte !== CR || bytes[at + 1] === LF)) continue;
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

class TextCursor extends RowCursor {
  /** Whether the row lies in the scanner, rather than in `cells`. */
  private scanned = false;
  private inStart = true;

  constructor(
    firstRows: readonly Row[],
    private readonly bytes: Buffer,
    private readonly scanner: LineScanner,
    private readonly dialect: Dialect,
  ) {
    super(firstRows);
  }

  override next(): boolean {
    this.inStart &&= super.next();
    if (this.inStart) return true;
    const { scanner } = this;
    while (!scanner.done) {
      this.scanned = scanner.scan();
      this.line = scanner.line;
      if (this.scanned || this.readInFull()) return true;
    }
    return false;
  }

  override text(column: number): string {
    if (this.scanned && column < this.dialect.width) {
      const cell = this.bytes.toString("latin1", this.scanner.starts[column], this.scanner.ends[column]);
      const doubtful = NOT_PLAIN.test(cell) || (this.dialect.marks.hasDecimalCommas(column) && cell.includes("."));
      if (!doubtful) return cell;
    }
    if (this.scanned) this.readInFull();
    return super.text(column);
  }

  override number(column: number): number {
    if (!this.scanned || column >= this.dialect.width) return Number.NaN;
    const mark = this.dialect.marks.hasDecimalCommas(column) ? COMMA : POINT;
    return numberIn(this.bytes, this.scanner.starts[column], this.scanner.ends[column], mark);
  }

  override mayBeWord(column: number): boolean {
    return !this.scanned || this.bytes[this.scanner.starts[column]] >= LETTER_A;
  }

  /** False for a line that holds no row. */
  private readInFull(): boolean {
    const { from, to, line } = this.scanner;
    this.scanned = false;
    if (this.bytes[from] === LF || this.bytes[from] === CR) return false;
    const [row] = readMore(textOf(this.bytes.subarray(from, to)), line, this.dialect);
    this.cells = row?.cells ?? [];
    return row !== undefined;
  }
}
