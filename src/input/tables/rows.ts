import { CsvError, parse } from "csv-parse/sync";
import { InputError, quote } from "../../model/errors.js";
import { checkSize } from "./limits.js";

export interface Row {
  /** Counted from 1, as an editor shows it. */
  readonly line: number;
  readonly cells: string[];
  /** The columns that only repeat a merged cell. They serve as labels, but are no readings of their own. */
  copies?: boolean[];
}

export class UnclosedQuote extends InputError {}

/** Any run of spaces and tabs. */
export const SPACES = " ";
/** As in `Tag X: -48`. */
export const LABEL_COLON = ":";
const ONE_COLUMN = "\0";
/** The layout of a file is judged from this many rows. */
export const SAMPLE_ROWS = 500;

const COMMA_NUMBER = /^[+\-−–]?\d+(?:,\d+)?(?:e[+\-−]?\d+)?$/i;
const NAME_AND_UNIT = /^"?[^\s,]+(?: ?[([].*[)\]])?"?$/;
const LABELLED_NUMBER =
  /^\p{L}[^\s:,]*(?: [^\s:,]+){0,2} ?:\s*[+\-−–]?\d+(?:[.,]\d+)?(?:e[+\-−]?\d+)?(?: ?[a-zµ]+)?$/iu;

/** The lines of a text, which are counted first so that too many cannot fill the memory. */
export function splitLines(text: string): string[] {
  checkSize(occurrences(text, "\n"), 0);
  return text.split("\n");
}

export function occurrences(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** The separator that splits most of the lines that hold digits. A comma may also be a decimal mark. */
export function detectSeparator(lines: readonly string[]): string {
  const filled = lines.slice(0, 4 * SAMPLE_ROWS).filter((line) => line.trim() !== "");
  const sample = filled.filter((line) => /\d/.test(line)).map((line) => line.replace(/"[^"]*"/g, "x"));
  const most = (test: (line: string) => boolean): boolean => sample.filter(test).length > sample.length / 2;
  const marked = ["\t", ";", "|"].find((mark) => most((line) => line.trim().includes(mark)));
  if (marked === "\t" && most((line) => /[,;]\t/.test(line))) return most((line) => line.includes(";")) ? ";" : ",";
  if (marked) return marked;
  if (most((line) => COMMA_NUMBER.test(line.trim()))) return commaOrOneColumn(filled.map((line) => line.trim()));
  if (most((line) => LABELLED_NUMBER.test(line.trim()))) return LABEL_COLON;
  const spaced = most((line) => /\S\s+\S/.test(line));
  if (spaced && most((line) => line.match(/\S+/g)?.every((cell) => COMMA_NUMBER.test(cell)) ?? false)) return SPACES;
  if (most((line) => line.includes(","))) return ",";
  return spaced ? SPACES : ONE_COLUMN;
}

/** `12,5` is one number or two, and only the header or the other lines can tell. */
function commaOrOneColumn(lines: readonly string[]): string {
  const numbers = lines.filter((line) => COMMA_NUMBER.test(line));
  const split = numbers.filter((line) => line.includes(","));
  if (split.length <= 0.9 * numbers.length) return ONE_COLUMN;
  const above = lines[lines.indexOf(numbers[0]) - 1] ?? "";
  if (split.some((line) => /,0\d/.test(line)) || NAME_AND_UNIT.test(above)) return ONE_COLUMN;
  if (above.includes(",")) return ",";
  throw new InputError(
    `${quote(split[0])} may be one number with a decimal comma or two columns; ` +
      "add a first line that reads sep=; for one number, or sep=, for two columns",
  );
}

export function howToQuote(separator: string): string {
  return `put quotation marks around a cell that holds "${separator}" (in tshark, add -E quote=d)`;
}

/** The trimmed cells of every line that has any. */
export function splitRows(lines: readonly string[], separator: string, firstLine = 1): Row[] {
  const tidied = separator === SPACES ? lines.map((line) => line.trim().replace(/\s+/g, SPACES)) : lines;
  let cellCount = 0;
  for (const line of tidied) {
    const width = occurrences(line, separator) + 1;
    cellCount += width;
    checkSize(0, cellCount, width);
  }
  // Only quotes need a parser, which is several times slower than splitting.
  const records = tidied.some((line) => line.includes('"'))
    ? parseQuoted(tidied, separator, firstLine)
    : tidied.map((line) => line.split(separator));
  const rows: Row[] = [];
  let line = firstLine;
  for (const cells of records) {
    const row = { line: line++, cells };
    cells.forEach((cell, column) => {
      if (cell.includes("\n")) line += cell.split("\n").length - 1;
      cells[column] = cell.trim();
    });
    if (cells.some((cell) => cell !== "")) rows.push(row);
  }
  return rows;
}

function parseQuoted(lines: readonly string[], delimiter: string, firstLine: number): string[][] {
  const ltrim = delimiter.trim() !== "";
  // The parser builds an Error for each record that is not as wide as the first, so a typical one is put before a title.
  const typical = lines[lines.length >> 1].replace(/"[^"]*"?/g, "");
  try {
    return parse(`${typical}\n${lines.join("\n")}`, {
      from: 2,
      delimiter,
      record_delimiter: "\n",
      ltrim,
      relax_column_count: true,
      relax_quotes: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = lines.findIndex((text) => text.split('"').length % 2 === 0) + 1 || Number(error.lines) - 1;
    throw new UnclosedQuote(
      `line ${line + firstLine - 1} has a quotation mark that is not closed; close it or remove it`,
    );
  }
}
