import { type Complex, parseComplex } from "../tables/complex.js";
import type { Cursor, LongTable } from "../tables/cursor.js";
import { type DataArray, sizeOf, tableOfVectors } from "./array.js";

const FIRST_ROWS = 1000;

/** Vectors of one length, side by side. */
export function longTableOf(vectors: readonly DataArray[]): LongTable {
  const shape = [Math.min(FIRST_ROWS, sizeOf(vectors[0]))];
  return {
    ...tableOfVectors(vectors.map((vector) => ({ ...vector, shape }))),
    cursor: () => new VectorCursor(vectors),
  };
}

class VectorCursor implements Cursor {
  line = 0;
  private readonly length: number;

  constructor(private readonly vectors: readonly DataArray[]) {
    this.length = sizeOf(vectors[0]);
  }

  next(): boolean {
    return ++this.line <= this.length;
  }

  text(column: number): string {
    return this.vectors[column]?.cell(this.line - 1) ?? "";
  }

  number(column: number): number {
    const vector = this.vectors[column];
    return vector?.real && !vector.imaginary ? vector.real(this.line - 1) : Number.NaN;
  }

  complex(column: number): Complex | undefined {
    const { real, imaginary } = this.vectors[column] ?? {};
    return real && imaginary
      ? { re: real(this.line - 1), im: imaginary(this.line - 1) }
      : parseComplex(this.text(column));
  }

  /** An array has no row of totals. */
  mayBeWord(): boolean {
    return false;
  }
}
