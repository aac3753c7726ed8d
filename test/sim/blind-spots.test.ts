import { expect, test } from "vitest";
import { run, sampler } from "../../src/index.js";
import { expectToCover, metricsOf } from "../simulation.js";

const UNDERFLOWING = "(nakagami(0.01)^20)^0.05";
const OVERFLOWING = "(nakagami(0.01)^-20)^0.05";
const INDETERMINATE = "nakagami(0.01)^20 / nakagami(0.01)^20";
const BELOW_ONE = "1/(1 + power(nakagami(0.02)))";
const RATIO = "power(rayleigh)/power(rayleigh)";

test.each(["plain", "importance"])("a capacity that rare gains carry is covered under %s sampling", async (method) => {
  const seed = { from: 1, to: 10, points: 10 };
  const samples = method === "plain" ? 1e4 : 1e3;
  const experiment = { kind: "link", gain: RATIO, snr: "-60 dB", method, samples, sweep: { seed } };
  // The gain has the tail 1/(1 + g), so the capacity is s·log₂s/(s − 1) at the SNR s.
  const truth = (1e-6 * Math.log2(1e-6)) / (1e-6 - 1);
  const capacities = (await run(experiment, { workers: 1 })).points.map(({ metrics }) => metrics.capacity);
  expect(capacities.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThanOrEqual(9);
  expect(capacities.map(({ verdict }) => verdict)).not.toContain("disagree");
  expect(capacities.find(({ verdict }) => verdict === "inconclusive")?.note).toContain("rare gains");
});

test.each([
  [{ kind: "link", gain: `power(rayleigh) + 1e-12 * (${RATIO})^2`, snr: "-150 dB" }, "capacity"],
  [{ kind: "link", fading: "lognormal(20)", snr: "-100 dB" }, "capacity"],
  [{ kind: "link", gain: "1/(1 + 1e-9/power(rayleigh))", snr: 10 }, "capacity"],
  [{ kind: "spectrum-sharing", fading: "none", interferer: "1 + 1e-10 * lognormal(30)" }, "delayLimitedCapacity"],
])("values too rare to be drawn leave %j open", async (experiment, metric) => {
  expect((await metricsOf({ ...experiment, samples: 5000 }))[metric]).toMatchObject({
    verdict: "inconclusive",
    note: expect.stringContaining("raise samples"),
  });
});

test.each([
  { fading: "rayleigh", snr: "-60 dB" },
  { fading: "rayleigh * lognormal(8)", snr: "0 dB" },
  { fading: "nakagami(0.01)", snr: "10 dB" },
  { gain: RATIO, snr: "0 dB" },
])("the capacity of %j keeps a sharp interval", async (link) => {
  const { capacity } = await metricsOf({ kind: "link", samples: 1e5, ...link });
  expect(capacity.verdict).toBe("agree");
  expectToCover(capacity, capacity.analytic, 0.1);
});

test.each([
  [{ kind: "link", gain: BELOW_ONE, snr: 1 }, "outage"],
  [{ kind: "link", gain: BELOW_ONE, snr: 1, method: "importance" }, "outage"],
  [{ kind: "link", gain: UNDERFLOWING, snr: 1e20 }, "bitErrorRate"],
  [{ kind: "link", gain: OVERFLOWING, snr: 1 }, "capacity"],
  [{ kind: "link", gain: INDETERMINATE, snr: 1 }, "outage"],
  [{ kind: "distribution", variable: UNDERFLOWING, at: 1e-20 }, "cdf"],
  [{ kind: "distribution", variable: UNDERFLOWING, at: 1 }, "goodnessOfFit"],
  [{ kind: "distribution", variable: INDETERMINATE, at: 1 }, "cdf"],
  [{ kind: "outage", fading: UNDERFLOWING }, "outage"],
  [{ kind: "outage", fading: INDETERMINATE }, "outage"],
  [{ kind: "outage", fading: "((lognormal(40)^20)^20)^0.01", method: "importance" }, "outage"],
  [{ kind: "outage", fading: "none", interferer: "nakagami(0.02)", snr: 1, threshold: 1 }, "outage"],
  [{ kind: "spectrum-sharing", fading: BELOW_ONE, interferer: "none" }, "outage"],
  [{ kind: "spectrum-sharing", fading: UNDERFLOWING }, "outage"],
  [{ kind: "spectrum-sharing", fading: OVERFLOWING, interferer: "none" }, "ergodicCapacity"],
])("the limits of a double leave %j open in %s", async (experiment, metric) => {
  const metrics = await metricsOf({ ...experiment, samples: 5000 });
  expect(metrics[metric].verdict).toBe("inconclusive");
  expect(metrics[metric].low).toBeLessThanOrEqual(metrics[metric].analytic);
  expect(metrics[metric].high).toBeGreaterThanOrEqual(metrics[metric].analytic * (1 - 1e-9));
  expect(Object.values(metrics).map(({ verdict }) => verdict)).not.toContain("disagree");
  if (metric !== "ergodicCapacity") expect(metrics[metric].note).toContain("double precision");
});

test("underflow raises no false alarm anywhere on the grid of a distribution", async () => {
  const result = await run({ kind: "distribution", variable: UNDERFLOWING, samples: 2e4 }, { workers: 1 });
  expect(result.verdict).toBe("inconclusive");
});

test.each([
  { kind: "link", gain: UNDERFLOWING, snr: 1 },
  { kind: "link", gain: "1 + power(nakagami(0.02))", snr: 1 },
  { kind: "distribution", variable: BELOW_ONE, at: 1 },
  { kind: "outage", fading: "nakagami(0.01)" },
])("lost digits that decide nothing leave %j in agreement", async (experiment) => {
  expect((await run({ ...experiment, samples: 5000 }, { workers: 1 })).verdict).toBe("agree");
});

test("a sampler, which has no interval to widen, refuses 0/0", () => {
  expect(() => sampler(INDETERMINATE).fill(new Float64Array(10))).toThrow("0/0");
});
