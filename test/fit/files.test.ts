import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { headingWarnings } from "../../src/fit/files/columns.js";
import { layoutOf } from "../../src/fit/files/layout.js";
import { readRecord } from "../../src/fit/files/record.js";
import { InputError, run } from "../../src/index.js";
import { parseDataFile, readDataFile } from "../../src/input/files/data-file.js";
import { Unpacker } from "../../src/input/files/unpacker.js";
import { Sandbox } from "../cli/command.js";

const LIMIT = 1e6;
const pathOf = (name: string) => `test/data/arrays/${name}`;
const truth = JSON.parse(readFileSync(pathOf("truth.json"), "utf8"));
const textFile = (text: string) => ({ holds: "text" as const, bytes: Buffer.from(text) });

function read(file, { unit = "dbm", ...selection } = {}) {
  const record = readRecord(layoutOf(file, { where: [], ...selection }, unit), { unit });
  return { ...record, readings: [...record.readings] };
}
const readText = (text: string, column?: string, unit?: string) => read(textFile(text), { column, unit });
const readStored = (name: string, options = {}) => read(readDataFile(pathOf(name), LIMIT), options);

test.each([
  ["the only numeric column", "time,node,rssi\n10:00:01,a1,-70\n10:00:02,a1,-68.5", undefined],
  ["the column beside pandas' index", ",rssi\n0,-70\n1,-68.5", undefined],
  ["a name in another case", "t,RSSI\n1,-70\n2,-68.5", "rssi"],
  ["a number from 1", "1 -70\n2 -68.5", "2"],
  ["a name that is a number", ",0,1\n0,5,-70\n1,6,-68.5", "1"],
  ["cells with their unit and a typeset minus", "t;rssi\n1;−70 dBm\n2;−68,5 dBm", "rssi"],
])("readings come from %s", (_, text, column) => {
  expect(readText(text, column).readings).toEqual([-70, -68.5]);
});

test.each([
  ["3+4i\n-5 - 12i\n2", undefined],
  ["(3+4j)\n(-5-12j)\n(2+0j)", undefined],
  ["f,re,im\n1,3,4\n2,-5,-12\n3,2,0", undefined],
  ["a,b,c\n1,3,4\n2,-5,-12\n3,2,0", "b,c"],
  ["3 4\n-5 -12\n2 0", undefined],
])("the complex readings %j give their magnitudes, and ask for their unit", (text, column) => {
  expect(readText(text, column, "iq").readings).toEqual([5, 13, 2]);
  expect(() => readText(text, column, "envelope")).toThrow("--unit iq");
});

test.each([6, 60_000])("one row of %d numbers is as many readings", (count) => {
  const values = Array.from({ length: count }, (_, i) => -60.5 - (i % 30));
  for (const mark of [",", " ", "\t"]) expect(readText(`${values.join(mark)}\n`).readings).toEqual(values);
});

test("the end of a long file is read by the rules of its start", () => {
  const odd = ["1;−70 dBm", "# a remark", "", '2;"-68,5"', "3;lost", "Mean;-69", "4; -6,7e1 "];
  const { readings, firstSkippedLines } = readText(
    ["t;rssi", ...Array(20_000).fill("0;-71,25"), ...odd].join("\r\n"),
    "rssi",
  );
  expect(readings.slice(19_999)).toEqual([-71.25, -70, -68.5, -67]);
  expect(firstSkippedLines).toEqual([20_006, 20_007]);
});

test.each(["\n", "\r\n", "\r"])("a long file keeps its quoted cells whole and its lines counted, with %j", (end) => {
  const note = (i: number) => (i === 7000 ? `"${"word\n".repeat(9999)}"` : '"one,\ntwo"');
  const levels = Array.from({ length: 9000 }, (_, i) => -60 - (i % 30));
  const text = ["rssi,note", ...levels.map((level, i) => `${level},${note(i)}`), "lost,x"].join("\n");
  const { readings, firstSkippedLines } = readText(text.replaceAll("\n", end));
  expect(readings).toEqual(levels);
  expect(firstSkippedLines).toEqual([text.split("\n").length]);
});

