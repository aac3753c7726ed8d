import { stripVTControlCharacters } from "node:util";
import { InputError, quote } from "../../model/errors.js";
import { withoutUtf16 } from "../text/text.js";
import { type LongTable, viewOf } from "./long-table.js";
import { forEachLine } from "./long-text.js";
import { type Row, SAMPLE_ROWS } from "./rows.js";

const ADDRESS = /\b[\da-f]{2}(?::[\da-f]{2}){5}\b/i;
/** The 0 of wlan0 is no number. A comma before a unit is a decimal mark, and chains in brackets are passed over. */
const NUMBER =
  /(?<![a-z\d])(?<number>[+\-−–]?(?:\d+(?:\.\d+|,\d+(?= ?db))?|\.\d+)(?:e[+-]?\d+)?)(?:(?: \[[-\d, ]*\])? ?(?<unit>db[a-z]*|[mµunp]?[wv])\b(?![:=]))?(?<more>[/,]\d+|x[\da-f])?/i;
/** Words that run up to the text, as `last ack` does to `signal:`. */
const WORDS_BEFORE = /(?<!\S)(?:[a-z]+ )+$|[a-z_]+$/i;
const MAX_NAME_LENGTH = 40;
const MAX_NAMES = 100;
/** A name that loggers give to the level, or else any name before a value in dBm. */
const LIKELY_NAMES = [
  /\b(?:signal(?: level| strength)?|rssi|rsrp)"? ?[:=](?=\s*-?\d)/gi,
  /\b[a-z]\w{0,30} ?[:=](?=\s*-\d[\d.]* ?dBm)/gi,
];
const BYTES_SEARCHED = 1 << 16;

/** What one line holds after the text. */
interface Entry {
  readonly reading: string;
  /** The text with the words around it. */
  readonly name: string;
  /** 0 for the text alone, 1 with words before it, and 2 or 3 with words between it and the number. */
  readonly distance: number;
  /** What follows the number and may belong to it, as /100 does. */
  readonly more: string;
}

/**
 * The first number after `after` on each line that holds it, beside the last MAC address that the log has named.
 * Lines on which the text is part of a longer name count only if none comes closer.
 */
export function readLog(stored: Buffer, after: string): LongTable & { readonly stations: readonly string[] } {
  if (after.trim() === "") throw new InputError('--after needs a text, as in --after "signal:"');
  const bytes = withoutUtf16(stored);
  const distances = new Map<string, number>();
  let closest = Infinity;
  forEachEntry(bytes, after, ({ reading, name, distance }) => {
    if (reading === "") return;
    if (distance < closest || distances.size < MAX_NAMES) distances.set(name, distance);
    closest = Math.min(closest, distance);
  });
  if (closest === Infinity) throw new InputError(`no line has a number after ${quote(after)}`);
  const forEachKept = (visit: (row: Row, entry: Entry) => void): void =>
    forEachEntry(bytes, after, (entry, line, station) => {
      if (entry.distance <= closest) visit({ line, cells: [entry.reading, station, entry.name] }, entry);
    });
  const [rows, stations, notices] = [[] as Row[], new Set<string>(), noticesOnNames(distances, closest)];
  let withComma: string | undefined;
  forEachKept((row, { reading, more }) => {
    if (more.startsWith("/") && /^\d/.test(reading)) {
      throw new InputError(
        `line ${row.line}: ${quote(reading + more)} is a rating on the driver's own scale, and no level; ` +
          "log dBm instead, as iw dev wlan0 station dump does",
      );
    }
    if (more.startsWith(",")) withComma ??= `line ${row.line}: ${quote(reading + more)} was read as ${reading}`;
    if (rows.length < SAMPLE_ROWS) rows.push(row);
    if (row.cells[1] !== "" && stations.size < MAX_NAMES) stations.add(row.cells[1]);
  });
  if (withComma) notices.push(`${withComma}; if the comma is a decimal mark, replace it with a point`);
  return {
    header: [after, "station", "name"],
    rows,
    notices,
    stations: [...stations],
    forEachRow: (visit) => forEachKept((row) => visit(viewOf(row))),
  };
}

function noticesOnNames(distances: ReadonlyMap<string, number>, closest: number): string[] {
  const names = [...distances.keys()];
  const [kept, passed] = [true, false].map((wanted) =>
    names.filter((name) => (distances.get(name) === closest) === wanted).map((name) => quote(name)),
  );
  return [
    passed.length > 0 && `lines with ${passed.slice(0, 3).join(" or ")} were passed over, as another quantity`,
    kept.length > 1 && `lines with ${kept[0]} and with ${kept[1]} both count; for one kind, give --after more text`,
  ].filter((notice) => notice !== false);
}

function forEachEntry(
  bytes: Buffer,
  after: string,
  visit: (entry: Entry, line: number, station: string) => void,
): void {
  let station = "";
  forEachLine(bytes, (written, line) => {
    const text = written.includes("\x1b") ? stripVTControlCharacters(written) : written;
    station = ADDRESS.exec(text)?.[0] ?? station;
    if (text.includes(after)) visit(entryOf(text, after), line, station);
  });
}

function entryOf(text: string, after: string): Entry {
  const at = placeOf(text, after);
  const before = WORDS_BEFORE.exec(text.slice(Math.max(0, at - MAX_NAME_LENGTH), at))?.[0] ?? "";
  const rest = text.slice(at + after.length);
  // In `rssi2=-60`, the 2 belongs to the name.
  const searched = /[a-z]$/i.test(after) ? rest.replace(/^\d+(?= ?[:=])/, (digits) => "x".repeat(digits.length)) : rest;
  const match = NUMBER.exec(searched);
  const { number = "", unit = "", more = "" } = match?.groups ?? {};
  const gap = rest.slice(0, Math.min(match?.index ?? 0, MAX_NAME_LENGTH));
  const between = /[a-z\d]/i.test(gap) ? gap.trimEnd() : "";
  return {
    reading: /^x/i.test(more) ? "" : number.replace(",", ".") + unit,
    name: before + after + between,
    distance: (before ? 1 : 0) + (between ? 2 : 0),
    more,
  };
}

/** In `avg_rssi=-60 rssi=-62`, the text `rssi=` means the second. */
function placeOf(text: string, after: string): number {
  for (let at = text.indexOf(after); at >= 0; at = text.indexOf(after, at + 1)) {
    if (!/\w/.test(text[at - 1] ?? "")) return at;
  }
  return text.indexOf(after);
}

/** The text that the levels follow, if this looks like a log. */
export function likelyAfter(stored: Buffer): string | undefined {
  const start = withoutUtf16(stored.subarray(0, BYTES_SEARCHED)).toString("latin1");
  return LIKELY_NAMES.map((pattern) => start.match(pattern) ?? []).find(({ length }) => length > 1)?.[0];
}
