import { describe, expect, test } from "vitest";
import { run } from "../../../src/index.js";
import { Baseline } from "../../../src/run/baseline.js";
import { strictFailures } from "../../../src/run/strict.js";
import { prepareStudy } from "../../../src/run/study.js";

const solved = (experiment, only?) => run(experiment, { workers: 1, only });
const solutionOf = async (experiment, only?) => (await solved(experiment, only)).points[0].solution;
/** Its throughput is G·exp(−G). */
const aloha = (aim, keys = {}) => ({
  kind: "csma",
  protocol: "aloha",
  slotted: true,
  capture: "none",
  samples: 20_000,
  ...keys,
  solve: { for: "load", between: [0.1, 10], ...aim },
});
/** With n Rayleigh interferers, the outage at the threshold z is 1 − (1 + z)⁻ⁿ. */
const outage = (aim = {}, keys = {}) => ({
  kind: "outage",
  samples: 20_000,
  ...keys,
  solve: { for: "threshold", between: ["-20 dB", "20 dB"], atMost: { outage: 0.2 }, ...aim },
});
const isBracketed = (truth: number, { low, simulated, high }) =>
  [truth, simulated].every((value) => low <= value && value <= high);

test("Rayleigh BPSK needs 43.98 dB for a bit error rate of 1e-5", async () => {
  const solve = { for: "snr", between: ["0 dB", "60 dB"], atMost: { bitErrorRate: 1e-5 } };
  const { points, verdict } = await solved({ kind: "link", metrics: ["capacity"], precision: 0.05, solve });
  const [{ solution, metrics }] = points;
  // The rate is p = (1 − √(γ/(1 + γ)))/2.
  const truth = (1 - 2e-5) ** 2 / (4e-5 * (1 - 1e-5));
  expect(solution).toMatchObject({ key: "snr", analytic: expect.closeTo(truth, 4), exact: true, holds: "above" });
  expect(isBracketed(truth, solution)).toBe(true);
  expect(solution.high / solution.low).toBeLessThan(1.3);
  expect(solution.runs).toBeLessThan(25);
  expect(metrics.bitErrorRate.analytic).toBeCloseTo(1e-5, 12);
  expect(metrics.bitErrorRate.high / metrics.bitErrorRate.low).toBeLessThan(1.11);
  expect(verdict).toBe("agree");
});

test("slotted ALOHA peaks at G = 1, and the simulation finds that without the formula", async () => {
  const [{ solution, metrics }] = (await solved(aloha({ maximize: "throughput" }))).points;
  expect(solution).toMatchObject({ analytic: 1, at: 1, verdict: "agree" });
  expect(isBracketed(1, solution)).toBe(true);
  expect(metrics.throughput.analytic).toBeCloseTo(1 / Math.E, 12);
  const { simulated, low, high } = solution;
  const alone = await solutionOf(aloha({ maximize: "throughput" }), "simulation");
  expect(alone).toMatchObject({ simulated, low, high, at: simulated });
  expect(alone).not.toHaveProperty("analytic");
});

test("runs far from the target are short", async () => {
  const { runs, samples } = await solutionOf(outage({}, { samples: 4e5 }));
  expect(samples).toBeLessThan((runs / 2) * 4e5);
});

