import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate, evaluateWithError } from "../../../src/analytic/formula/evaluate.js";
import { LIBRARY } from "../../../src/analytic/formula/library.js";
import { InputError } from "../../../src/model/errors.js";
import { interpret } from "../../../src/model/formula/interpret.js";
import { Work } from "../../../src/model/formula/library.js";
import { SPECIAL_SIGNATURES } from "../../../src/model/formula/signatures.js";
import { parseFormula } from "../../../src/model/formula/syntax.js";
import { expectClose, logUniform } from "../support.js";

const shapes = fc.oneof(logUniform(0.1, 20), fc.constantFrom(0.5, 1, 1.5, 2, 3));
const names = fc.record({ a: shapes, b: shapes, c: shapes, x: logUniform(1e-4, 60), p: logUniform(1e-4, 0.99) });

describe("identities hold within the stated errors", () => {
  it.each([
    ["gamma(2*a)", "2^(2*a - 1) / sqrt(pi) * gamma(a) * gamma(a + 0.5)"],
    ["lgamma(a + 1) + 9", "lgamma(a) + log(a) + 9"],
    ["2*digamma(2*a) + 30", "digamma(a) + digamma(a + 0.5) + log(4) + 30"],
    ["pochhammer(1000*a, b + c)", "pochhammer(1000*a, b) * pochhammer(1000*a + b, c)"],
    ["binomial(a + b, a)", "1 / ((a + b + 1) * beta(a + 1, b + 1))"],
    ["lowergamma(a, x) + uppergamma(a, x)", "gamma(a)"],
    ["gammainc(a, x)", "meijerg([[1], []], [[a], [0]], x) / gamma(a)"],
    ["uppergamma(-a, x)", "exp(-x) * hyperu(1 + a, 1 + a, x)"],
    ["expint(a, x)", "meijerg([[], [a]], [[a - 1, 0], []], x)"],
    ["ei(x) - ei(-x)", "2*x * hyper([0.5], [1.5, 1.5], x^2/4)"],
    ["betainc(a, b, p)", "meijerg([[1, 1 - b], []], [[a], [0]], p/(1 - p)) / (gamma(a)*gamma(b))"],
    ["erf(x)", "2*x/sqrt(pi) * hyp1f1(0.5, 1.5, -x^2)"],
    ["erfc(-sqrt(x))", "2 - 2*qfunc(sqrt(2*x))"],
    ["besseli(a, x)*besselk(a + 1, x) + besseli(a + 1, x)*besselk(a, x)", "1/x"],
    ["besselk(a - b, 2*sqrt(x))", "meijerg([[], []], [[a, b], []], x) / (2*x^((a + b)/2))"],
    ["besselj(a, x)^2 + 1", "meijerg([[], []], [[a/2], [-a/2]], x^2/4)^2 + 1"],
    ["marcumq(0.5, a, b)", "qfunc(b - a) + qfunc(b + a)"],
    ["marcump(c, a, b)", "marcump(c + 1, a, b) + (b/a)^c * exp(-(a^2 + b^2)/2) * besseli(c, a*b)"],
    ["hyp1f1(a, 2*a, -x)", "gamma(a + 0.5) * exp(-x/2) * (x/4)^(0.5 - a) * besseli(a - 0.5, x/2)"],
    ["hyp2f1(a, a + b, a + 1, -x)", "a * beta(a, b) * betainc(a, b, x/(1 + x)) / x^a"],
    ["hyp2f1(a, b, a + b + 0.5, 4*p/2*(1 - p/2))", "hyp2f1(2*a, 2*b, a + b + 0.5, p/2)"],
    ["hyper([2*a, 2*b, a + b], [2*a + 2*b, a + b + 0.5], p)", "hyp2f1(a, b, a + b + 0.5, p)^2"],
    ["whittakerw(0, a, 2*x)", "sqrt(2*x/pi) * besselk(a, x)"],
    ["whittakerm(0, a, 2*x)", "2^(2*a + 0.5) * gamma(1 + a) * sqrt(x) * besseli(a, x)"],
    ["foxh([[[1, 1]], []], [[[a, b]], [[0, 1]]], x^b)", "lowergamma(a, x)"],
  ])("%s = %s", (left, right) => {
    const holds = (at: Record<string, number>): void => {
      const [ours, other] = [left, right].map((text) => evaluateWithError(text, at));
      expect(ours.loss ?? other.loss).toBeUndefined();
      expect(Math.abs(ours.value - other.value)).toBeLessThanOrEqual(ours.error + other.error);
    };
    fc.assert(fc.property(names, holds), { numRuns: 25 });
  });
});

describe("whole numbers", () => {
  it.each([
    ["factorial(22)", Number(1124000727777607680000n)],
    ["binomial(56, 28)", 7648690600760440],
    ["binomial(-3, 4)", 15],
    ["pochhammer(-5, 3)", -60],
    ["factorial(0.3/0.1)", 6],
  ])("%s is exact", (text, value) => {
    expect(evaluateWithError(text)).toEqual({ value, error: 0 });
  });

  it("a parameter that is whole but for rounding ends a series", () => {
    expectClose(evaluate("hyp2f1(1.61 - 2.61, 3, 2, 5)"), 1 - (3 * 5) / 2);
  });
});

