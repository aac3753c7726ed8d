import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { toCsv } from "../../src/report/data/csv.js";

test("numbers keep every digit, and missing values are empty", () => {
  expect(
    toCsv([
      [0.1 + 0.2, -1e-100, Infinity, -Infinity],
      [true, null, undefined, 0],
    ]),
  ).toBe("0.30000000000000004,-1e-100,Inf,-Inf\ntrue,,,0\n");
});

test("a CSV reader gets awkward text back unchanged", () => {
  const rows = [["rice(kappa=3, omega=2)", 'a "title"', "two\nlines", "cr\r", "Infinity", "κ-μ"]];
  expect(parse(toCsv(rows))).toEqual(rows);
});

test.for(["=1+1", "+1", "-2+3", "@SUM(A1)", " =1", "\tx"])("a spreadsheet will not run %j", (text) => {
  expect(parse(toCsv([[text]]))).toEqual([[`'${text}`]]);
});

test("NaN is an error", () => {
  expect(() => toCsv([[Number.NaN]])).toThrow("not a number");
});
