import fc from "fast-check";
import { expect, test } from "vitest";
import { LIBRARY } from "../../../src/analytic/formula/library.js";
import { AccuracyError, evaluate, InputError } from "../../../src/index.js";
import { evaluated } from "../../../src/model/formula/accuracy.js";
import { interpret, NO_NAMES } from "../../../src/model/formula/interpret.js";
import { Work } from "../../../src/model/formula/library.js";
import { BINDER_SIGNATURES, ELEMENTARY_SIGNATURES } from "../../../src/model/formula/signatures.js";
import { parseFormula } from "../../../src/model/formula/syntax.js";

test("evaluate reads its own names, in their case", () => {
  expect(evaluate("K - k + gamma*gamma(3)", { K: 5, k: 1, gamma: 2 })).toBeCloseTo(8, 12);
  expect(evaluate("__proto__ + 1", JSON.parse('{ "__proto__": 2 }'))).toBe(3);
  expect(() => evaluate("toString", { x: 1 })).toThrow("the names here are x, pi, inf");
});

test("evaluate gives no value that has lost its digits", () => {
  expect(() => evaluate("1 - exp(-x)", { x: 1e-12 })).toThrow(AccuracyError);
});

test.for([[2], ["x", null], ["x", { x: "2" }], ["x", { x: Number.NaN }]])("evaluate refuses %j", (given) => {
  expect(() => evaluate(...(given as [string]))).toThrow(InputError);
});

/** A text has a finite value with a bound, or is refused as bad input. */
function endsProperly(text: string): boolean {
  try {
    const means = { library: LIBRARY, work: new Work(2e4) };
    const { value, error } = evaluated(interpret(parseFormula(text), NO_NAMES, means));
    return Number.isFinite(value) && error >= 0 && error < Infinity;
  } catch (error) {
    return error instanceof InputError;
  }
}

const NUMBERS = "0 1 2 0.5 0.1 40 1e-300 1e300 10^400 10^-400 inf -inf -1 pi x x sin(pi) (1/sin(pi))".split(" ");
const OPERATORS = "+ - * / ^ < >= == !=".split(" ");
const RUNS = 1500;

test("no jumble of tokens breaks the parser", () => {
  const token = fc.oneof(
    fc.constantFrom(...NUMBERS, ...OPERATORS, ..."()[],.e ", "sum(", "if(", "meijerg([", "max("),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.array(token), (tokens) => endsProperly(tokens.join(""))),
    { numRuns: RUNS },
  );
});

test("no well-formed formula breaks the interpreter", () => {
  const oneOf = (names: object) => fc.constantFrom(...Object.keys(names));
  const { term } = fc.letrec<{ term: string }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...NUMBERS),
      fc.tuple(tie("term"), fc.constantFrom(...OPERATORS), tie("term")).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(oneOf(ELEMENTARY_SIGNATURES), tie("term")).map(([name, x]) => `${name}(${x})`),
      fc
        .tuple(
          fc.constantFrom("if(", "max(", ...Object.keys(BINDER_SIGNATURES).map((name) => `${name}(x, `)),
          tie("term"),
          tie("term"),
          tie("term"),
        )
        .map(([opening, ...parts]) => `${opening}${parts.join(", ")})`),
    ),
  }));
  fc.assert(
    fc.property(term, (text) => endsProperly(`sum(x, 3, 3, ${text})`)),
    { numRuns: RUNS },
  );
});
