import { expect, test } from "vitest";
import { run } from "../../src/index.js";

const NONE = { difference: { value: 0, low: 0, high: 0 }, ratio: { value: 1, low: 1, high: 1 } };
const against = async (keys, cases, options = {}) =>
  (await run({ ...keys, cases: { A: {}, ...cases }, against: "A" }, { workers: 1, ...options })).points;
/** Under Rayleigh fading with n interferers, the outage at the threshold z is 1 − (1 + z)⁻ⁿ. */
const outage = { kind: "outage", interferers: 1, samples: 20_000, sweep: { threshold: [1, 3] } };

test("a case is compared with the reference at the same swept values", async () => {
  const [first, , ...others] = await against(outage, { B: { interferers: 2 } });
  expect(first.metrics.outage).not.toHaveProperty("difference");
  expect(others.map(({ metrics }) => metrics.outage.difference.value)).toEqual([
    expect.closeTo(1 / 4, 1.5),
    expect.closeTo(3 / 16, 1.5),
  ]);
});

test("without a simulation the formulas are compared, and the result says so", async () => {
  const points = await against(outage, { B: { interferers: 2 } }, { only: "analytic" });
  expect(points[3].metrics.outage).toMatchObject({
    ratio: { value: expect.closeTo(1.25, 8) },
    comparedByFormula: true,
  });
});

test("one simulation has no difference from itself, however long it runs, but another seed has noise", async () => {
  const cases = { Same: { interferers: 1 }, Longer: { samples: 30_000 }, Reseeded: { seed: 2 } };
  const [, same, longer, reseeded] = await against({ ...outage, sweep: undefined }, cases);
  expect(same.metrics.outage).toMatchObject(NONE);
  expect(longer.metrics.outage).toMatchObject(NONE);
  const { low, high } = reseeded.metrics.outage.difference;
  expect(high - low).toBeGreaterThan(0.01);
});

test("groups are compared by name, and never with another group of the same simulation", async () => {
  const groups = (first, second, stations = 1) => [
    { name: first, stations: 2 },
    { name: second, stations },
  ];
  const keys = { kind: "dcf", metrics: ["throughput"], samples: 2000, groups: groups("a", "b") };
  const cases = { New: { groups: groups("c", "b", 4) }, Swapped: { groups: groups("b", "a") } };
  const [reference, other, swapped] = await against(keys, cases, { only: "simulation" });
  const { simulated, difference } = other.groups.b.throughput;
  expect(difference.value).toBe(simulated - reference.groups.b.throughput.simulated);
  expect(other.groups.c.throughput).not.toHaveProperty("difference");
  expect(swapped.metrics.throughput).toMatchObject(NONE);
  expect(swapped.groups.b.throughput).not.toHaveProperty("difference");
});

test("the gap between two CDFs is not compared", async () => {
  const [, { metrics }] = await against({ kind: "distribution", variable: "rayleigh", at: 1, samples: 500 }, { B: {} });
  expect(metrics.cdf).toMatchObject(NONE);
  expect(metrics.goodnessOfFit).not.toHaveProperty("difference");
});

test("under method: auto, a case is the same simulation as the one with the method that it chose", async () => {
  const cases = { Plain: { method: "plain" }, Weighted: { method: "importance" } };
  const [, plain, weighted] = await against({ kind: "outage", threshold: 1e-6, samples: 10_000 }, cases);
  expect(plain.metrics.outage.difference.high).toBeGreaterThan(0);
  expect(weighted.metrics.outage).toMatchObject(NONE);
});
