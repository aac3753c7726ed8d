import type { Complex } from "./complex.js";
import type { Row } from "./rows.js";
import type { Table } from "./table.js";

/** A row whose cells are looked up when they are wanted. */
export interface RowView {
  readonly line: number;
  /** As it was written, since a word there may mark a row of totals. An array has no such row. */
  readonly firstCell?: string;
  readonly copies?: Row["copies"];
  text(column: number): string;
  /** The cell of a binary file, without the detour through its text. */
  binary?(column: number): number | Complex | undefined;
}

/** A table of any length, which is never held cell by cell. `rows` holds only its first rows. */
export interface LongTable extends Table {
  forEachRow(visit: (row: RowView) => void): void;
}

export function viewOf({ line, cells, copies }: Row): RowView {
  return { line, firstCell: cells[0], copies, text: (column) => cells[column] ?? "" };
}

export function asLongTable(table: Table): LongTable {
  return {
    ...table,
    forEachRow(visit) {
      for (const row of table.rows) visit(viewOf(row));
    },
  };
}
