import { type Complex, parseComplex } from "./complex.js";
import type { Row } from "./rows.js";
import type { Table } from "./table.js";

/** Stands on one row at a time, so that a long table is never held cell by cell. */
export interface Cursor {
  /** Moves to the next row, if there is one. */
  next(): boolean;
  readonly line: number;
  text(column: number): string;
  /** A short cut for a cell that is a plain number. After NaN, see what `text` holds. */
  number(column: number): number;
  complex(column: number): Complex | undefined;
  /** False only where the cell surely starts with no letter, which is quicker to tell than its text. */
  mayBeWord(column: number): boolean;
}

/** A table of any length. `rows` holds its first rows, and a cursor visits all of them. */
export interface LongTable extends Table {
  cursor(): Cursor;
}

export class RowCursor implements Cursor {
  line = 0;
  protected cells: readonly string[] = [];
  private index = 0;

  constructor(private readonly rows: readonly Row[]) {}

  next(): boolean {
    if (this.index === this.rows.length) return false;
    ({ line: this.line, cells: this.cells } = this.rows[this.index++]);
    return true;
  }

  text(column: number): string {
    return this.cells[column] ?? "";
  }

  number(_column: number): number {
    return Number.NaN;
  }

  complex(column: number): Complex | undefined {
    return parseComplex(this.text(column));
  }

  mayBeWord(_column: number): boolean {
    return true;
  }
}

export function withCursor(table: Table): LongTable {
  return { ...table, cursor: () => new RowCursor(table.rows) };
}
