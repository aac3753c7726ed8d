import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, quote } from "../../model/errors.js";
import type { Outline } from "../../model/experiment/expected.js";
import { readDataFile } from "../files/data-file.js";
import { COMMENT, holdsNumber } from "../tables/header.js";
import { readTable, type Table } from "../tables/table.js";
import { textOf } from "../text/text.js";
import { chooseSheet, type Sheet } from "../workbooks/workbook.js";
import { holdsCurves, tableOfCurve } from "./curves.js";
import { HOW_TO_CHOOSE, tableOfVariables } from "./variables.js";

const MAX_BYTES = 10e6;

/** The file, and what follows its #: a sheet in `mine.xlsx#theory`, a variable in `mine.mat#S`, or a curve. */
export function splitPart(written: string, folder: string): { file: string; part?: string } {
  const marks = [...written.matchAll(/#/g)].map(({ index }) => index);
  const mark = [written.length, ...marks.toReversed()].find(
    (end) => end > 0 && existsSync(resolve(folder, written.slice(0, end))),
  );
  const end = mark ?? marks.at(-1) ?? written.length;
  return {
    file: resolve(folder, written.slice(0, end)),
    part: end < written.length ? written.slice(end + 1) : undefined,
  };
}

/** The table in a file, and whether it is a digitized curve. */
export function readExpectedTable(outline: Outline, path: string, part?: string): Table & { isCurve?: true } {
  const file = readDataFile(path, MAX_BYTES);
  if (file.holds === "variables") return tableOfVariables(outline, file.variables, part);
  const inSheets = file.holds === "sheets";
  const table = inSheets ? sheetFor(outline, file.sheets, part) : readTable(textOf(file.bytes));
  if (holdsCurves(outline, table)) {
    const namesSheet = inSheets && file.sheets.length > 1;
    return { ...tableOfCurve(outline, table, namesSheet ? undefined : part), isCurve: true };
  }
  if (inSheets || part === undefined) return table;
  const curves = "a curve needs two columns, X and Y, below its name";
  throw new InputError(`a text file has no sheets or variables, and ${curves}; remove ${quote(`#${part}`)}`);
}

/** In a workbook of one sheet, the part may be a curve on it. */
function sheetFor(outline: Outline, sheets: readonly Sheet[], part: string | undefined): Table {
  const only = sheets.length === 1 ? sheets[0].read() : undefined;
  const table = only && holdsCurves(outline, only) ? only : chooseSheet(sheets, part, HOW_TO_CHOOSE).table;
  // A remark between the rows expects nothing.
  return { ...table, rows: table.rows.filter((row) => holdsNumber(row) || !COMMENT.test(row.cells[0])) };
}
