import { InputError, quote } from "../../model/errors.js";
import type { Row } from "./rows.js";

const DECIMAL_COMMA = /^[+\-−–]?(?:\d*|[1-9]\d{0,2}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+\-−]?\d+)?\s?[a-zµ%]*$/i;
const GROUPED_BY_COMMAS = /^[+\-−–]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+\-−–]?[1-9]\d{0,2}(?:\.\d{3})+$/;
const GROUPED_IN_LAKHS = /^[+-]?[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?$/;
const SHORT_LIST = /^-?\d+(?:\.\d+)?(?:,-?\d+(?:\.\d+)?){1,99}$/;

/** The first of several numbers in one cell, as in the `-52,-52,-56` that tshark writes for a frame's antennas. */
export function firstOfList(cell: string): string | undefined {
  return SHORT_LIST.test(cell) && !GROUPED_IN_LAKHS.test(cell) ? cell.slice(0, cell.indexOf(",")) : undefined;
}

/** Whether a cell is a list and cannot be one number. */
export function isList(cell: string): boolean {
  return firstOfList(cell) !== undefined && !DECIMAL_COMMA.test(cell) && !GROUPED_BY_COMMAS.test(cell);
}

/** What commas and points mean in the numbers of one table. `1,234` alone settles nothing. */
export class DecimalMarks {
  private commaIsDecimal: boolean;
  private pointIsDecimal = false;
  private readonly commaColumns: boolean[] = [];
  private listColumns: boolean[] = [];

  constructor(separator: string) {
    this.commaIsDecimal = separator === ";";
  }

  /** Rewrites numbers in place, with a decimal point and no thousands separators. Every cell counts as evidence. */
  usePoints(rows: readonly Row[]): void {
    this.listColumns = listColumns(rows);
    for (const { cells } of rows) for (const cell of cells) this.learnMarks(cell);
    for (const { line, cells } of rows)
      for (const [column, cell] of cells.entries()) this.learnColumn(line, column, cell);
    for (const { line, cells } of rows)
      for (const [column, cell] of cells.entries()) cells[column] = this.rewritten(line, column, cell);
  }

  /** The same for one more cell, further down. */
  withPoint(line: number, column: number, cell: string): string {
    this.learnMarks(cell);
    this.learnColumn(line, column, cell);
    return this.rewritten(line, column, cell);
  }

  private learnMarks(cell: string): void {
    if (!cell.includes(",")) return;
    const [decimal, grouped] = [DECIMAL_COMMA.test(cell), GROUPED_BY_COMMAS.test(cell)];
    this.commaIsDecimal ||= decimal && !grouped;
    this.pointIsDecimal ||= grouped && !decimal;
  }

  private learnColumn(line: number, column: number, cell: string): void {
    if (this.listColumns[column] || !cell.includes(",") || !DECIMAL_COMMA.test(cell)) return;
    const grouped = GROUPED_BY_COMMAS.test(cell);
    if (grouped && this.commaIsDecimal === this.pointIsDecimal) throw ambiguous(line, cell);
    if (this.commaIsDecimal || !grouped) this.commaColumns[column] = true;
  }

  private rewritten(line: number, column: number, cell: string): string {
    if (this.listColumns[column]) return cell;
    return this.commaColumns[column] ? fromDecimalComma(line, cell) : ungrouped(cell);
  }
}

/** Where lists such as `30,28,25` are more than stray, `30,28` is a list too. A signed list would have shown its signs. */
function listColumns(rows: readonly Row[]): boolean[] {
  const counts: { commas: number; lists: number }[] = [];
  for (const { cells } of rows)
    for (const [column, cell] of cells.entries()) {
      if (!cell.includes(",")) continue;
      counts[column] ??= { commas: 0, lists: 0 };
      counts[column].commas++;
      if (!cell.includes("-") && isList(cell)) counts[column].lists++;
    }
  return counts.map(({ commas, lists }) => lists > commas / 10);
}

function fromDecimalComma(line: number, cell: string): string {
  if (GROUPED_BY_POINTS.test(cell)) throw ambiguous(line, cell);
  return DECIMAL_COMMA.test(cell) ? cell.replace(/[.\s](?=\d)/g, "").replace(",", ".") : cell;
}

function ungrouped(cell: string): string {
  return GROUPED_BY_COMMAS.test(cell) ? cell.replaceAll(",", "") : cell;
}

function ambiguous(line: number, cell: string): InputError {
  return new InputError(
    `line ${line}: ${quote(cell)} may have a decimal mark or a thousands separator; ` +
      "save the numbers with decimal points and without separators",
  );
}