describe("by the formula", () => {
  const cdf = { kind: "distribution", variable: "rayleigh" };
  test.each([
    [
      "a whole number, the last inside",
      outage({ for: "interferers", between: [1, 30], atMost: { outage: 0.9 } }, { threshold: 1 }),
      3,
    ],
    [
      "a whole number at the target",
      outage({ for: "interferers", between: [1, 30], atMost: { outage: 0.875 } }, { threshold: 1 }),
      3,
    ],
    [
      "a whole number from above",
      outage({ for: "interferers", between: [1, 30], atMost: undefined, atLeast: { outage: 0.9 } }, { threshold: 1 }),
      4,
    ],
    [
      "a name that must be whole",
      outage({ for: "let.n", between: [1, 30], atMost: { outage: 0.9 } }, { threshold: 1, interferers: "n" }),
      3,
    ],
    [
      "a name that may be negative",
      outage({ for: "let.z", between: [-20, 20] }, { threshold: "z dB" }),
      10 * Math.log10(0.25),
    ],
    ["a quantile", { ...cdf, solve: { for: "at", between: [0, 9], atLeast: { cdf: 0.5 } } }, Math.sqrt(Math.LN2)],
    [
      "a law's parameter",
      {
        ...cdf,
        variable: "weibull(alpha=1)",
        at: 2,
        solve: { for: "variable.alpha", between: [0.5, 3], atLeast: { cdf: 1 - Math.exp(-4) } },
      },
      2,
    ],
    [
      "a minimum",
      outage({ for: "let.x", between: [0, 9], atMost: undefined, minimize: "outage" }, { threshold: "1 + (x - 2)^2" }),
      2,
    ],
    ["the user's own formula", outage({}, { formula: "threshold" }), 0.2],
  ])("%s", async (_, experiment, truth) => {
    expect((await solutionOf(experiment, "analytic")).analytic).toBeCloseTo(truth, 7);
  });

  test("a hump between the first readings is not missed", async () => {
    const { note } = await solutionOf(aloha({ between: [0.003, 20], atLeast: { throughput: 0.3678 } }), "analytic");
    expect(note).toMatch(/more than once/);
  });
});

test("a time keeps its unit", async () => {
  const timed = { for: "propagation", between: [0, "1 ms"], atLeast: { throughput: 0.8 } };
  const [{ solution, metrics }] = (
    await solved({ kind: "dcf", stations: 1, metrics: ["throughput"], solve: timed }, "analytic")
  ).points;
  expect(solution.unit).toBe("us");
  const [plain] = (await solved({ kind: "dcf", stations: 1, propagation: `${solution.analytic} us` }, "analytic"))
    .points;
  expect([plain.metrics, metrics].map(({ throughput }) => throughput.analytic)).toEqual(
    Array(2).fill(expect.closeTo(0.8, 6)),
  );
});

test.each([
  ["no crossing", aloha({ atLeast: { throughput: 0.5 } }), /does not cross the target.*nowhere/],
  ["a condition that always holds", aloha({ atMost: { throughput: 0.5 } }), /does not cross the target.*everywhere/],
  ["two crossings", aloha({ atLeast: { throughput: 0.25 } }), /not monotone/],
  ["a peak at the edge", aloha({ between: [0.1, 0.5], maximize: "throughput" }), /edge.*upper end of the range, 0.5/],
  [
    "two peaks",
    aloha({ for: "let.x", between: [-2, 2], maximize: "throughput" }, { load: "0.01 + x^2" }),
    /more than one peak/,
  ],
  ["a key without effect", aloha({ for: "threshold", maximize: "throughput" }, { load: 1 }), /not seen to change/],
])("%s gives a note and no number, and fails under --strict", async (_, experiment, note) => {
  const result = await solved(experiment);
  const [{ solution, metrics }] = result.points;
  expect(solution.note).toMatch(note);
  for (const field of ["analytic", "simulated", "at"]) expect(solution).not.toHaveProperty(field);
  expect(metrics.throughput).not.toHaveProperty("simulated");
  expect(result.verdict).toBe("inconclusive");
  expect(strictFailures(result).map(({ metric }) => metric)).toEqual(["solution"]);
});

test("an end of the bracket that never moved is left out", async () => {
  const solution = await solutionOf(outage({ between: [0.01, 0.2501] }));
  expect(solution).toMatchObject({
    analytic: 0.25,
    low: expect.closeTo(0.23, 1),
    note: expect.stringMatching(/never moved/),
  });
  for (const field of ["high", "simulated"]) expect(solution).not.toHaveProperty(field);
});

