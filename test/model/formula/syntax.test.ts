import { expect, test } from "vitest";
import { InputError } from "../../../src/model/errors.js";
import { FORMULA_LIMITS, parseFormula } from "../../../src/model/formula/syntax.js";
import { resultOf } from "./support.js";

test.for<[string, number]>([
  ["-3^2", -9],
  ["2^3^2", 512],
  ["2^-1^2", 0.5],
  ["2**3*2", 16],
  ["8/4/2", 1],
  ["8 - 4 - 2", 2],
  ["1 + 2*3 < 2^3", 1],
  ["2*-3 - -1", -5],
  ["2 × 3 − .5e1", 1],
  ["(1 ≤ 1) + (1 != 1)", 1],
])("%s is %d", ([text, value]) => {
  expect(resultOf(text).value).toBe(value);
});

test.for<[string, string, number]>([
  ["2x", "write a product with *", 2],
  ["2 .* 3", "without a dot", 3],
  ["1,5", "decimals with a point", 2],
  ["3 dB", "10^(x/10)", 3],
  ["5!", "factorial(n)", 2],
  ["(1 + 2", 'expected ")", and found the end', 7],
  ["1 + ", "expected a number or a name", 5],
  ["1 < 2 < 3", "do not chain", 7],
  ["1 + ln(2)", "write log", 5],
  ["1 + Sqrt(2)", "write sqrt", 5],
  ["1 + exp(1, 2)", "write exp(x)", 5],
  ["sum(1, 2, 3, 4)", "the name of its variable", 1],
  ["meijerg([[1]], [[], []], 1)", "two items", 9],
  ["2*[1 + 2]", "round brackets", 3],
  ["1e400", "beyond a double", 1],
  ["2*e^2", "exp(x)", 3],
  ["2*PI", 'did you mean "pi"', 3],
  ["1 + 0/0", "0 / 0 has no real value", 6],
  ["1 + log(-2)", "log(-2) has no real value", 5],
  ["1/0", "is infinite", 1],
  ["10^400", "too large", 1],
])("%s is refused, with the cure and a caret", ([text, message, character]) => {
  expect(() => resultOf(text)).toThrow(message);
  expect(() => resultOf(text)).toThrow(`(character ${character})\n    ${text}\n    ${"^".padStart(character)}`);
});

test.for(["toString", "__proto__", "constructor", "hasOwnProperty"])("%s is neither a name nor a function", (name) => {
  expect(() => resultOf(name)).toThrow("unknown name");
  expect(() => resultOf(`${name}(1)`)).toThrow("unknown function");
});

test("a binder's variable is known only in its last argument", () => {
  expect([...parseFormula("sum(k, 0, n, k*x) + integral(t, t, 1, t) + k").names.keys()]).toEqual(["n", "x", "t", "k"]);
});

test.for(["(", "-", "2^", "abs(", "sum(k,0,", "hyper(["])("a text that nests %s without end is refused", (opening) => {
  expect(() => parseFormula(opening.repeat(1000))).toThrow(opening.includes("[") ? InputError : "nests at most");
  expect(() => parseFormula(opening.repeat(20_000))).toThrow("at most 10000 characters");
});

test("the longest and the deepest formula have values", () => {
  const { characters, nesting } = FORMULA_LIMITS;
  expect(resultOf(`${"1+".repeat(characters / 2 - 1)}1`).value).toBe(characters / 2);
  expect(resultOf(`${"abs(".repeat(nesting)}1${")".repeat(nesting)}`).value).toBe(1);
});
