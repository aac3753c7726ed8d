import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { brief, fromDecibels, readQuantity, roundOff, toDecibels } from "../../src/model/values/quantity.js";

test.for<[unknown, number, string]>([
  [2.5, 2.5, ""],
  ["1e6", 1e6, ""],
  ["1_000_000", 1e6, ""],
  [" .5 ", 0.5, ""],
  ["-0", 0, ""],
  [-0, 0, ""],
  ["6dB", 6, "db"],
  ["−3\u00a0dB", -3, "db"],
  ["20 µs", 20, "us"],
  ["2%", 2, "%"],
  ["5.5 Mb/s", 5.5, "mb/s"],
])("%j reads as %d with the unit %j", ([raw, value, unit]) => {
  expect(readQuantity(raw)).toEqual({ value, unit });
});

test.for<unknown>([
  "",
  "abc",
  "0x10",
  "1e999",
  "1.2.3",
  "1 000",
  "10³",
  "½",
  "1/2",
  Number.NaN,
  Infinity,
  true,
  null,
  {},
])("%j is refused", (raw) => {
  expect(() => readQuantity(raw)).toThrow(InputError);
});

test("a comma is refused, since 1,500 can be read in two ways", () => {
  expect(() => readQuantity("1,500")).toThrow("write decimals with a point");
});

test("decibels are those of a power", () => {
  expect([fromDecibels(20), toDecibels(1000)]).toEqual([100, 30]);
});

test("rounding noise is removed", () => {
  expect(roundOff(0.1 + 0.2)).toBe(0.3);
});

test.for<[number, string]>([
  [0, "0"],
  [1 / 3, "0.333333"],
  [-2.5, "-2.5"],
  [999_999.9, "1e6"],
  [1.5e-5, "1.5e-5"],
  [Infinity, "Infinity"],
])("%d is written briefly as %s", ([value, text]) => {
  expect(brief(value)).toBe(text);
});