test("a formula that claims to be exact is rejected for a solution outside the bracket", async () => {
  // It is right at its own peak, G = 3, so the test of the metric there cannot see the fault.
  const experiment = aloha({ maximize: "throughput" }, { formula: "3 * exp(-3) / (1 + (load - 3)^2)" });
  const { points, verdict } = await solved(experiment);
  expect(points[0].metrics.throughput.verdict).toBe("agree");
  expect(points[0].solution).toMatchObject({ analytic: 3, verdict: "disagree" });
  expect(verdict).toBe("disagree");
  const approximate = await solutionOf({ ...experiment, tolerance: "5%" });
  expect(approximate).toMatchObject({ exact: false, note: expect.stringMatching(/approximation.*outside/) });
  expect(approximate).not.toHaveProperty("verdict");
});

test("a solution that an exact formula lacks is not passed in silence", async () => {
  // The formula is right at the solution, and falls below the target again further on.
  const formula = "threshold / (1 + threshold) * exp(-(threshold/5)^4)";
  const solution = await solutionOf(outage({}, { formula }));
  expect(solution).toMatchObject({
    verdict: "inconclusive",
    note: expect.stringMatching(/^by the formula.*more than once/),
  });
  expect(solution.at).toBe(solution.simulated);
});

test("an expected function is tested at the solution", async () => {
  const { points } = await solved(outage({}, { expected: ({ threshold }) => threshold / (1 + threshold) }));
  expect(points[0].metrics.outage).toMatchObject({
    analytic: expect.closeTo(0.2, 9),
    expected: true,
    verdict: "agree",
  });
});

test("the solutions of cases are compared", async () => {
  const cases = { One: {}, Same: { interferers: 1 }, Two: { interferers: 2 } };
  const [, same, two] = (await solved(outage({}, { cases, against: "One" }))).points.map(({ solution }) => solution);
  expect(same.difference).toEqual({ value: 0, low: 0, high: 0 });
  expect(isBracketed(Math.sqrt(1.25) - 1.25, { ...two.difference, simulated: two.difference.value })).toBe(true);
  expect(two.difference.high).toBeLessThan(0);
});

test("a baseline compares solutions, and not the metrics at two different ones", async () => {
  const stored = await solved(outage(), "simulation");
  const movesOf = async (experiment) => {
    const baseline = new Baseline("old", [stored], [{ file: "a", study: prepareStudy(experiment) }]);
    return baseline.compare([await solved(experiment, "simulation")], false).moves.map(({ metric }) => metric);
  };
  expect(await movesOf(outage({}, { seed: 2 }))).toEqual([]);
  expect(await movesOf(outage({}, { interferers: 2 }))).toEqual(["solution"]);
  expect(await movesOf(outage({ between: [1, 2] }))).toEqual(["solution"]);
});

test("a note on two minima says where the hump between them is", async () => {
  expect((await solutionOf(aloha({ minimize: "throughput" }), "analytic")).note).toContain("a hump near 1,");
});

test("a hump that reaches the target just inside an end of the range is seen", async () => {
  // G·exp(−G) is 0.3659 at 0.9, and above 0.367 from 0.932 to 1.071.
  const { note } = await solutionOf(aloha({ between: [0.9, 1000], atLeast: { throughput: 0.367 } }), "analytic");
  expect(note).toContain("crosses the target more than once");
});

test("where the metric jumps across the target, the solution meets it and the note says so", async () => {
  const solve = { for: "snr", between: [1, 20], atMost: { outage: 0.1 } };
  const [{ solution, metrics }] = (await solved({ kind: "link", fading: "none", threshold: 5, solve }, "analytic"))
    .points;
  expect(solution.analytic).toBeCloseTo(5, 5);
  expect(solution.note).toContain("jumps across the target");
  expect(metrics.outage.analytic).toBe(0);
});

test("a formula that crosses the target at the right place, but the wrong way, is rejected", async () => {
  const solution = await solutionOf(outage({ atMost: { outage: 0.5 } }, { formula: "1/(1 + threshold)" }));
  expect(solution).toMatchObject({ analytic: expect.closeTo(1, 6), holds: "below", verdict: "disagree" });
  expect(solution.note).toContain("opposite sides");
});
