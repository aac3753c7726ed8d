import type { DataFile } from "../../input/files/data-file.js";
import { asLongTable, type LongTable } from "../../input/tables/long-table.js";
import { readLongText } from "../../input/tables/long-text.js";
import { transposed } from "../../input/tables/table.js";
import { chooseSheet } from "../../input/workbooks/workbook.js";
import { InputError } from "../../model/errors.js";
import { MIN_READINGS } from "../checks/check.js";
import type { Unit } from "../result.js";
import { findColumn, readingColumns, widthOf } from "./columns.js";
import { layoutOfVariables } from "./variables.js";

/** The part of a file that its user has asked for. Columns and variables are named or numbered. */
export interface Selection {
  readonly sheet?: string;
  readonly column?: string;
  readonly where: readonly { readonly name: string; readonly value: string }[];
  readonly by?: string;
}

/** The same as columns of a table, counted from 0. */
export interface Layout {
  readonly table: LongTable;
  readonly sheet?: string;
  readonly readings: readonly number[];
  readonly filters: readonly { readonly column: number; readonly value: string }[];
  readonly grouping: number | undefined;
}

export function layoutOf(file: DataFile, selection: Selection, unit: Unit): Layout {
  if (file.holds === "sheets") {
    const { name, table } = chooseSheet(file.sheets, selection.sheet, "choose one with --sheet, by number or name");
    return { ...layoutOfTable(asLongTable(table), selection, unit), sheet: name };
  }
  if (selection.sheet !== undefined) throw new InputError("only a workbook has sheets; leave out --sheet");
  if (file.holds === "variables") return layoutOfVariables(file.variables, selection, unit);
  return layoutOfTable(readLongText(file.bytes), selection, unit);
}

function layoutOfTable(given: LongTable, { column, where, by }: Selection, unit: Unit): Layout {
  const table = upright(given);
  const readings = readingColumns(table, unit, column);
  const all = [...Array(widthOf(table)).keys()];
  return {
    table,
    readings,
    filters: where.map(({ name, value }) => ({ column: findColumn(table, name, all, "--where"), value })),
    grouping: by === undefined ? undefined : findColumn(table, by, all, "--by"),
  };
}

/** With too few rows for a fit but enough columns, the readings run along the rows. */
function upright(table: LongTable): LongTable {
  const { header, rows } = table;
  const isWide = rows.length < MIN_READINGS && widthOf(table) >= MIN_READINGS;
  return isWide && (!header || rows.length === 1) ? asLongTable(transposed(rows)) : table;
}
