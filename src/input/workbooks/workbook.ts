import { firstLines, InputError, quote } from "../../model/errors.js";
import { findName } from "../../model/values/names.js";
import { damaged } from "../files/unpacker.js";
import type { Archive } from "../files/zip.js";
import { holdsNumber } from "../tables/header.js";
import { type Table, tableFromCells } from "../tables/table.js";
import { fillMerged } from "./merged.js";
import { Parts } from "./parts.js";
import { numberStyles } from "./styles.js";
import { readCells, type Shared, sharedStrings } from "./worksheet.js";
import { visitXml, withoutPrefix } from "./xml.js";

// The layout is that of ECMA-376, Office Open XML.
const USUAL_PATH = "xl/workbook.xml";
const MAX_LISTED = 20;

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  read(): Table;
}

/** The worksheets in the order of their tabs, if the archive is an .xlsx file. Each is unpacked only when it is read. */
export function readWorkbook(archive: Archive): Sheet[] | undefined {
  const parts = new Parts(archive);
  const path = parts.linksOf("").find(({ type }) => type === "officeDocument")?.path ?? USUAL_PATH;
  const links = path.endsWith(".bin") ? [] : parts.linksOf(path);
  const worksheets = new Map(links.filter(({ type }) => type === "worksheet").map((link) => [link.id, link.path]));
  if (worksheets.size === 0 && archive.has(USUAL_PATH)) throw damaged("it lists no worksheet");
  if (worksheets.size === 0) return undefined;
  const linked = <T>(type: string, parse: (bytes: Buffer) => T[]): T[] => {
    const link = links.find((one) => one.type === type);
    return link ? parse(parts.read(link.path)) : [];
  };
  const strings = linked("sharedStrings", sharedStrings);
  const shared = { strings, styles: linked("styles", numberStyles), from1904: false };
  const sheets: Sheet[] = [];
  visitXml(parts.read(path), {
    open(element, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      if (element === "workbookPr") shared.from1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const part = worksheets.get(Object.entries(attributes).find(([key]) => withoutPrefix(key) === "id")?.[1]);
      if (part) sheets.push({ name, hidden: state !== "visible", read: () => tableOf(name, parts.read(part), shared) });
    },
  });
  return sheets;
}

function tableOf(name: string, bytes: Buffer, shared: Shared): Table {
  const { rows, merged, unsavedFormulas, lacksRows } = readCells(bytes, shared);
  const table = tableFromCells(rows, "row");
  fillMerged(table.rows, merged);
  if (unsavedFormulas === 0) return table;
  const notice =
    `the sheet ${quote(name)} has formulas with no stored values (${unsavedFormulas} of its cells); ` +
    "open it in a spreadsheet program and save it";
  return { ...table, notices: [notice], lacksRows };
}

/** The sheet that `wanted` names or numbers, or else the only visible one with numbers. `hint` tells how to name one. */
export function chooseSheet(
  sheets: readonly Sheet[],
  wanted: string | undefined,
  hint: string,
): { name: string; table: Table } {
  const refusal = (cause: string, cure = hint): InputError => {
    const lines = firstLines(
      sheets,
      MAX_LISTED,
      ({ name, hidden }, i) => `${i + 1} ${quote(name)}${hidden ? ", which is hidden" : ""}`,
    );
    return new InputError([`${cause}; ${cure}:`, ...lines].join("\n"));
  };
  if (wanted !== undefined) {
    const name = findName(
      wanted,
      sheets.map((sheet) => sheet.name),
    );
    const sheet = sheets.find((one) => one.name === name) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw refusal(`there is no sheet ${quote(wanted)}`);
    return { name: sheet.name, table: sheet.read() };
  }
  let only: { name: string; table: Table } | undefined;
  const notices: string[] = [];
  for (const { name, read } of sheets.filter(({ hidden }) => !hidden)) {
    const table = read();
    notices.push(...(table.notices ?? []));
    if (!table.rows.some(holdsNumber)) continue;
    if (only) throw refusal("several sheets hold numbers");
    only = { name, table };
  }
  if (only) return { name: only.name, table: { ...only.table, notices } };
  const cause = notices[0] ?? "no visible sheet holds numbers";
  throw sheets.some(({ hidden }) => hidden)
    ? refusal(cause, notices.length > 0 ? `or ${hint}` : hint)
    : new InputError(cause);
}
