import { damaged } from "../files/unpacker.js";
import type { Row } from "../tables/rows.js";

/** Columns count from 0, and lines from 1. */
export interface Address {
  readonly column: number;
  readonly line: number;
}

export type Range = readonly [first: Address, last: Address];

/** A merged range stores its value in its first cell. The others get copies, as far as the table reaches. */
export function fillMerged(rows: readonly Row[], ranges: readonly Range[]): void {
  if (ranges.length === 0) return;
  const indexOfLine = new Map(rows.map(({ line }, index) => [line, index]));
  let cellsLeft = rows.length * (rows[0]?.cells.length ?? 0);
  for (const [first, last] of ranges) {
    const top = indexOfLine.get(first.line) ?? rows.length;
    const value = rows[top]?.cells[first.column];
    if (!value || last.column < first.column) continue;
    for (let index = top; index < rows.length && rows[index].line <= last.line; index++) {
      const row = rows[index];
      for (let column = first.column; column <= last.column && column < row.cells.length; column++) {
        if (--cellsLeft < 0) throw damaged("its merged cells overlap");
        if (index === top && column === first.column) continue;
        row.cells[column] = value;
        row.copies ??= [];
        row.copies[column] = true;
      }
    }
  }
}
