import { describe, expect, test } from "vitest";
import { InputError, type PointResult, run } from "../../src/index.js";
import { metricsOf } from "../simulation.js";

const one = { workers: 1 };
const halfWidth = ({ low = 0, high = 0, simulated = 0 }) => (high - low) / 2 / simulated;

test("editing or reordering a sweep leaves the remaining points as they were", async () => {
  const study = { kind: "csma", precision: 0.005 };
  const before = await run({ ...study, sweep: { load: [1, 5], threshold: [2, 4] } }, one);
  const after = await run({ ...study, sweep: { threshold: [4, 8], load: [7, 5, 3] } }, one);
  const alone = await run({ ...study, load: 5, threshold: 4 }, one);
  const essence = ({ samples, metrics }: PointResult) => [
    samples,
    Object.values(metrics).map(({ simulated, low, high, analytic }) => [simulated, low, high, analytic]),
  ];
  expect(essence(after.points[1])).toEqual(essence(before.points[3]));
  expect(essence(alone.points[0])).toEqual(essence(before.points[3]));
});

describe("precision", () => {
  test("spends on each point about what it needs", async () => {
    const { points } = await run({ kind: "outage", precision: 0.02, sweep: { threshold: [0.01, 0.1] } }, one);
    for (const { samples, metrics, precisionReached } of points) {
      const needed = (1.96 / 0.02) ** 2 * (1 / (metrics.outage.analytic as number) - 1);
      expect(precisionReached).toBe(true);
      expect(halfWidth(metrics.outage)).toBeLessThanOrEqual(0.02);
      expect(samples).toBeLessThan(2 * needed);
    }
  });

  test("says when maxSamples cut it short", async () => {
    const { points } = await run({ kind: "outage", precision: 1e-4, maxSamples: 50_000 }, one);
    expect(points[0]).toMatchObject({ samples: 50_000, precisionReached: false });
    expect(points[0].notes?.[0]).toMatch(/maxSamples .* cut the run short/);
  });
});

describe("verdicts", () => {
  const half = { kind: "outage", threshold: 1, samples: 1e5 };

  test.each([
    [{ expected: 0.5 }, "agree"],
    [{ expected: 0.52 }, "disagree"],
    [{ expected: 0.52, tolerance: "10%" }, "agree"],
    [{ expected: 0.52, tolerance: "1%" }, "disagree"],
    [{ expected: ({ threshold }: { threshold: number }) => threshold / (1 + threshold) }, "agree"],
    [{ samples: 10 }, "inconclusive"],
    [{ method: "plain", threshold: 1e-9, expected: 0 }, "inconclusive"],
    [{ threshold: 1e9, expected: 1, tolerance: "1%" }, "agree"],
    [{ method: "importance", interferer: "none", threshold: 18 }, "inconclusive"],
    [{ fading: "rice(kappa=3)", addition: "coherent", interferers: 3 }, "approximate"],
  ])("%o is %s", async (settings, verdict) => {
    expect((await metricsOf({ ...half, ...settings })).outage.verdict).toBe(verdict);
  });

  test.each([
    { expected: 0.5, tolerance: "0.1%" },
    { threshold: 1e9, expected: 1, tolerance: "1%", samples: 10 },
  ])("our exact formula settles %o, which the simulation leaves open", async (settings) => {
    expect((await metricsOf({ ...half, ...settings }, "simulation")).outage.verdict).toBe("inconclusive");
    expect((await metricsOf({ ...half, ...settings })).outage.verdict).toBe("agree");
  });

  test("a point without a formula is unchecked, with the reason", async () => {
    const { throughput } = await metricsOf({ kind: "csma", load: 5, threshold: "-3 dB", samples: 1e4 });
    expect(throughput).toMatchObject({ verdict: "unchecked", note: expect.stringContaining("below 0 dB") });
  });

  test.each(["rayleigh", "nakagami(m=1.5)"])("a mean of infinite variance is unchecked: %s", async (fading) => {
    const { delayLimitedCapacity } = await metricsOf({ kind: "spectrum-sharing", fading, samples: 1e5 });
    expect(delayLimitedCapacity).toMatchObject({
      verdict: "unchecked",
      low: 0,
      note: expect.stringContaining("variance"),
    });
  });

  test("a distribution is tested at each point and as a whole", async () => {
    const { points } = await run({ kind: "distribution", variable: "rice(kappa=3) / rayleigh", samples: 2e4 }, one);
    expect(points.length).toBeGreaterThan(4);
    for (const { metrics } of points)
      expect([metrics.cdf.verdict, metrics.goodnessOfFit.verdict]).toEqual(["agree", "agree"]);
  });
});

