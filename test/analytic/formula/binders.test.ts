import { expect, test } from "vitest";
import { evaluateWithError } from "../../../src/analytic/formula/evaluate.js";
import { LIBRARY } from "../../../src/analytic/formula/library.js";
import { InputError } from "../../../src/model/errors.js";
import { interpret, NO_NAMES } from "../../../src/model/formula/interpret.js";
import { Work } from "../../../src/model/formula/library.js";
import { parseFormula } from "../../../src/model/formula/syntax.js";

function expectValue([text, truth]: [string, number]): void {
  const { value, error, loss } = evaluateWithError(text);
  expect(loss).toBeUndefined();
  // The truth is a double too.
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error + Number.EPSILON * Math.abs(truth));
  expect(Math.abs(value / truth - 1)).toBeLessThan(1e-10);
}

function within(steps: number, text: string): () => unknown {
  return () => interpret(parseFormula(text), NO_NAMES, { library: LIBRARY, work: new Work(steps) });
}

test.for<[string, number]>([
  ["integral(x, 0, 1, x^2)", 1 / 3],
  ["integral(x, 2, 1, 1/x)", -Math.LN2],
  ["integral(x, 800, inf, exp(-x)) * exp(800)", 1],
  ["integral(x, 0, inf, x*exp(-x/1e12))", 1e24],
  ["integral(x, 0, inf, x*exp(-x*1e12))", 1e-24],
  // Narrow peaks, far from the ends
  ["integral(x, -inf, inf, exp(-(x + 1e5)^2))", Math.sqrt(Math.PI)],
  ["integral(x, 0, 1e6, exp(-(x - 777)^2))", Math.sqrt(Math.PI)],
  ["integral(x, 0, inf, (500/1e6)^500 * x^499 * exp(-500*x/1e6) / gamma(500))", 1],
  ["integral(x, 0, inf, exp(-x) + exp(-(x - 300)^2/100))", 1 + 10 * Math.sqrt(Math.PI)],
  ["integral(x, 0, inf, (exp(-10*log(x)^2) + exp(-10*(log(x) - 20)^2)) / x)", 2 * Math.sqrt(Math.PI / 10)],
  // Kinks and jumps
  ["integral(x, 0, inf, (x > 99) * (x < 101))", 2],
  ["integral(x, 0, inf, max(0, 1 - abs(x - 50)))", 1],
  ["integral(x, 0, inf, if(x < 3, exp(-x), 0))", -Math.expm1(-3)],
  ["integral(x, 0, inf, min(x, 2) * exp(-x))", -Math.expm1(-2)],
  ["integral(x, 0, 10, floor(x))", 45],
  // Singular points and heavy tails
  ["integral(x, -1, 1, 1/sqrt(1 - x^2))", Math.PI],
  ["integral(x, 0, 1, x^-0.999)", 1000],
  ["integral(x, 0, pi/2, log(cos(x)))", (-Math.PI / 2) * Math.LN2],
  ["integral(x, 0, 2, log(abs(x - 1)))", -2],
  ["integral(x, 1, inf, x^-1.01)", 100],
  // No digits at the extremes
  ["integral(x, 0, inf, (exp(-x) - exp(-2*x))/x)", Math.LN2],
  ["integral(x, 0, inf, x/(exp(x) - 1))", Math.PI ** 2 / 6],
  ["integral(x, 0, inf, 1 - (1 - exp(-1e4*x))^2)", 1.5e-4],
  ["integral(x, 0, inf, 1 - x^2/(1 + x^2))", Math.PI / 2],
  // Oscillation
  ["integral(x, 0, inf, cos(10*x) * exp(-x))", 1 / 101],
  ["integral(x, 0, inf, sin(x)/sqrt(x))", Math.sqrt(Math.PI / 2)],
  ["integral(x, -inf, inf, sin(x/1000)/x)", Math.PI],
  ["integral(x, 0, inf, besselj(0, x))", 1],
  // Nested
  ["integral(x, 0, 1, integral(y, x, 1, x*y))", 1 / 8],
  ["integral(x, 0, inf, integral(y, x, inf, exp(-x - y)))", 1 / 2],
  ["integral(x, 0, 1, root(y, 0, 2, y^2 - x))", 2 / 3],
])("an integral is right within its bound: %s", expectValue);

