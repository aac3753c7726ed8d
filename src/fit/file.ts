import { readTable } from "../input/table.js";
import { readText } from "../input/text.js";
import { InputError } from "../model/errors.js";
import { type ColumnSource, readColumn } from "./column.js";
import { fit } from "./fit.js";
import type { FitOptions, FitResult } from "./result.js";

/** The rows of a larger file would not fit in Node's default heap. */
const MAX_BYTES = 100e6;

export interface FileFit extends FitResult {
  readonly source: ColumnSource & { readonly file: string };
}

/** Fits one column of a file, or of standard input for "-". Refusals name the file. */
export function fitFile(
  path: string,
  column: string | undefined,
  options: FitOptions,
): { result: FileFit; readings: number[] } {
  const file = path === "-" ? "standard input" : path;
  try {
    const { readings, source } = readColumn(readTable(readText(path, MAX_BYTES)), options.unit, column);
    return { result: { ...fit(readings, options), source: { file, ...source } }, readings };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
