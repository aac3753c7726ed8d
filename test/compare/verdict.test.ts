import { expect, test } from "vitest";
import { within } from "../../src/analytic/prediction.js";
import { estimateOf } from "../../src/compare/estimators.js";
import { jackknife, meanEstimate, spreadOfMean } from "../../src/compare/mean.js";
import { proportion } from "../../src/compare/proportion.js";
import { judge, overall } from "../../src/compare/verdict.js";
import { run } from "../../src/node/run.js";
import { metricsOf } from "../simulation.js";

const rules = { confidence: 0.95, alpha: 1e-4, hint: "raise samples" };
/** 0.5 with a standard error of 0.0005, so the margin is 0.39% of it. */
const half = proportion(500_000, 1_000_000);
const bounded = (error: number) => ({ value: 0.5 * (1 + error), exact: false, errorBound: 0.02 });

test.each([
  [0, "approximate"],
  [0.019, "approximate"],
  [0.023, "approximate"],
  [-0.023, "approximate"],
  [0.025, "disagree"],
  [-0.025, "disagree"],
])("an error of %d against a bound of 0.02 is %s", (error, verdict) => {
  expect(judge(half, bounded(error), rules)).toMatchObject({ verdict, errorBound: 0.02 });
});

test("a rough guide has no detectable error, since nothing can reject it", () => {
  const rough = judge(half, { value: 0.9, exact: false }, rules);
  expect(rough.verdict).toBe("approximate");
  expect(rough).not.toHaveProperty("detectableError");
});

test("a broken bound is named, and counts towards the detectable error", () => {
  expect(judge(half, bounded(0.1), rules).note).toContain("within 2% here");
  expect(judge(half, bounded(0), rules).detectableError).toBeCloseTo(0.02 + (3.89 + 1.28) * 0.001, 4);
});

test("a tolerance wins over the bound, whether it is wider or narrower", () => {
  expect(judge(half, bounded(0.05), { ...rules, tolerance: 0.1 }).verdict).toBe("agree");
  expect(judge(half, bounded(0.015), { ...rules, tolerance: 0.005 }).verdict).toBe("disagree");
});

test("the bound is given when nothing is simulated", () => {
  expect(judge("nothing was simulated", bounded(0), rules)).toMatchObject({ verdict: "unchecked", errorBound: 0.02 });
});

test.each([Number.NaN, 0.26])(
  "a formula of ours with a bound of %s is a rough guide that cannot fail",
  (errorBound) => {
    const claim = { value: 0.9, ...within(errorBound, "the queues are long") };
    const result = judge(half, claim, rules);
    expect(result.verdict).toBe("approximate");
    expect(result.note).toBe("the formula is only a rough guide here: the queues are long");
    expect(result).not.toHaveProperty("errorBound");
  },
);

test("a published formula has no bound", async () => {
  const result = (await metricsOf({ kind: "dcf", model: "published", samples: 1e4 })).throughput;
  expect([result.verdict, result.errorBound, result.note]).toEqual(["approximate", undefined, undefined]);
});

test("a metric that no samples can settle leaves the file's verdict alone, unless the user asked for its check", () => {
  const measure = { type: "proportion", hits: 5, trials: 10, caveat: "no variance", beyondSampling: true } as const;
  const estimate = estimateOf(measure, { sizes: [10] }) ?? "";
  const claim = { value: 0.5, exact: true };
  const [first, unsettled] = [judge(half, claim, rules), judge(estimate, claim, rules)];
  expect(unsettled).toMatchObject({ verdict: "unchecked", note: "no variance" });
  expect(overall([[first, unsettled]])).toBe("agree");
  expect(overall([[first, judge(estimate, claim, { ...rules, tolerance: 0.1 })]])).toBe("inconclusive");
  expect(overall([[first, judge(estimate, { ...claim, expected: true }, rules)]])).toBe("inconclusive");
});

test("the margin widens with the number of tests in the file, as Bonferroni's inequality asks", async () => {
  const standardErrors = async (seeds: number) => {
    const sweep = { seed: Array.from({ length: seeds }, (_, seed) => seed) };
    const { points } = await run({ kind: "outage", threshold: 1, samples: 20_000, sweep }, { workers: 1 });
    return (points[0].metrics.outage.margin?.above ?? 0) / Math.sqrt(0.25 / 20_000);
  };
  // scipy.stats.norm.isf(2.5e-4 / 2 / tests), for 1 and for 40 tests.
  expect(await standardErrors(1)).toBeCloseTo(3.662, 1);
  expect(await standardErrors(40)).toBeCloseTo(4.518, 1);
});

test.each([1, -1])("an interval leans towards the long tail of its samples (sign %d)", (sign) => {
  // The midpoints of 400 equally likely cells of an exponential law.
  const values = Array.from({ length: 400 }, (_, cell) => -sign * Math.log((cell + 0.5) / 400));
  const powers = [1, 2, 3].map((power) => values.reduce((total, value) => total + value ** power, 0));
  const groups = values.map((value) => [value, 1]);
  const sizes = values.map(() => 1);
  for (const spread of [spreadOfMean(400, powers), jackknife(groups, sizes, ([total, count]) => total / count)]) {
    // The exact interval, from 800 × mean / truth ~ χ² with 800 degrees of freedom, is 0.9088 to 1.1057 of the mean.
    const ends = meanEstimate(spread, 400).interval(0.05, false);
    const [near, far] = ends.map((end) => end / spread.value).sort((a, b) => a - b);
    expect(Math.abs(near - 0.9088)).toBeLessThan(0.003);
    expect(Math.abs(far - 1.1057)).toBeLessThan(0.003);
  }
});
