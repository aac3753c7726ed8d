import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { layoutOf } from "../../src/fit/files/layout.js";
import { readRecord } from "../../src/fit/files/record.js";
import { InputError } from "../../src/index.js";
import { parseDataFile } from "../../src/input/files/data-file.js";
import { Unpacker } from "../../src/input/files/unpacker.js";
import { fillMerged } from "../../src/input/workbooks/merged.js";
import { readCells } from "../../src/input/workbooks/worksheet.js";

const LEVELS = [-57, -62, -50, -61, -66, -54];
const book = (name: string) => readFileSync(`test/data/workbooks/${name}.xlsx`);
const lines = (line) => LEVELS.map(line).join("\n");

function read(content: string | Buffer, selection = {}, limit = 1e6) {
  const file = parseDataFile(Buffer.from(content), new Unpacker(limit));
  const layout = layoutOf(file, { where: [], ...selection }, "dbm");
  const { readings, groups, notices, firstSkippedLines } = readRecord(layout, { unit: "dbm" });
  return {
    readings: [...readings],
    labels: groups && [...groups.ofReadings].map((index) => groups.names[index]),
    notices: [...(layout.table.notices ?? []), ...notices].join("\n"),
    firstSkippedLines,
  };
}

function readsOrRefuses(content, selection) {
  try {
    expect(read(content, selection).readings.every(Number.isFinite)).toBe(true);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
}

test.each([
  ["labels", "#", ["#0", "#1", "#2", "#3", "#4", "#5"]],
  ["labels", "tag", [..."aaabbb"]],
  ["labels", "channel", ["38", "38", "37", "37", "37", "37"]],
  ["1904", "day", [..."111222"].map((day) => `2024-03-0${day}T00:00:00.000Z`)],
])("in the workbook %s, each reading counts once and has its %s", (name, by, labels) => {
  expect(read(book(name), { column: "rssi", by })).toMatchObject({ readings: LEVELS, labels });
});

test("a merged range is filled only as far as the table reaches, and ranges cannot pile up", () => {
  const rows = [1, 2].map((line) => ({ line, cells: [`tag ${line}`, ""] }));
  const whole = [
    { column: 0, line: 1 },
    { column: 16_383, line: 1_048_576 },
  ] as const;
  fillMerged(rows, [whole]);
  expect(rows[1].cells).toEqual(["tag 1", "tag 1"]);
  expect(() => fillMerged(rows, [whole, whole])).toThrow("overlap");
});

test("whatever a sheet gives as its merged range, its one number stays one reading", () => {
  const address = fc.stringMatching(/^[AB$]{0,5}-?[0-29]{0,8}$/);
  const property = fc.property(fc.oneof(fc.constant("A1"), address), address, (first, last) => {
    const cells = '<row><c t="str"><v>－５７</v></c></row><row><c r="B2" t="str"><v>x</v></c></row>';
    const xml = Buffer.from(`<worksheet>${cells}<mergeCell ref="${first}:${last}"/></worksheet>`);
    const { rows, merged } = readCells(xml, { strings: [], styles: [], from1904: false });
    fillMerged(rows, merged);
    expect(rows.flatMap(({ cells, copies }) => cells.filter((cell, i) => cell === "-57" && !copies?.[i]))).toHaveLength(
      1,
    );
  });
  fc.assert(property, { numRuns: 200 });
});

test("a hidden sheet is read only by name, and formulas without values are named", () => {
  expect(() => read(book("hidden"))).toThrow(/no stored values.*"raw", which is hidden.*"secret", which is hidden/s);
  expect(() => read(book("hidden"), { sheet: "1" })).toThrow("no stored values (6 of");
  expect(read(book("hidden"), { sheet: "secret" }).readings).toEqual(LEVELS);
});

test("a flat workbook in a Zip64 archive is read, within the limit", () => {
  expect(read(book("flat-zip64")).readings).toEqual(LEVELS);
  expect(() => read(book("flat-zip64"), {}, 1000)).toThrow("unpacked, it is larger");
});

test.each(["labels", "flat-zip64"])("the workbook %s is read or refused when damaged", (name) => {
  const whole = book(name);
  // The list of contents is at the end, and has no checksum.
  const change = fc.tuple(fc.oneof(fc.nat(120), fc.nat(whole.length - 1)), fc.nat(255));
  const property = fc.property(fc.array(change, { maxLength: 3 }), (changes) => {
    const damaged = Buffer.from(whole);
    for (const [fromEnd, value] of changes) damaged[whole.length - 1 - fromEnd] = value;
    readsOrRefuses(damaged, { column: "rssi" });
  });
  fc.assert(property, { numRuns: 100 });
});

test.each([
  ["tabs", `t\tsignal\n${lines((level, i) => `0.${i}\t${level},-70,-71`)}`],
  ["no header", lines((level, i) => `${i}\t02:00:00:00:00:02\t${level}${i % 2 ? ",-70" : ""}`)],
  ["quotes", `"t","signal"\n${lines((level, i) => `"${i}","${level},-70"`)}`],
])("lists from tshark with %s give their first values, and the time is passed over", (_, text) => {
  expect(read(text)).toMatchObject({ readings: LEVELS, notices: expect.stringMatching("first value") });
});

test.each([
  [
    ["30,28,25", "31,29", "32"],
    [30, 31, 32],
  ],
  [
    ["-52,5", "-53,25", "-54"],
    [-52.5, -53.25, -54],
  ],
  [
    ["1,234,567", "2,345.5", "12"],
    [1234567, 2345.5, 12],
  ],
  [
    ["1,23,456", "7", "8"],
    [7, 8],
  ],
])("the cells %j are %j", (cells, readings) => {
  expect(read(`tag\tx\n${cells.map((cell) => `a\t${cell}`).join("\n")}`).readings).toEqual(readings);
});

test("a column that only rises is fitted if it is named, or is all that there is", () => {
  const text = `t\tsignal\n${lines((_, i) => `${i >> 1}\tnone`)}`;
  expect(() => read(text)).toThrow(/only rises.*--column/);
  expect(read(text, { column: "t" })).toMatchObject({ readings: [0, 0, 1, 1, 2, 2], notices: "" });
  expect(read(lines((_, i) => i)).notices).toMatch("sorted");
});

test("rows with more cells than the header are said to be so", () => {
  const cause = /more cells \(\d\) than the header.*quote=d/;
  const dated = (rest) => lines((level) => `Nov 14, 2023 22:13:20 UTC,45,${level}${rest}`);
  expect(() => read(`time,len,signal\n${dated("")}`, { column: "signal" })).toThrow(cause);
  expect(read(`time,len,signal,ssid\n${dated(",lab")}`, { column: "signal" }).notices).toMatch(cause);
});

const station = (i: number) => `02:00:00:00:00:0${i % 2}`;
const DUMP = lines(
  (level, i) =>
    `Station ${station(i)} (on wlan0)\n\trx bytes:\t${900 + i}\n\tsignal:  \t${level} [-70, -71] dBm\n` +
    "\tsignal avg:\t-40 dBm\n\tlast ack signal:-30 dBm\n\tavg ack signal:\t-31 dBm",
);

test.each([
  ["signal:", DUMP],
  ["signal", DUMP],
  ["rssi", lines((level) => `rssi=${level}\nrssi2=-40`)],
  [
    "Signal level=",
    `${lines((level) => `  Link Quality=45/70  Signal level=${level} dBm  Noise level=-95 dBm`)}\nSignal level=N/A  Noise level=-95 dBm`,
  ],
  ["rssi=", lines((level) => `12:00:01 got avg_rssi=-40 rssi=\x1b[31m${level}\x1b[0m`)],
  ['"rssi":', lines((level) => `{"t":1,"rssi":${level},"snr":9}`)],
])("the numbers after %s are the levels and nothing else", (after, text) => {
  expect(read(text, { after }).readings).toEqual(LEVELS);
  expect(read(Buffer.from(text, "utf16le"), { after }).readings).toEqual(LEVELS);
});

test("a log tells what was passed over, and keeps its stations apart", () => {
  expect(read(DUMP, { after: "signal:" }).notices).toMatch(/"last ack signal:".*--by station/s);
  expect(read(DUMP, { after: "signal:", by: "station" }).labels).toEqual(LEVELS.map((_, i) => station(i)));
  expect(read(DUMP, { after: "ack signal:" }).notices).toMatch("both count");
  expect(read("x=-5,5 dBm\nx=-6,37", { after: "x=" })).toMatchObject({
    readings: [-5.5, -6],
    notices: expect.stringMatching("comma"),
  });
});

test("a long log is read to its end, with its lines counted", () => {
  const { readings, firstSkippedLines } = read(`${`${DUMP}\r\n`.repeat(200)}signal: none`, { after: "signal:" });
  expect(readings).toEqual(Array(200).fill(LEVELS).flat());
  expect(firstSkippedLines).toEqual([200 * 36 + 1]);
});

test.each([
  ["Signal level=60/100", { after: "Signal level=" }, /"60\/100" is a rating/],
  ["power: 3 mW", { after: "power:" }, /written in mW/],
  [DUMP, { after: "Signal:" }, /no line has a number after "Signal:"/],
  [DUMP, {}, /--after "signal:"/],
  [lines((level) => `Link Quality=45/70  Signal level=${level} dBm`), {}, /--after "Signal level="/],
  [book("1904"), { after: "rssi" }, /leave out --after/],
])("log %# is refused with its cure", (content, selection, cause) => {
  expect(() => read(content, selection)).toThrow(cause);
});

test("any jumble of the pieces of logs and lists is read or refused", () => {
  const piece = fc.constantFrom(
    "signal:",
    "ack ",
    "-52",
    "7",
    ",",
    "/",
    ".",
    "e",
    " dBm",
    "\t",
    "\n",
    "\r",
    '"',
    station(1),
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 60, size: "max" }),
    fc.constantFrom("signal:", undefined),
    (pieces, after) => readsOrRefuses(pieces.join(""), { after }),
  );
  fc.assert(property, { numRuns: 300 });
});
