import { InputError, quote } from "../../model/errors.js";
import type { Row } from "./rows.js";

const DECIMAL_COMMA = /^[+\-−–]?(?:\d*|[1-9]\d{0,2}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+\-−]?\d+)?\s?[a-zµ%]*$/i;
const GROUPED_BY_COMMAS = /^[+\-−–]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+\-−–]?[1-9]\d{0,2}(?:\.\d{3})+$/;

/** What commas and points mean in the numbers of one table. `1,234` alone settles nothing. */
export class DecimalMarks {
  private commaIsDecimal: boolean;
  private pointIsDecimal = false;
  private readonly commaColumns: boolean[] = [];

  constructor(separator: string) {
    this.commaIsDecimal = separator === ";";
  }

  hasDecimalCommas(column: number): boolean {
    return this.commaColumns[column] === true;
  }

  /** Rewrites numbers in place, with a decimal point and no thousands separators. Earlier rows count as evidence. */
  usePoints(rows: readonly Row[]): void {
    if (this.commaColumns.length === 0 && !rows.some(({ cells }) => cells.some((cell) => cell.includes(",")))) return;
    const withCommas = rows.flatMap(({ line, cells }) =>
      cells.flatMap((cell, column) => {
        if (!cell.includes(",")) return [];
        return { line, cell, column, decimal: DECIMAL_COMMA.test(cell), grouped: GROUPED_BY_COMMAS.test(cell) };
      }),
    );
    this.commaIsDecimal ||= withCommas.some(({ decimal, grouped }) => decimal && !grouped);
    this.pointIsDecimal ||= withCommas.some(({ decimal, grouped }) => grouped && !decimal);
    for (const { line, cell, column, decimal, grouped } of withCommas) {
      if (decimal && grouped && this.commaIsDecimal === this.pointIsDecimal) throw ambiguous(line, cell);
      if (decimal && (this.commaIsDecimal || !grouped)) this.commaColumns[column] = true;
    }
    for (const { line, cells } of rows) {
      cells.forEach((cell, column) => {
        cells[column] = this.hasDecimalCommas(column) ? fromDecimalComma(line, cell) : ungrouped(cell);
      });
    }
  }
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
