import fc from "fast-check";
import { expect, test } from "vitest";
import { metricReader } from "../../src/model/experiment/expected.js";
import { roundingOf } from "../../src/model/experiment/last-digit.js";

const { read } = metricReader("dcf", "throughput");

test.each([
  ["0.0140584", 0.0140584, 1e-7],
  ["3.4e-5", 3.4e-5, 1e-6],
  ["1.0e-6", "0.0000010", 1e-7],
  ["1.00E−09", "1.00e-9", 1e-11],
  ["12%", 0.12, 0.01],
  ["10%", "0.10", 0.01],
  [".50", "0.50", 0.01],
  ["0.1230", 0.123, 1e-3],
  ["0.000", "0.000", 1e-3],
  ["20", 20, 1],
  ["2e1", "2e+1", 10],
  [0.1 + 0.2, 0.30000000000000004, 1e-17],
  [1e-6, 1e-6, 1e-6],
])("%j is stored as %j, with a last digit of %d", (raw, stored, rounding) => {
  expect(read(raw)).toBe(stored);
  expect(roundingOf(stored)).toBe(rounding);
});

test("the last digit is in the unit of the metric", () => {
  const delays = ["1.1 ms", "20 µs"].map(metricReader("dcf", "meanDelay").read);
  expect(delays).toEqual([0.0011, "0.000020"]);
  expect(delays.map(roundingOf)).toEqual([1e-4, 1e-6]);
});

test("what is stored has the written value, and reads as itself", () => {
  const numerals = fc.stringMatching(/^\d{1,3}(\.\d{0,6}0{0,30})?(e-?\d{1,2})?$/);
  const property = fc.property(numerals, (numeral) => {
    const stored = read(numeral);
    expect(Number(stored)).toBe(Number(numeral));
    expect(read(stored)).toBe(stored);
    expect(read(String(stored))).toBe(stored);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