test("an ambiguous number late in a long file is refused only if it is wanted", () => {
  const text = `rssi,t\n${Array.from({ length: 6000 }, (_, i) => `-70,${i / 10}\n`).join("")}-71,"1,000"`;
  expect(readText(text, "rssi").readings.at(-1)).toBe(-71);
  expect(() => readText(text, "t")).toThrow(/line 6002: "1,000" may have a decimal mark/);
});

test("so is one in the first column, where a word still marks a row of totals", () => {
  const rows = Array.from({ length: 6000 }, (_, i) => `${i / 10}\t-70\n`).join("");
  expect(readText(`t\trssi\n${rows}1,000\t-71\nMean\t-72`, "rssi").readings.at(-1)).toBe(-71);
});

test.each([
  ["an open quotation", '-70,"open\n-71,x', /line 6002 has a quotation mark that is not closed/],
  ["an endless line", `-70,${"x".repeat(9e6)}`, /line 6002 is longer than 8 MB/],
])("%s late in a long file is refused", (_, last, cause) => {
  expect(() => readText(`rssi,note\n${"-70,x\n".repeat(6000)}${last}`)).toThrow(cause);
});

test.each([
  ["t,snr_dB", "envelope", "--unit dbm"],
  ["t,Power (mW)", "dbm", "--unit power"],
  ["t,level\ns,mV", "power", "--unit envelope"],
  ["t,rssi [dBm]", "dbm", undefined],
  ["t,raw", "dbm", undefined],
] as const)("the heading %j with the unit %s suggests %s", (heading, unit, hint) => {
  const { table } = layoutOf(textFile(`${heading}\n1,7\n2,6`), { column: "2", where: [] }, unit);
  expect(headingWarnings(table, 1, unit).map(({ message }) => message)).toEqual(
    hint ? [expect.stringContaining(hint)] : [],
  );
});

test("rows without a reading are counted, a spreadsheet's mean among them", () => {
  const record = readText("t,rssi\n1,-70\n2,\n\n3,NaN\n4,-68\n5,0x10\n6,-66\nMean,-68", "rssi");
  expect(record).toMatchObject({ readings: [-70, -68, -66], skippedRows: 4, firstSkippedLines: [3, 5, 7, 9] });
});

test.each([
  [
    "t,rssi\n1,-70\n2,-68",
    undefined,
    /--column.*\n {2}1 "t", which starts with 1\n {2}2 "rssi", which starts with -70/,
  ],
  ["t,rssi\n1,-70\n2,-68", "level", /no column "level"/],
  ["t,rssi\n1,-70\n2,-68", "3", /no column "3"/],
  ["t,rssi\na,-70\nb,-68", "t", /column 1 holds no numbers/],
  ["x,x\n1,-70\n2,-68", "x", /several columns are named "x"/],
  ["t,p\n1,3 mW\n2,4 mW", "p", /written in mW; use --unit power/],
  ["t,p\n1,-3 dBm\n2,-4 dBW", "p", /mix dBm and dBW/],
  ["1 2 3 4 5 6\n7 8 9 8 7 6", undefined, /several rows hold numbers/],
  ["t,p\n1,3\n2,(4)\n3,5", "p", /line 3: "\(4\)" may be a negative/],
  ["", undefined, /no column of numbers/],
])("%j with the column %s is refused", (text, column, cause) => {
  expect(() => readText(text, column)).toThrow(cause);
});

