import type { LongTable } from "../tables/long-table.js";
import { type DataArray, sizeOf, tableOfVectors } from "./array.js";

const FIRST_ROWS = 1000;

/** Vectors of one length, side by side. */
export function longTableOf(vectors: readonly DataArray[]): LongTable {
  const length = sizeOf(vectors[0]);
  const shape = [Math.min(FIRST_ROWS, length)];
  return {
    ...tableOfVectors(vectors.map((vector) => ({ ...vector, shape }))),
    forEachRow(visit) {
      for (let i = 0; i < length; i++) {
        visit({
          line: i + 1,
          text: (column) => vectors[column].cell(i),
          binary: (column) => vectors[column].binary?.(i),
        });
      }
    },
  };
}