describe("extreme arguments", () => {
  const EULER_GAMMA = 0.5772156649015329;
  it.each([
    ["factorial(1692) / factorial(1690)", 1692 * 1691],
    ["gammaincc(2, 1e4) * exp(1e4)", 10001],
    ["gammainc(2, exp(-2000)) * exp(4000)", 0.5],
    ["expint(1, exp(-2000))", 2000 - EULER_GAMMA],
    ["besselk(0, 2*exp(-2000))", 2000 - EULER_GAMMA],
    ["besselk(0.5, 1e4) * exp(1e4)", Math.sqrt(Math.PI / 2e4)],
    ["besselj(0.5, 1e15)", Math.sqrt(2 / (Math.PI * 1e15)) * Math.sin(1e15)],
    ["betainc(1, 1e8, 1e-8)", -Math.expm1(1e8 * Math.log1p(-1e-8))],
    ["hyp2f1(1, 1, 2, -1e200)", Math.log(1e200) / 1e200],
    ["hyper([1, 1, 1], [2, 2], 1)", Math.PI ** 2 / 6],
    ["meijerg([[1, 1], []], [[1], [0]], 1e-250)", 1e-250],
    ["meijerg([[], []], [[0], []], 1e4) * exp(1e4)", 1],
    ["1 + meijerg([[], []], [[0], []], 1e300) + besselk(1, inf) + marcumq(1, 2, 1e300)", 1],
    ["marcumq(1, 300, 300) - besseli(0, 9e4) * exp(-9e4) / 2", 0.5],
  ])("%s", (text, value) => expectClose(evaluate(text), value));

  it("a series goes on through terms below the smallest double", () => {
    // ₁F₁(1; b; z) = 1 + z^(1−b)·e^z·γ(b, z), and γ(b, z) = Γ(b) − Γ(b, z).
    const closed = "1 + 560^2001.5 * exp(560) * (gamma(-2000.5) - uppergamma(-2000.5, 560))";
    expectClose(evaluate("hyp1f1(1, -2000.5, 560)"), evaluate(closed));
  });

  it("every function ends with a number or a refusal, however absurd its arguments", () => {
    const sizes = ["0", "1", "2.5", "1e-300", "1e9", "1e17", "1e300", "inf", "exp(2000)", "(1 - exp(-1e-20))"];
    const numbers = fc.constantFrom(...sizes, ...sizes.map((size) => `-${size}`), "0.7", "1.5", "2");
    const listOf = (item: fc.Arbitrary<string>, minLength: number) =>
      fc.array(item, { minLength, maxLength: 2 }).map((items) => `[${items}]`);
    const operand = (shape: string): fc.Arbitrary<string> =>
      "[<".includes(shape[0]) ? listOf(operand(shape.slice(1, -1)), shape[0] === "<" ? 2 : 0) : numbers;
    const endsWell = (text: string): boolean => {
      try {
        const means = { library: LIBRARY, work: new Work(1e5) };
        const { centre, radius } = interpret(parseFormula(text), { lookUp: () => undefined, names: () => [] }, means);
        return Number.isFinite(centre) && radius >= 0;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    for (const [name, signature] of Object.entries(SPECIAL_SIGNATURES)) {
      const calls = fc.tuple(...signature.split(", ").map(operand)).map((operands) => `${name}(${operands})`);
      fc.assert(fc.property(calls, endsWell), { numRuns: 30 });
    }
  });
});

describe("an argument that has lost digits", () => {
  it.each([
    "gamma(x)",
    "digamma(x)",
    "gammainc(x, 2)",
    "uppergamma(-2, x)",
    "betainc(x, 2, 0.3)",
    "besselj(x, 9)",
    "besselk(1, x)",
    "marcumq(1, x, 2)",
    "hyper([1, x], [2.5], -40)",
    "meijerg([[1], []], [[x, 2], [0]], 0.4)",
    "foxh([[], []], [[[2, x]], []], 3)",
  ])("widens the bound of %s", (text) => {
    for (const large of [1e9, 1e13]) {
      const { value, error, loss } = evaluateWithError(text.replace(/\bx\b/, `(2.3 + ${large} - ${large})`));
      expect(loss).toMatch(/only \d digit/);
      expect(Math.abs(value - evaluate(text, { x: 2.3 }))).toBeLessThanOrEqual(error);
    }
  });

  it.each(["gamma(1e17 + 2.5 - 1e17)", "besselk(0, 1 - exp(-1e-20))", "gammainc(2, 1 - exp(-1e-20))"])(
    "leaves no digit of %s, and is not refused",
    (text) => expect(evaluateWithError(text).loss).toMatch(/no digit/),
  );

  it("does no harm where the function is flat", () => {
    expectClose(evaluate("qfunc(0.3/0.1 - 3)"), 0.5);
    expectClose(evaluate("betainc(2, 3, 0.1*3/0.3)"), 1);
  });
});

describe("a refusal gives its reason", () => {
  it.each([
    ["factorial(-1)", "has a pole"],
    ["gammainc(-1, 2)", "a must be positive"],
    ["betainc(1, 2, 3)", "between 0 and 1"],
    ["expint(1, 0)", "infinite at x = 0"],
    ["besseli(0.5, -1)", "not real"],
    ["hyp1f1(1.5, -2, 1)", "has a pole"],
    ["hyp2f1(1, 2, 3, 1)", "infinite at z = 1"],
    ["hyper([1, 1], [], 0.1)", "diverges"],
    ["meijerg([[3], []], [[0], []], 1)", "a left pole meets a right pole"],
    ["meijerg([[], []], [[0], [0.5, 0.2]], 1)", "diverges"],
    ["meijerg([[], [2.5]], [[1], []], 1)", "does not converge at this z"],
    ["foxh([[], []], [[[1, -1]], []], 1)", "must be positive"],
    ["marcumq(1, 1e7, 1e7)", "more work"],
  ])("%s: %s", (text, reason) => expect(() => evaluate(text)).toThrow(reason));
});
