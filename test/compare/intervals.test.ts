import { expect, test } from "vitest";
import { histogramQuantiles, largestGap } from "../../src/compare/histogram.js";
import { jackknife, spreadOfMean } from "../../src/compare/mean.js";
import { binomialInterval } from "../../src/compare/proportion.js";
import { normalQuantile, studentQuantile } from "../../src/compare/quantiles.js";

const near = (value: number) => expect.closeTo(value, 8 - Math.ceil(Math.log10(value)));

// The expected values in the next two tests are from scipy.stats.
test.each([
  [0.05, 1, 12.7062047362],
  [0.05, 39, 2.02269092004],
  [1e-8, 39, 7.24183948825],
  [1e-6, 2.5, 290.523061599],
  [0.05, 1000000.0, 1.95996635681],
  [1e-9, Infinity, 6.10941020487],
])("Student's t at %d with %d degrees of freedom", (alpha, freedom, expected) => {
  expect(freedom === Infinity ? normalQuantile(alpha) : studentQuantile(alpha, freedom)).toEqual(near(expected));
});

test.each([
  [1, 10, 0.05, 0.00252857854446, 0.445016117028],
  [9, 10, 0.05, 0.554983882972, 0.997471421456],
  [3, 1000000000, 1e-6, 1.44747618399e-11, 2.2148421163e-8],
  [500, 2000, 1e-8, 0.197245064265, 0.308318287502],
])("the exact interval for %d in %d at %d", (hits, trials, alpha, low, high) => {
  expect(binomialInterval(hits, trials, alpha, true)).toEqual([near(low), near(high)]);
});

test.each([
  [20, 0.3],
  [200, 0.01],
  [200, 0.995],
  [400, 0.5],
  [1000, 0.1],
])(
  "the printed interval for %d trials at chance %d covers as it claims, summed over all outcomes",
  (trials, chance) => {
    let [logMass, coverage] = [trials * Math.log1p(-chance), 0];
    for (let hits = 0; hits <= trials; hits++) {
      const [low, high] = binomialInterval(hits, trials, 0.05, false);
      if (low <= chance && chance <= high) coverage += Math.exp(logMass);
      logMass += Math.log((((trials - hits) / (hits + 1)) * chance) / (1 - chance));
    }
    expect(coverage).toBeGreaterThan(0.94);
    expect(coverage).toBeLessThan(trials * Math.min(chance, 1 - chance) >= 100 ? 0.96 : 1);
  },
);

// From scipy: the roots of binom.sf(k − 1) − binom.pmf(k)/2 = α/2, and of its mirror image.
test.each([
  [30, 100, 0.05, 0.21634635823, 0.395086226268],
  [400, 1000, 0.2, 0.380291456326, 0.4199939902],
  [5000, 1000000, 0.001, 0.00477162366971, 0.00523585246062],
])("the mid-p interval for %d in %d at %d", (hits, trials, alpha, low, high) => {
  expect(binomialInterval(hits, trials, alpha, false)).toEqual([near(low), near(high)]);
});

test("the jackknife of a mean is its usual standard error", () => {
  const groups = [2, 4, 9, 5].map((value) => [value, 1]);
  const spread = jackknife(groups, [1, 1, 1, 1], ([total, count]) => total / count);
  expect(spread).toMatchObject({ value: 5, error: near(Math.sqrt(26 / 3 / 4)), freedom: 3 });
});

test("a percentile is read from the pooled histogram", () => {
  const histograms = Array.from({ length: 10 }, () => [100, 100, 200]);
  const { value, interval } = histogramQuantiles(histograms, new Array(10).fill(400), (bin) => bin)(0.75);
  expect([value, ...interval(0.05, false)]).toEqual([2.5, 2, 3]);
});

test("the gap between two CDFs is taken at its largest", () => {
  expect(largestGap([20, 50, 30], [0.25, 0.6]).value).toBeCloseTo(0.1, 12);
});

test("the skew of a mean comes from the values' distances to it, wherever they lie", () => {
  for (const shift of [0, 7]) {
    const values = [1, 1, 4].map((value) => value + shift);
    const powers = [1, 2, 3].map((power) => values.reduce((total, value) => total + value ** power, 0));
    // The distances −1, −1 and 2 have squares and cubes that both add up to 6.
    expect(spreadOfMean(3, powers)).toMatchObject({ error: expect.closeTo(1, 9), skew: expect.closeTo(6 ** -0.5, 9) });
  }
});
