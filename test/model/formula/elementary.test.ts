import { expect, test } from "vitest";
import { readJsonLines } from "../../data.js";
import { resultOf } from "./support.js";

test("the bound of every elementary function holds mpmath's value, also when the argument has lost digits", () => {
  const rows = readJsonLines<{ formula: string; value: number; rest: number }>("elementary.jsonl");
  const missed = rows.filter(({ formula, value, rest }) => {
    const result = resultOf(formula);
    const lossless = formula.includes(" + ") || result.error <= 1e-7 * Math.abs(value);
    return !(Math.abs(result.value - value - rest) <= result.error && lossless);
  });
  expect(missed).toEqual([]);
});

test.for<[string, number]>([
  ["floor(0.3/0.1)", 3],
  ["ceil(0.1*3*10)", 3],
  ["floor(-10^-400)", -1],
  ["floor(10^400) / 10^400", 1],
  ["round(2.5) + round(-1.2)", 2],
  ["max(1, 3, 2) - min(4, inf)", -1],
  ["0.1 + 0.2 == 0.3", 1],
  ["if(2 > 1, 5, log(-1))", 5],
  ["(-2)^(0.3/0.1)", -8],
  ["0^0", 1],
  ["exp(2000) / exp(1999)", Math.E],
  ["log(sinh(1000))", 1000 - Math.LN2],
  ["sin(10^-400) * 10^400", 1],
  ["expm1(-10^400)", -1],
  ["1 + exp(-1e300) + exp(-inf) + 1/inf", 1],
])("%s is %d", ([text, value]) => {
  expect(resultOf(text)).toEqual({ value: expect.closeTo(value, 10), error: expect.any(Number) });
});

test.for([
  ["1 - exp(-1e-12)", "only 3 digits"],
  ["1 - 0.99999999999999999999", "no digit"],
  ["(exp(10^-400) - 1) * 10^400", "no digit"],
  ["exp(1 / (1 - cos(1e-9)))", "no digit"],
  ["if(1 - cos(1e-9) > 1e-30, 1, 2)", "no digit"],
  ["exp(-1000)", "too small for a double"],
  ["exp(-1e20)", "too small for a double"],
])("%s says what it has lost", ([text, loss]) => {
  expect(resultOf(text).loss).toContain(loss);
});