test.each([1, 2, 39, 41])("every kind gives sound numbers from %d samples", async (samples) => {
  for (const study of [
    { kind: "distribution", variable: "rayleigh", at: 1 },
    { kind: "outage" },
    { kind: "outage", method: "importance" },
    { kind: "csma", load: 5 },
    { kind: "csma", stations: 3, arrivalRate: 0.1, queue: 2 },
    { kind: "dcf" },
    { kind: "dcf", errorRate: 1, maxAttempts: "unlimited" },
    { kind: "spectrum-sharing" },
    { kind: "link", snr: 10, modulation: "16-qam" },
    { kind: "link", snr: 1e6, method: "importance" },
    { kind: "dcf", groups: [{ name: "a" }, { name: "b", arrivalRate: 5 }] },
  ]) {
    const { points, verdict } = await run({ ...study, samples }, one);
    expect(verdict).not.toBe("disagree");
    expect(JSON.stringify(points, (_, value) => (Number.isNaN(value) ? "NaN" : value))).not.toContain("NaN");
  }
});

test("a group is told why the formula lacks one of its metrics", async () => {
  const groups = [{ name: "a", stations: 1, aggregation: 8, errorRate: 0.1 }];
  const { points } = await run({ kind: "dcf", phy: "802.11n", groups, metrics: ["delayP50"] }, { only: "analytic" });
  expect(points[0].groups?.a.delayP50.note).toMatch(/only the mean delay/);
});

test.each([{ workers: 0 }, { only: "both" }, { worker: 2 }])("the options %o are refused", async (options) => {
  await expect(run({ kind: "outage" }, options as never)).rejects.toThrow(InputError);
});

describe("frames that live long", () => {
  const crowd = { kind: "dcf", mac: "slotted", stages: 0, maxAttempts: "unlimited", stations: 50, samples: 2e5 };

  test("lengthen the warm-up, so that their delay comes out right", async () => {
    expect((await metricsOf({ ...crowd, window: 16 })).meanDelay.verdict).toBe("agree");
  });

  test("leave the delay inconclusive when no warm-up is long enough", async () => {
    const { meanDelay } = await metricsOf({ ...crowd, window: 8 });
    expect(meanDelay).toMatchObject({ verdict: "inconclusive", note: expect.stringContaining("warm-up") });
  });

  test("cast doubt on the fairness of a network that one station has taken over", async () => {
    const { fairness } = await metricsOf({ kind: "dcf", window: 1, capture: "none", samples: 1e4 });
    expect(fairness.note).toContain("warm-up");
  });
});

test("drops that are too rare to see leave a file open only if something rests on them", async () => {
  const light = { kind: "dcf", arrivalRate: 1, queue: 5, samples: 1e4 };
  expect((await run(light, one)).verdict).toBe("approximate");
  expect((await run({ ...light, tolerance: { dropProbability: 0.1 } }, one)).verdict).toBe("inconclusive");
});

test("the interval of a delay allows for retries that the run did not see", async () => {
  const steady = { kind: "dcf", mac: "slotted", stations: 1, window: 1, stages: 0, maxAttempts: "unlimited" };
  const { meanDelay, failureProbability } = await metricsOf({ ...steady, errorRate: 1e-7, samples: 1000 });
  expect(failureProbability.simulated).toBe(0);
  expect(meanDelay.high).toBeGreaterThan(meanDelay.analytic as number);
  expect(meanDelay.verdict).toBe("agree");
});
