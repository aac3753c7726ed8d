import { afterEach, expect, test } from "vitest";
import { logarithmic } from "../../src/analytic/laws/fitting.js";
import { LAW_FORMULAS } from "../../src/analytic/laws/registry.js";
import { candidatesFor, expressionOf, levelLaw, valuesAt } from "../../src/fit/estimation/candidates.js";
import { distribution } from "../../src/index.js";
import { envelopes, fitOne } from "./readings.js";

const { lognormal } = LAW_FORMULAS;
afterEach(() => {
  LAW_FORMULAS.lognormal = lognormal;
});

test.each(candidatesFor(1))("the law that is fitted as $family is the one that is printed", (candidate) => {
  const omega = 3;
  const location = {
    position: candidate.shape?.positions.max === 0 ? -0.8 : 0.8,
    point: [Math.log(omega), ...candidate.inner.map(() => 0.4)],
  };
  const { law, shift } = levelLaw(candidate, location);
  const power = distribution(`power(${expressionOf(candidate.family, { ...valuesAt(candidate, location), omega })})`);
  // Expressions are printed with six digits.
  expect(power.moment(1)).toBeCloseTo(omega, 4);
  for (const x of [1, 4]) expect(Math.exp(law.logCdf(Math.log(x) - shift))).toBeCloseTo(power.cdf(x), 4);
});

test("a law that offers no search is not fitted", () => {
  const families = () => candidatesFor(1).map(({ family }) => family);
  const all = families();
  LAW_FORMULAS.lognormal = { ...lognormal, fits: undefined };
  expect(all.filter((family) => !families().includes(family))).toEqual(["lognormal"]);
});

test("a range and a guess are all that a law need offer, even one without omega", () => {
  const sigma = logarithmic(
    "sigma",
    () => 1,
    () => ({ min: 0.1, max: 20 }),
  );
  LAW_FORMULAS.lognormal = { ...lognormal, fits: () => ({ lognormal: { inner: [sigma] } }) };
  const readings = envelopes("5 * lognormal(sigma=6)", 500);
  // The estimates of a normal law are the mean and the deviation of its readings.
  const logs = readings.map(Math.log);
  const mean = logs.reduce((sum, x) => sum + x) / logs.length;
  const variance = logs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / logs.length;
  const { params } = fitOne("lognormal", readings, { unit: "envelope" });
  expect(params.sigma).toBeCloseTo((20 / Math.LN10) * Math.sqrt(variance), 2);
  expect(Math.log(params.omega)).toBeCloseTo(2 * mean + 2 * variance, 2);
});
