import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { parseExpression, withParameter } from "../../src/model/expression/parse.js";
import { formatSyntax, parseSyntax } from "../../src/model/expression/syntax.js";
import { sameLaw } from "../../src/model/expression/variable.js";

const RAYLEIGH = { type: "kappa-mu", kappa: 0, mu: 1, omega: 1 };

function messageFor(text: unknown): string {
  try {
    parseExpression(text);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "accepted";
}

test.for<[string, object]>([
  ["rayleigh", RAYLEIGH],
  [" Rayleigh ( ) ", RAYLEIGH],
  ["rice(kappa=10 dB, omega=-10dB)", { ...RAYLEIGH, kappa: 10, omega: 0.1 }],
  ["nakagami(m=2)", { ...RAYLEIGH, mu: 2 }],
  ["κ-μ(κ=2, μ=1.5, Ω=3)", { type: "kappa-mu", kappa: 2, mu: 1.5, omega: 3 }],
  ["hoyt(eta=0.2)", { type: "eta-mu", eta: 0.2, mu: 0.5, omega: 1 }],
  ["eta_mu(mu=1, eta=-0.5, format=2)", { type: "eta-mu", eta: 3, mu: 1, omega: 1 }],
  ["weibull(alpha=3)", { type: "alpha-mu", alpha: 3, mu: 1, scale: { omega: 1 } }],
  ["α–µ(α=3, µ=2, rhat=4)", { type: "alpha-mu", alpha: 3, mu: 2, scale: { rhat: 4 } }],
  ["lognormal(sigma=6 dB)", { type: "lognormal", sigma: 6 }],
  ["lognormal(sigma=0)", { type: "none" }],
  ["sum(power(rayleigh), 3)", { type: "sum", of: { type: "power", of: RAYLEIGH }, count: 3 }],
])("%s is understood", ([text, variable]) => {
  expect(parseExpression(text)).toEqual(variable);
});

test("products bind more tightly than sums, and run from the left", () => {
  const none = { type: "none" };
  expect(parseExpression("none + rayleigh / none * rayleigh")).toEqual({
    type: "plus",
    left: none,
    right: { type: "product", left: { type: "ratio", left: RAYLEIGH, right: none }, right: RAYLEIGH },
  });
});

test.for<[string, string, number]>([
  ["", "expected a law", 1],
  ["rayleigh * raleigh", 'did you mean "rayleigh"', 12],
  ["rize(kappa=1)", 'did you mean "rice"', 1],
  ["constructor", "unknown model", 1],
  ["rice(kapa=3)", 'did you mean "kappa"', 6],
  ["rice", "rice needs kappa", 1],
  ["kappa-mu(3)", "expected a named parameter", 10],
  ["rice(kappa=1,5)", "decimal comma", 13],
  ["rice(kappa=1, kappa=2)", "given twice", 15],
  ["rice(kappa=1 omega=2)", "separate parameters with commas", 12],
  ["rice(kappa=-1)", "from 0 to 1e6", 12],
  ["rice(kappa=1", 'expected ")"', 13],
  ["nakagami(m=3 dB)", "dB is for kappa", 12],
  ["kappa-mu(kappa=1e4, mu=1e3)", "kappa times mu", 16],
  ["alpha-mu(alpha=0.1, mu=0.1)", "alpha times mu", 16],
  ["weibull(alpha=2, omega=1, rhat=1)", "give one of them", 32],
  ["hoyt(eta=1, format=2)", "in format 2", 10],
  ["lognormal(sigma=6, omega=2)", "has no parameter", 20],
  ["rayleigh - none", "could be negative", 10],
  ["sum(rayleigh, 2.5)", "whole number", 15],
])("%j is refused with %j at character %d", ([text, reason, character]) => {
  const [message, shown, caret] = messageFor(text).split("\n");
  expect(message).toContain(reason);
  expect(caret.indexOf("^") - shown.length + text.length).toBe(character - 1);
});

test.for<[string, unknown]>([
  ["nest at most", `${"(".repeat(2000)}none`],
  ["at most 100 laws", Array(101).fill("none").join("*")],
  ["at most 10000 characters", " ".repeat(10_001)],
  ["at most 100000 draws", "sum(sum(rayleigh, 1000), 1000)"],
  ["expected an expression", 3],
])("the limit %j holds", ([reason, text]) => {
  expect(messageFor(text)).toContain(reason);
});

test("the standard spelling of an expression means the same", () => {
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("none", "Rice(κ=3 dB)", "hoyt(omega=2e21, eta=1e-6)"),
      fc
        .tuple(tie("expression"), fc.constantFrom("*", "/", "+"), tie("expression"))
        .map((parts) => `(${parts.join("")})`),
      tie("expression").map((inner) => `sum(power(${inner}),2)`),
    ),
  }));
  const property = fc.property(expression, (text) => {
    expect(parseExpression(formatSyntax(parseSyntax(text).root))).toEqual(parseExpression(text));
  });
  fc.assert(property);
});

test("a parameter is set in the one law that has it", () => {
  expect(withParameter("rice(kappa=1) * lognormal(sigma=6)", "kappa", 5)).toBe("rice(kappa=5) * lognormal(sigma=6)");
  expect(withParameter("rayleigh * none", "omega", 2)).toBe("rayleigh(omega=2) * none");
  expect(() => withParameter("rice(kappa=1) / rice(kappa=2)", "kappa", 5)).toThrow("occurs twice");
  expect(() => withParameter("rayleigh", "kappa", 5)).toThrow("has no parameter kappa");
});

test.for<[string, string, boolean]>([
  ["rayleigh", "weibull(alpha=2)", true],
  ["nakagami(m=2)", "eta-mu(eta=1, mu=1)", true],
  ["hoyt(eta=0.3)", `hoyt(eta=${1 / 0.3})`, true],
  ["rayleigh", "rayleigh(omega=2)", false],
])("whether %s and %s are one law: %s", ([first, second, same]) => {
  expect(sameLaw(parseExpression(first), parseExpression(second))).toBe(same);
});
