import type { DataFile } from "../../input/files/data-file.js";
import { likelyAfter, readLog } from "../../input/tables/log.js";
import { asLongTable, type LongTable } from "../../input/tables/long-table.js";
import { readLongText } from "../../input/tables/long-text.js";
import { withNotices } from "../../input/tables/notices.js";
import { transposed } from "../../input/tables/table.js";
import { chooseSheet } from "../../input/workbooks/workbook.js";
import { InputError, quote } from "../../model/errors.js";
import { MIN_READINGS } from "../checks/check.js";
import type { Unit } from "../result.js";
import { holdsReading } from "./cells.js";
import { findColumn, readingColumns, risingNotices, widthOf } from "./columns.js";
import { layoutOfVariables } from "./variables.js";

/** The part of a file that its user has asked for. Columns and variables are named or numbered. */
export interface Selection {
  /** The type of the samples, in a capture without metadata. */
  readonly raw?: string;
  readonly sheet?: string;
  readonly column?: string;
  /** In a log, the text that the readings follow. */
  readonly after?: string;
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
  if (selection.after !== undefined && file.holds !== "text")
    throw new InputError("only a text is a log; leave out --after");
  if (file.holds === "sheets") {
    const { name, table } = chooseSheet(file.sheets, selection.sheet, "choose one with --sheet, by number or name");
    return { ...layoutOfTable(upright(asLongTable(table)), selection, unit), sheet: name };
  }
  if (selection.sheet !== undefined) throw new InputError("only a workbook has sheets; leave out --sheet");
  if (file.holds === "variables") return layoutOfVariables(file.variables, selection, unit);
  if (selection.after !== undefined) return layoutOfLog(file.bytes, selection.after, selection, unit);
  const text = likelyAfter(file.bytes);
  if (text === undefined) return layoutOfTable(upright(readLongText(file.bytes)), selection, unit);
  const flag = text.includes('"') ? `--after '${text}'` : `--after "${text}"`;
  return withNotices([`this looks like a log; to take its levels, add ${flag}`], () => {
    const layout = layoutOfTable(upright(readLongText(file.bytes)), selection, unit);
    if (selection.column === undefined) checkOneQuantity(layout, text);
    return layout;
  });
}

/** The lines of a log may pass for a table, with its levels and its counts of bytes in one column. */
function checkOneQuantity({ table, readings: [column] }: Layout, text: string): void {
  const name = text.replace(/\W+$/, "");
  const rows = table.rows.filter((row) => holdsReading(row, column));
  const named = rows.filter(({ cells }) => cells.join(" ").includes(name)).length;
  if (named === 0 || named === rows.length) return;
  throw new InputError(
    `column ${column + 1} mixes ${quote(name)} with other numbers; to fit them all, add --column ${column + 1}`,
  );
}

function layoutOfLog(bytes: Buffer, after: string, selection: Selection, unit: Unit): Layout {
  if (selection.column !== undefined) throw new InputError("--after finds the readings by itself; leave out --column");
  const { stations, ...table } = readLog(bytes, after);
  const pooled = stations.length > 1 && selection.by === undefined && selection.where.length === 0;
  const notice =
    `the readings of several stations, such as ${stations[0]} and ${stations[1]}, were pooled; ` +
    `fit each with --by station, or one with --where station=${stations[0]}`;
  return layoutOfTable(noting(table, pooled ? [notice] : []), { ...selection, column: "1" }, unit);
}

function noting(table: LongTable, notices: readonly string[]): LongTable {
  return { ...table, notices: [...(table.notices ?? []), ...notices] };
}

function layoutOfTable(table: LongTable, { column, where, by }: Selection, unit: Unit): Layout {
  return withNotices(table.notices, () => {
    const readings = readingColumns(table, unit, column);
    const all = [...Array(widthOf(table)).keys()];
    return {
      table: column === undefined ? noting(table, risingNotices(table)) : table,
      readings,
      filters: where.map(({ name, value }) => ({ column: findColumn(table, name, all, "--where"), value })),
      grouping: by === undefined ? undefined : findColumn(table, by, all, "--by"),
    };
  });
}

/** With too few rows for a fit but enough columns, the readings run along the rows. */
function upright(table: LongTable): LongTable {
  const { header, rows } = table;
  const isWide = rows.length < MIN_READINGS && widthOf(table) >= MIN_READINGS;
  return isWide && (!header || rows.length === 1) ? noting(asLongTable(transposed(rows)), table.notices ?? []) : table;
}