const STORED = [
  ["plain.mat", {}],
  ["several.mat", { column: "rssi" }],
  ["several.mat", { column: "H(:,2)" }],
  ["several.mat", { unit: "iq" }],
  ["rows.npy", { column: "2" }],
  ["complex.npy", { unit: "iq" }],
  ["parts.npz", { column: "re,im", unit: "iq" }],
  ["appended.npy", {}],
  ["unlike.npy", { column: "arr_1" }],
  ["level-4.mat", { column: "rssi" }],
  ["level-4.mat", { unit: "iq" }],
  ["level-4-big-endian.mat", { unit: "iq" }],
  ["packets.mat", { column: "trace.level" }],
  ["packets.mat", { column: "lone.level" }],
  ["packets.mat", { column: "trace.h(1,2,1)", unit: "iq" }],
  ["packets.mat", { column: "structs(:).h(1,2)", unit: "iq" }],
  ["book.xlsx", { sheet: "room 2" }],
  ["column.csv.gz", {}],
];

test.each(STORED)("%s with %j holds what SciPy, NumPy or openpyxl wrote", (name, options) => {
  const wanted = options.unit === "iq" ? truth.magnitude : truth.rssi;
  expect(readStored(name, options).readings).toEqual(wanted.map((value) => expect.closeTo(value, 12)));
});

test.each([
  ["several.mat", { column: "rssi", where: [{ name: "tag", value: "38" }] }],
  ["level-4.mat", { column: "rssi", where: [{ name: "tag", value: "tag 38" }] }],
  ["book.xlsx", { sheet: "2", where: [{ name: "tag", value: "tag 38" }] }],
])("--where keeps some rows of %s", (name, options) => {
  expect(readStored(name, options).readings).toEqual(truth.rssi.filter((_, i) => i % 2));
  expect(() => readStored(name, { ...options, where: [{ name: "tag", value: "39" }] })).toThrow(/no row passes.*37/);
});

test.each([
  ["several.mat", {}, /several variables[\s\S]*"log.rssi", 1×40 numbers/],
  ["several.mat", { column: "H" }, /40×2[\s\S]*"H\(:,2\)"/],
  ["rows.npy", {}, /2×40[\s\S]*"\(2,:\)"/],
  ["packets.mat", {}, /"trace.h\(1,1\)", 41 complex numbers, one from each 2×3[\s\S]*"trace.level", 41 numbers/],
  ["unlike.npy", {}, /"arr_0", 40[\s\S]*"arr_1", 40/],
  ["complex.npy", {}, /--unit iq/],
  ["book.xlsx", {}, /--sheet[\s\S]*"Room 2"/],
])("%s with %j lists what could be meant", (name, options, cause) => {
  expect(() => readStored(name, options)).toThrow(cause);
});

test("a small archive cannot unpack beyond the limit, and MATLAB 7.3 gets its cure", () => {
  const box = new Sandbox({ "new.mat": "MATLAB 7.3 MAT-file" });
  box.write("bomb.gz", gzipSync(Buffer.alloc(2 * LIMIT, "1\n")));
  expect(() => readDataFile(box.path("bomb.gz"), LIMIT)).toThrow(/unpacked, it is larger than 1 MB/);
  expect(() => readDataFile(box.path("new.mat"), LIMIT)).toThrow(/save\(.*-v7/);
});

test.each(STORED.slice(0, -1))("a damaged %s with %j is read or refused, and never crashes", (name, options) => {
  const whole = readFileSync(pathOf(name));
  const place = fc.nat(whole.length - 1);
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255))), { maxLength: 4 });
  const property = fc.property(changes, fc.option(place, { freq: 2 }), (bytes, end) => {
    const damaged = Buffer.from(whole.subarray(0, end ?? whole.length));
    for (const [at, value] of bytes) damaged[at] = value;
    try {
      read(parseDataFile(damaged, new Unpacker(LIMIT), name), options);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { numRuns: 150 });
});

test("expected values come from a MAT-file too", async () => {
  const { points } = await run(
    { kind: "outage", sweep: { threshold: [3, 1] }, expected: pathOf("expected.mat") },
    { only: "analytic" },
  );
  expect(points.map(({ metrics }) => metrics.outage)).toMatchObject(
    [0.75, 0.5].map((analytic) => ({ analytic, expected: true })),
  );
});
