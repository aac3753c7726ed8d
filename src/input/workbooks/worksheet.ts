import { brief } from "../../model/values/quantity.js";
import { damaged } from "../files/unpacker.js";
import { checkSize } from "../tables/limits.js";
import type { Row } from "../tables/rows.js";
import { withAsciiDigits } from "../tables/table.js";
import type { Address, Range } from "./merged.js";
import type { NumberStyle } from "./styles.js";
import { type Attributes, visitXml } from "./xml.js";

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly from1904: boolean;
}

interface Cells {
  readonly rows: Row[];
  readonly merged: Range[];
  readonly unsavedFormulas: number;
  /** Whether some row holds nothing but such formulas, and so is not among the rows. */
  readonly lacksRows: boolean;
}

const MAX_COLUMNS = 16_384;
/** The day that counts as 0, in each of the two date systems. */
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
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
export function readCells(bytes: Buffer, shared: Shared): Cells {
  const merged: Range[] = [];
  let [unsavedFormulas, unsavedAbove, isFormula, lacksRows] = [0, 0, false, false];
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let [column, width, stored] = [-1, 0, ""];
  let cell: Attributes = {};
  visitXml(bytes, {
    open(name, attributes) {
      if (name === "row") [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, -1];
      if (name === "c")
        [cell, column, stored] = [attributes, attributes.r ? addressOf(attributes.r).column : column + 1, ""];
      if (name === "c" || name === "f") isFormula = name === "f";
      if (name === "mergeCell") {
        const [first, last = first] = (attributes.ref ?? "").split(":", 2).map(addressOf);
        checkSize(0, merged.push([first, last]));
      }
    },
    close(name, text) {
      if (name === "v" || name === "t") stored += text;
      // A formula of the type "str" may well have given an empty text.
      if (name === "c" && isFormula && stored === "" && cell.t !== "str") unsavedFormulas++;
      if (name === "row") {
        lacksRows ||= row.cells.length === 0 && unsavedFormulas > unsavedAbove;
        unsavedAbove = unsavedFormulas;
      }
      const value = name === "c" && stored !== "" ? cellText(stored, cell, shared).trim() : "";
      if (value === "") return;
      if (!(column >= 0 && column < MAX_COLUMNS)) throw damaged("a cell has no valid address");
      if (row.cells.length === 0) rows.push(row);
      width = Math.max(width, column + 1);
      checkSize(rows.length, rows.length * width);
      row.cells[column] = value;
    },
  });
  const padded = rows.map(({ line, cells }) => ({
    line,
    cells: Array.from({ length: width }, (_, i) => cells[i] ?? ""),
  }));
  return { rows: padded, merged, unsavedFormulas, lacksRows };
}

/** For an address such as AB12. */
function addressOf(address: string): Address {
  const letters = /^[A-Z]{0,4}/.exec(address)?.[0] ?? "";
  const column = [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, line: Number(address.slice(letters.length)) };
}

function cellText(
  stored: string,
  { t: type = "n", s: style }: Attributes,
  { strings, styles, from1904 }: Shared,
): string {
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "s") {
    const text = strings[Number(stored)];
    if (text === undefined) throw damaged("a cell refers to a text that is not there");
    return withAsciiDigits(text);
  }
  if (type !== "n") return withAsciiDigits(stored);
  const value = Number(stored);
  switch (styles[Number(style)]) {
    case "percent":
      return `${brief(100 * value, 15)}%`;
    case "time":
      return new Date(EPOCHS[from1904 ? 1904 : 1900] + Math.round(value * MILLISECONDS_PER_DAY)).toJSON() ?? stored;
    default:
      return String(value);
  }
}