test.for<[string, number]>([
  ["sum(k, 1, 0.3/0.1, k)", 6],
  ["sum(k, 1, 0, 1/k) + product(k, 1, 0, k)", 1],
  ["sum(k, 1, 2, sum(k, 1, k, k) * k)", 7],
  ["sum(k, 0, inf, 0.99^k)", 100],
  ["sum(k, 0, inf, (1 + (-1)^k) * 0.5^k)", 8 / 3],
  ["sum(k, 0, inf, binomial(5, k))", 32],
  ["sum(k, 0, inf, (k >= 500) * 0.5^k)", 2 ** -499],
  ["sum(k, 0, inf, (5^k*exp(-5) + 2000^k*exp(-2000)) / factorial(k))", 2],
  ["sum(k, -inf, inf, exp(-(k - 70)^2/200))", Math.sqrt(200 * Math.PI)],
  ["sum(k, 0, inf, 1 - (1 - 0.5^k)^2)", 8 / 3],
  ["sum(k, 1, inf, 1/k^2)", Math.PI ** 2 / 6],
  ["sum(k, 1, inf, (-1)^k/k)", -Math.LN2],
  ["sum(i, 0, inf, sum(j, 0, inf, 0.7^i * 0.5^j))", 20 / 3],
  ["product(k, 2, inf, 1 - 1/k^2)", 1 / 2],
  ["product(k, 1, inf, cos(4/2^k))", Math.sin(4) / 4],
])("a sum or a product is right within its bound: %s", expectValue);

test.for<[string, number]>([
  ["root(x, 2, 0, x^2 - 2)", Math.SQRT2],
  ["root(x, 0, 1, x^3 - 1e-90)", 1e-30],
  ["root(x, -1, 2, sin(x) - 1e-30)", 1e-30],
  ["root(x, 0, 1, log(x) + 200)", Math.exp(-200)],
  ["root(x, 0, inf, exp(-x) - 1e-9)", 9 * Math.LN10],
  ["root(x, -inf, inf, x + 12345.6)", -12345.6],
  ["root(x, 0, 3, sin(x)/x - 2/pi)", Math.PI / 2],
  ["root(x, 0, 0.1, x - 0.1)", 0.1],
  ["root(x, 0, 1, x*(x - 0.3)^3)", 0.3],
  // Bianchi's fixed point for 40 stations, in the form that is 0/0 at p = 1/2. The value is mpmath's.
  ["root(p, 0, 1, 1 - (1 - 2*(1 - 2*p)/((1 - 2*p)*33 + p*32*(1 - (2*p)^5)))^39 - p)", 0.5006622237806015],
])("a root is right within its bound: %s", expectValue);

test.for<[string, number]>([
  ["integral(x, -inf, inf, exp(-(x - 1e9)^2))", Math.sqrt(Math.PI)],
  ["integral(x, 0, 1 - cos(1e-5), 1)", 2 * Math.sin(5e-6) ** 2],
  ["sum(k, 0, inf, (-20)^k / factorial(k))", Math.exp(-20)],
  ["root(x, 0, 1, 1 - exp(-x) - 1e-12)", -Math.log1p(-1e-12)],
])("%s says that it has lost digits, and its bound still holds", ([text, truth]) => {
  const { value, error, loss } = evaluateWithError(text);
  expect(loss).toContain("digit");
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
});

test.for([
  ["integral(x, 0, 1, 1/x)", "diverges at 0"],
  ["integral(x, 0, 1, 1/(1 - x))", "diverges at 1"],
  ["integral(x, 2, inf, 1/x/log(x))", "diverges at Infinity"],
  ["integral(x, 1, inf, sin(x) * (1 + 100/x))", "diverges"],
  ["integral(x, 0, 3, 1/(x - 1))", "singular near 1"],
  ["integral(x, 0, 1, sin(1/x))", "oscillates"],
  ["integral(x, 0, 1, sqrt(x - 0.001))", "has no real value"],
  ["sum(k, 1, inf, 1/k)", "diverges"],
  ["sum(k, 0, inf, (-1)^k)", "diverges"],
  ["sum(k, 0, inf, exp(k^2/1000 - k))", "diverges"],
  ["product(k, 1, inf, -1)", "diverges"],
  ["sum(k, 0, 1.5, k)", "whole numbers"],
  ["sum(k, 0, 1e20, 0.5^k)", "write inf"],
  ["sum(k, 0, 1e9, k)", "more work"],
  ["root(x, 1, 2, tan(x))", "a pole or a jump"],
  ["root(x, 0, 1, 1/(x - 0.5))", "a pole or a jump"],
  ["root(x, 0, 1, if(x < 0.3, -1, 1))", "a pole or a jump"],
  ["root(x, 0, inf, exp(-x))", "positive at both ends"],
  ["root(x, 1, 2, log(-x))", "has no real value"],
])("%s is refused", ([text, reason]) => {
  const attempt = () => evaluateWithError(text);
  expect(attempt).toThrow(expect.objectContaining({ name: InputError.name, message: expect.stringContaining(reason) }));
});

test.for([
  "sum(i, 1, inf, sum(j, 1, inf, sum(k, 1, inf, 1/(i*j*k)^2)))",
  "integral(x, 0, inf, integral(y, 0, inf, integral(z, 0, inf, exp(-x - y - z))))",
  "root(x, 0, 1, sum(k, 1, inf, x/k^2) - 1)",
])("%s stops when its work is spent", (text) => {
  expect(within(2e5, text)).toThrow("more work than a formula may");
});

test("a root takes few values of its function", () => {
  expect(within(300, "root(x, 0, 2, x^2 - 2)")).not.toThrow();
  expect(within(1000, "root(x, 0, 1, x^3 - 1e-90)")).not.toThrow();
});
