import { expect, test } from "vitest";
import { besselLadder } from "../../src/analytic/numerics/bessel.js";
import { logGamma, logIncompleteGamma } from "../../src/analytic/numerics/gamma.js";
import { interpolate } from "../../src/analytic/numerics/interpolant.js";
import { logIntegral } from "../../src/analytic/numerics/quadrature.js";
import { findRoot, solveIncreasing } from "../../src/analytic/numerics/roots.js";
import { AccuracyError } from "../../src/model/errors.js";
import { expectClose } from "./support.js";

const ORIGIN = { centre: 0, width: 1 };

// The values of the special functions are from mpmath.
test.for([
  [0.001, 6.907178885383853],
  [0.5, 0.5723649429247001],
  [3.7, 1.428072326665388],
  [11.99, 17.477885575426185],
  [12, 17.502307845873887],
  [1e5, 1051287.7089736569],
])("ln Γ(%d)", ([a, expected]) => {
  expectClose(logGamma(a), expected, 1e-14);
});

test.for([
  [2000, 1960, 0.18593007556273095, 0.8140699244372691],
  [0.01, 1e-5, 0.8963367982671973, 0.1036632017328028],
  [0.5, 300, 1, 1.674167984691788e-132],
  [1e5, 103_000, 1, 2.8706236917814667e-21],
  [7.5, 8.4, 0.6690396277402917, 0.3309603722597083],
  [7.5, 8.6, 0.6929503143094264, 0.3070496856905735],
])("the incomplete gamma functions of shape %d at %d", ([a, y, lower, upper]) => {
  expectClose(Math.exp(logIncompleteGamma(a, Math.log(y / a), false)), lower, 1e-12);
  expectClose(Math.exp(logIncompleteGamma(a, Math.log(y / a), true)), upper, 1e-12);
});

test.for([
  [0, 1e-8, 2.91974781742244],
  [0.3, 2, -2.153846394283632],
  [-4.6, 0.5, 8.260360081380906],
  [250.5, 2, 1130.5868461679847],
  [1, 600, -602.9720489950388],
])("ln K of order %d at %d", ([order, x, expected]) => {
  expectClose(besselLadder(order, x, 0).logValue, expected, 1e-14);
});

test("an integral finds a narrow peak that lies far from its landmark", () => {
  const logValue = logIntegral((x) => -1e4 * (x - 37) ** 2, { landmarks: [ORIGIN] });
  expectClose(Math.exp(logValue), Math.sqrt(Math.PI) / 100, 1e-12);
});

test("a table follows its function far into both tails", () => {
  const logDensity = (u: number): number => u - Math.exp(u);
  const table = interpolate(logDensity, ORIGIN);
  for (let u = -700; u < 6.5; u += 0.37) expectClose(Math.exp(table(u)), Math.exp(logDensity(u)), 1e-11);
});

test("roots are found to the last digits, however far away", () => {
  expectClose(
    findRoot((x) => x * x - 2, 0, 2),
    Math.SQRT2,
    1e-15,
  );
  expectClose(
    solveIncreasing((x) => Math.cbrt(x) + 1e4, 0, 1),
    -1e12,
    1e-14,
  );
});

test.for<[string, () => number]>([
  ["an integral that diverges", () => logIntegral(() => 0, { landmarks: [ORIGIN] })],
  ["an integrand that is NaN", () => logIntegral(() => Number.NaN, { landmarks: [ORIGIN] })],
  ["a table across a jump", () => interpolate((u) => (u < 0.3 ? 0 : -1), ORIGIN)(0.3)],
  ["a bracket without a root", () => findRoot(Math.exp, 0, 1)],
  ["a function without a root", () => solveIncreasing((x) => Math.atan(x) + 2, 0, 1)],
])("%s is an error, not a number", ([, action]) => {
  expect(action).toThrow(AccuracyError);
});
