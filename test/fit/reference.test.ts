import { expect, test } from "vitest";
import { fitOne, inDecibels } from "./readings.js";

// The expected values are from SciPy 1.17: Nelder–Mead on scipy.stats.nakagami, ncx2 and gengamma and on the η-μ density
// of Yacoub (2007), and brentq on the profile likelihood. The samples come from a generator that is easy to repeat there.
let state = 1;
function uniform(): number {
  state = (state * 16807) % 2147483647;
  return state / 2147483647;
}
const triples = Array.from({ length: 300 }, () => [uniform(), uniform(), uniform()]);

function sample(power: (u: number, v: number, w: number) => number): Float64Array {
  return Float64Array.from(triples, ([u, v, w]) => Math.sqrt(power(u, v, w)));
}

const { cos, log, PI, sin, sqrt } = Math;
const sharp = sample((u, v, w) => 1 + 2 * sqrt(-log(u) / 2) * cos(2 * PI * v) - log(u) / 2 - log(w) / 20);
const broad = sample((u, v) => -log(u) - 0.2 * log(v));
const deep = sample((u, v) => -log(u) * (cos(2 * PI * v) ** 2 + 0.2 * sin(2 * PI * v) ** 2));

function expectNear(actual: Record<string, number>, expected: Record<string, number>, relative: number): void {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  for (const name in expected) expect(Math.abs(actual[name] / expected[name] - 1), name).toBeLessThan(relative);
}

test.each([
  ["rayleigh", sharp, { omega: 1.59116 }, -845.4138],
  ["rice", sharp, { kappa: 1.89709, omega: 1.59116 }, -829.4884],
  ["hoyt", deep, { eta: 0.17759, omega: 0.63425 }, -949.964],
  ["nakagami", sharp, { m: 1.57665, omega: 1.59116 }, -828.9239],
  ["weibull", sharp, { alpha: 2.62528, omega: 1.59269 }, -829.0213],
  ["kappa-mu", sharp, { kappa: 0.74053, mu: 1.37974, omega: 1.59116 }, -828.542],
  ["eta-mu", broad, { eta: 0.15287, mu: 1.12688, omega: 1.21832 }, -821.0076],
  ["alpha-mu", sharp, { alpha: 2.28519, mu: 1.2684, omega: 1.59103 }, -828.6709],
])("the %s fit is the maximum that SciPy finds", (family, envelope, params, logLikelihood) => {
  const fitted = fitOne(family, envelope, { unit: "envelope" });
  expectNear(fitted.params, params, 0.005);
  expect(fitted.logLikelihood).toBeCloseTo(logLikelihood, 2);
  expect(fitted.aic).toBeCloseTo(2 * Object.keys(params).length - 2 * logLikelihood, 1);
});

test("intervals are those of the profile likelihood, also along the ridge of α-μ", () => {
  const { alpha, mu, omega } = fitOne("alpha-mu", sharp, { unit: "envelope" }).intervals;
  expectNear({ ...alpha }, { low: 1.5296, high: 3.14518 }, 0.005);
  expectNear({ ...mu }, { low: 0.75088, high: 2.51215 }, 0.005);
  expectNear({ ...omega }, { low: 1.45779, high: 1.74004 }, 0.005);
  const { kappa } = fitOne("rice", sharp, { unit: "envelope" }).intervals;
  expectNear({ ...kappa }, { low: 1.32275, high: 2.51428 }, 0.005);
});

test("levels in steps of 3 dB get the likelihood of their rounding intervals", () => {
  const levels = inDecibels(sharp).map((level) => 3 * Math.round(level / 3));
  const fitted = fitOne("rice", levels, { unit: "dbm" });
  expectNear(fitted.params, { kappa: 2.07099, omega: 1.55152 }, 0.005);
  expect(fitted.logLikelihood).toBeCloseTo(-503.8662, 2);
});

test("powers in steps of 0.25 do too, the zeros among them included", () => {
  const powers = deep.map((value) => Math.round(4 * value * value) / 4);
  const fitted = fitOne("nakagami", powers, { unit: "power" });
  expectNear(fitted.params, { m: 0.75537, omega: 0.63554 }, 0.005);
  expect(fitted.logLikelihood).toBeCloseTo(-624.1597, 2);
});
