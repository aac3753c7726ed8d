import { posix } from "node:path";
import { firstLines, InputError, quote } from "../../model/errors.js";
import { findName } from "../../model/values/names.js";
import { damaged } from "../files/unpacker.js";
import type { Archive } from "../files/zip.js";
import { holdsNumber } from "../tables/header.js";
import { type Table, tableFromCells } from "../tables/table.js";
import { numberStyles } from "./styles.js";
import { readRows, sharedStrings } from "./worksheet.js";
import { visitXml, withoutPrefix } from "./xml.js";

// The layout is that of ECMA-376, Office Open XML.
const WORKBOOK = "xl/workbook.xml";
const RELATIONSHIPS = "xl/_rels/workbook.xml.rels";
const MAX_LISTED = 20;

export interface Sheet {
  readonly name: string;
  read(): Table;
}

export function isWorkbook(archive: Archive): boolean {
  return archive.has(WORKBOOK);
}

/** The worksheets of an .xlsx file, in the order of their tabs. A sheet is unpacked only when it is read. */
export function readWorkbook(archive: Archive): Sheet[] {
  const part = (path: string): Buffer => {
    const read = archive.get(path);
    if (read) return read();
    throw damaged(`it lacks ${quote(path)}`);
  };
  const links = relationshipsIn(part(RELATIONSHIPS));
  const linked = <T>(type: string, parse: (bytes: Buffer) => T[]): T[] => {
    const link = [...links.values()].find((one) => one.type === type);
    return link ? parse(part(link.path)) : [];
  };
  const shared = { strings: linked("sharedStrings", sharedStrings), styles: linked("styles", numberStyles) };
  const sheets: Sheet[] = [];
  visitXml(part(WORKBOOK), {
    open(element, attributes) {
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => withoutPrefix(key) === "id")?.[1];
      const link = links.get(id);
      if (link?.type !== "worksheet") return;
      sheets.push({
        name: attributes.name ?? "",
        read: () => tableFromCells(readRows(part(link.path), shared), "row"),
      });
    },
  });
  return sheets;
}

function relationshipsIn(bytes: Buffer): Map<string | undefined, { type: string; path: string }> {
  const links = new Map<string | undefined, { type: string; path: string }>();
  visitXml(bytes, {
    open(_, { Id, Type, Target }) {
      if (Type && Target) links.set(Id, { type: posix.basename(Type), path: posix.resolve("/xl", Target).slice(1) });
    },
  });
  return links;
}

/** The sheet that `wanted` names or numbers, or else the only one with numbers. `hint` tells how to name one. */
export function chooseSheet(
  sheets: readonly Sheet[],
  wanted: string | undefined,
  hint: string,
): { name: string; table: Table } {
  const refusal = (cause: string): InputError => {
    const lines = firstLines(sheets, MAX_LISTED, ({ name }, i) => `${i + 1} ${quote(name)}`);
    return new InputError([`${cause}; ${hint}:`, ...lines].join("\n"));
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
  for (const { name, read } of sheets) {
    const table = read();
    if (!table.rows.some(holdsNumber)) continue;
    if (only) throw refusal("several sheets hold numbers");
    only = { name, table };
  }
  if (only) return only;
  throw new InputError(
    "no sheet holds numbers; if its cells are formulas, open it in a spreadsheet program and save it",
  );
}
