import { InputError } from "../../model/errors.js";

/** For a table that is held cell by cell. A larger one could fill the heap, however few bytes its file has. */
const MAX = { rows: 5e6, cells: 10e6, columns: 2e6 };

export function checkSize(rows: number, cells: number, columns = 0): void {
  if (rows <= MAX.rows && cells <= MAX.cells && columns <= MAX.columns) return;
  const excess = rows > MAX.rows ? "rows" : cells > MAX.cells ? "cells" : "columns";
  throw new InputError(`it has more than ${MAX[excess] / 1e6} million ${excess}; save the part that you need`);
}
