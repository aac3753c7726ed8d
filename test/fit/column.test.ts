import { expect, test } from "vitest";
import { headingWarnings, readColumn } from "../../src/fit/readings/column.js";
import { readTable } from "../../src/input/tables/table.js";

function read(text: string, column?: string): ReturnType<typeof readColumn> {
  return readColumn(readTable(text), "dbm", column);
}

test.each([
  ["the only numeric column", "time,node,rssi\n10:00:01,a1,-70\n10:00:02,a1,-68.5", undefined],
  ["the column beside pandas' index", ",rssi\n0,-70\n1,-68.5", undefined],
  ["a name in another case", "t,RSSI\n1,-70\n2,-68.5", "rssi"],
  ["a number from 1", "1 -70\n2 -68.5", "2"],
  ["a name that is a number", ",0,1\n0,5,-70\n1,6,-68.5", "1"],
  ["cells with their unit and a typeset minus", "t;rssi\n1;−70 dBm\n2;−68,5 dBm", "rssi"],
])("readings come from %s", (_, text, column) => {
  expect(read(text, column).readings).toEqual([-70, -68.5]);
});

test.each([
  ["t,snr_dB", "envelope", "--unit dbm"],
  ["t,Power (mW)", "dbm", "--unit power"],
  ["t,level\ns,mV", "power", "--unit envelope"],
  ["t,rssi [dBm]", "dbm", undefined],
  ["t,raw", "dbm", undefined],
] as const)("the heading %j with the unit %s suggests %s", (heading, unit, cure) => {
  const table = readTable(`${heading}\n1,7\n2,6`);
  const warnings = headingWarnings(table, readColumn(table, unit, "2").source, unit);
  expect(warnings.map(({ message }) => message)).toEqual(cure ? [expect.stringContaining(cure)] : []);
});

test("rows without a reading are counted, a spreadsheet's mean among them", () => {
  const { readings, source } = read("t,rssi\n1,-70\n2,\n\n3,NaN\n4,-68\n5,0x10\n6,-66\nMean,-68", "rssi");
  expect(readings).toEqual([-70, -68, -66]);
  expect(source).toEqual({ column: 2, name: "rssi", skippedRows: 4, firstSkippedLines: [3, 5, 7, 9] });
});

test.each([
  [
    "t,rssi\n1,-70\n2,-68",
    undefined,
    /--column.*\n {2}1 "t", which starts with 1\n {2}2 "rssi", which starts with -70/,
  ],
  ["t,rssi\n1,-70\n2,-68", "level", /no column "level"/],
  ["t,rssi\n1,-70\n2,-68", "3", /column 3 holds no numbers/],
  ["x,x\n1,-70\n2,-68", "x", /several columns are named "x"/],
  ["t,p\n1,3 mW\n2,4 mW", "p", /written in mW; use --unit power/],
  ["t,p\n1,-3 dBm\n2,-4 dBW", "p", /mix dBm and dBW/],
  ["", undefined, /no column of numbers/],
])("%j with the column %s is refused", (text, column, cause) => {
  expect(() => read(text, column)).toThrow(cause);
});
