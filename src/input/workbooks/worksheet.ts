import { brief } from "../../model/values/quantity.js";
import { damaged } from "../files/unpacker.js";
import { checkSize } from "../tables/limits.js";
import type { Row } from "../tables/rows.js";
import type { NumberStyle } from "./styles.js";
import { type Attributes, visitXml } from "./xml.js";

/** What the sheets of a workbook have in common. */
interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
}

const MAX_COLUMNS = 16_384;
/** The day that Excel counts as 0. */
const EPOCH = Date.UTC(1899, 11, 30);
const MILLISECONDS_PER_DAY = 86_400_000;

/** The texts to which cells refer by number. A text may come in runs of different fonts. */
export function sharedStrings(bytes: Buffer): string[] {
  const strings: string[] = [];
  let [text, beforePhonetic] = ["", ""];
  visitXml(bytes, {
    open(name) {
      if (name === "si") text = "";
      if (name === "rPh") beforePhonetic = text;
    },
    close(name, run) {
      if (name === "t") text += run;
      // A guide to the pronunciation of Japanese is no part of the text.
      if (name === "rPh") text = beforePhonetic;
      if (name === "si") checkSize(0, strings.push(text));
    },
  });
  return strings;
}

/** The rows that hold anything, all as wide as the widest. A formula gives the value that was saved with it. */
export function readRows(bytes: Buffer, shared: Shared): Row[] {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let [column, width, stored] = [-1, 0, ""];
  let cell: Attributes = {};
  visitXml(bytes, {
    open(name, attributes) {
      if (name === "row") [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, -1];
      if (name === "c") [cell, column, stored] = [attributes, attributes.r ? columnOf(attributes.r) : column + 1, ""];
    },
    close(name, text) {
      if (name === "v" || name === "t") stored += text;
      const value = name === "c" && stored !== "" ? cellText(stored, cell, shared).trim() : "";
      if (value === "") return;
      if (!(column >= 0 && column < MAX_COLUMNS)) throw damaged("a cell has no valid address");
      if (row.cells.length === 0) rows.push(row);
      width = Math.max(width, column + 1);
      checkSize(rows.length, rows.length * width);
      row.cells[column] = value;
    },
  });
  return rows.map(({ line, cells }) => ({ line, cells: Array.from({ length: width }, (_, i) => cells[i] ?? "") }));
}

/** From 0, for an address such as AB12. */
function columnOf(address: string): number {
  const letters = /^[A-Z]{0,4}/.exec(address)?.[0] ?? "";
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellText(stored: string, { t: type = "n", s: style }: Attributes, { strings, styles }: Shared): string {
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "s") {
    const text = strings[Number(stored)];
    if (text === undefined) throw damaged("a cell refers to a text that is not there");
    return text;
  }
  if (type !== "n") return stored;
  const value = Number(stored);
  switch (styles[Number(style)]) {
    case "percent":
      return `${brief(100 * value, 15)}%`;
    case "time":
      return new Date(EPOCH + Math.round(value * MILLISECONDS_PER_DAY)).toJSON() ?? stored;
    default:
      return String(value);
  }
}
