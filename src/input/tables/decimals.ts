import { InputError, quote } from "../../model/errors.js";
import type { Row } from "./rows.js";

const DECIMAL_COMMA = /^[+\-−–]?(?:\d*|[1-9]\d{0,2}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+\-−]?\d+)?\s?[a-zµ%]*$/i;
const GROUPED_BY_COMMAS = /^[+\-−–]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+\-−–]?[1-9]\d{0,2}(?:\.\d{3})+$/;

/** Rewrites numbers in place, with a decimal point and no thousands separators. `1,234` alone settles nothing. */
export function useDecimalPoints(rows: readonly Row[], separator: string): void {
  const somewhere = (test: (cell: string) => boolean): boolean => rows.some(({ cells }) => cells.some(test));
  if (!somewhere((cell) => cell.includes(","))) return;
  const commaIsDecimal =
    separator === ";" || somewhere((cell) => DECIMAL_COMMA.test(cell) && !GROUPED_BY_COMMAS.test(cell));
  const pointIsDecimal = somewhere((cell) => GROUPED_BY_COMMAS.test(cell) && !DECIMAL_COMMA.test(cell));
  const commaColumns = new Set<number>();
  for (const { line, cells } of rows) {
    cells.forEach((cell, column) => {
      const [decimal, grouped] = [DECIMAL_COMMA.test(cell), GROUPED_BY_COMMAS.test(cell)];
      if (decimal && grouped && commaIsDecimal === pointIsDecimal) throw ambiguous(line, cell);
      if (decimal && (commaIsDecimal || !grouped)) commaColumns.add(column);
    });
  }
  for (const { line, cells } of rows) {
    cells.forEach((cell, column) => {
      cells[column] = commaColumns.has(column) ? fromDecimalComma(line, cell) : ungrouped(cell);
    });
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
