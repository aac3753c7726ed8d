import { InputError } from "../../model/errors.js";
import { SPACES } from "./rows.js";

const [TAB, LF, CR, SPACE, QUOTE, HASH, PERCENT, SLASH] = Buffer.from('\t\n\r "#%/');
const FIRST_NON_ASCII = 0x80;
/** Also the most that a quoted cell may run on for. */
export const MAX_LINE_BYTES = 8e6;

export function lineTooLong(line: number): InputError {
  const limit = MAX_LINE_BYTES / 1e6;
  return new InputError(
    `line ${line} is longer than ${limit} MB, or opens a quotation that is; save the readings as a column`,
  );
}

/** Finds the cells of one line after another in the bytes of a text, without making strings of them. */
export class LineScanner {
  /** Of each cell, without its padding and quotation marks. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The bytes of the line, with its end. */
  from = 0;
  to: number;
  line = 0;
  private readonly separator: number;
  private readonly spaced: boolean;

  constructor(
    private readonly bytes: Buffer,
    start: number,
    private nextLine: number,
    separator: string,
    private readonly width: number,
  ) {
    this.to = start;
    this.separator = separator.charCodeAt(0);
    this.spaced = separator === SPACES;
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
  }

  get done(): boolean {
    return this.to >= this.bytes.length;
  }

  /** Moves on a line. False for one that needs the full reader: empty, a comment, of another width, or oddly quoted. */
  scan(): boolean {
    const { bytes, separator, spaced, starts, ends, width } = this;
    const { length } = bytes;
    this.from = this.to;
    this.line = this.nextLine++;
    let at = this.from;
    while (this.isPadding(bytes[at])) at++;
    const first = bytes[at];
    const comment = first === HASH || first === PERCENT || first === SLASH;
    let plain = !comment && first < FIRST_NON_ASCII;
    let filled = false;
    let count = 0;
    for (let more = true; more; count++) {
      let start = at;
      const closing = bytes[at] === QUOTE && !comment ? this.closingQuote(at) : -1;
      if (closing >= 0) at = closing + 1;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === separator && byte !== 0) break;
        if (byte >= SPACE) continue;
        if (byte === LF || byte === CR || (byte === TAB && spaced)) break;
        if (byte !== TAB) plain = false;
      }
      let end = at;
      while (end > start && this.isPadding(bytes[end - 1])) end--;
      if (bytes[start] === QUOTE) {
        plain &&= closing === end - 1 && bytes.indexOf(QUOTE, start + 1) === closing;
        start++;
        end--;
      }
      if (count < width) {
        starts[count] = start;
        ends[count] = end;
      }
      filled ||= end > start;
      more = !this.endsLine(at);
      if (!more) continue;
      at++;
      while (this.isPadding(bytes[at])) at++;
      more = !(spaced && this.endsLine(at));
    }
    this.to = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    if (at - this.from > MAX_LINE_BYTES) throw lineTooLong(this.line);
    return plain && filled && count === width;
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || (byte === TAB && this.separator !== TAB);
  }

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] === LF || this.bytes[at] === CR;
  }

  /** A doubled mark stands for itself, and a cell may hold line breaks. -1 if it is never closed. */
  private closingQuote(opening: number): number {
    const { bytes } = this;
    for (let at = opening + 1, breaks = 0; at < bytes.length; at++) {
      if (bytes[at] === LF) breaks++;
      if (bytes[at] !== QUOTE || bytes[++at] === QUOTE) continue;
      this.nextLine += breaks;
      return at - 1;
    }
    return -1;
  }
}
