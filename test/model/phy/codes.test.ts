import { expect, test } from "vitest";
import { logBitSuccess } from "../../../src/model/phy/codes.js";
import { erfc } from "../../../src/model/phy/erfc.js";
import { readJsonLines } from "../../data.js";

const BITS = { bpsk: 1, qpsk: 2, "16-qam": 4, "64-qam": 6, "256-qam": 8, "1024-qam": 10 };

test.each(readJsonLines("frame-errors.jsonl"))("$modulation $codeRate at $sinrDb dB is ns-3's", (row) => {
  const code = { bits: BITS[row.modulation], rate: row.codeRate };
  const success = Math.exp(row.bits * logBitSuccess(code, 10 ** (row.sinrDb / 10)));
  expect(Math.abs(success - row.success)).toBeLessThan(1e-9);
});

test("no bit passes without a signal, and every bit without noise", () => {
  const code = { bits: 6, rate: "3/4" };
  expect([0, Infinity].map((sinr) => Math.exp(logBitSuccess(code, sinr)))).toEqual([0, 1]);
});

// From mpmath.
test.each([
  [0, 1.0],
  [0.3, 0.6713732405408726],
  [1, 0.15729920705028513],
  [1.499, 0.034013962348143315],
  [1.5, 0.033894853524689274],
  [1.999, 0.004698443348629487],
  [2, 0.004677734981047266],
  [2.5, 0.0004069520174449589],
  [4, 1.541725790028002e-8],
  [9, 4.13703174651381e-37],
  [20, 5.395865611607901e-176],
])("erfc(%d)", (x, expected) => {
  expect(Math.abs(erfc(x) / expected - 1)).toBeLessThan(1e-13);
});
