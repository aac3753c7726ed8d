import { readTable } from "../../input/tables/table.js";
import { readText } from "../../input/text/text.js";
import { InputError } from "../../model/errors.js";
import { fit } from "../fit.js";
import type { FitOptions, FitResult } from "../result.js";
import { type ColumnSource, headingWarnings, readColumn } from "./column.js";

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
    const table = readTable(readText(path, MAX_BYTES));
    const { readings, source } = readColumn(table, options.unit, column);
    const doubts = headingWarnings(table, source, options.unit);
    const result = fit(readings, options);
    return { result: { ...result, warnings: [...result.warnings, ...doubts], source: { file, ...source } }, readings };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
