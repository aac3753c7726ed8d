import fc from "fast-check";
import { expect, test } from "vitest";
import { serviceVariability } from "../../src/analytic/mac/dcf/backoff.js";
import { evenOccupancy, occupancy } from "../../src/analytic/mac/dcf/occupancy.js";
import { expectClose, formula, predictionsOf } from "./support.js";

const slotted = { kind: "dcf", mac: "slotted", capture: "none" };

test("the even occupancy is the mean over all arrangements", () => {
  const arrangements = Array.from({ length: 4 ** 4 }, (_, code) => [0, 2, 4, 6].map((bit) => (code >> bit) & 3));
  for (let frames = 1; frames < 12; frames++) {
    const alike = arrangements.filter((lengths) => lengths.reduce((a, b) => a + b) === frames).flat();
    const { active, open } = evenOccupancy(4, 3)(frames);
    expectClose(active, (4 * alike.filter((length) => length > 0).length) / alike.length);
    expectClose(open, (4 * alike.filter((length) => length < 3).length) / alike.length);
  }
});

test("one station with one place loses what Erlang's formula says", () => {
  const load = 80 * (50 + 15.5 * 20 + 8640 + 10 + 304) * 1e-6;
  expectClose(formula("dropProbability", { ...slotted, stations: 1, queue: 1, arrivalRate: 80 }), load / (1 + load));
});

test("an overloaded network is a saturated one", () => {
  for (const metric of ["throughput", "failureProbability"] as const) {
    expectClose(formula(metric, { ...slotted, arrivalRate: 1e9 }), formula(metric, slotted), 1e-6);
  }
});

test("every frame that arrives is delivered or dropped", () => {
  const settings = fc.record({
    stations: fc.constantFrom(1, 2, 7, 40),
    queue: fc.constantFrom(1, 2, 30),
    arrivalRate: fc.constantFrom(0.01, 3, 12, 1000),
    maxAttempts: fc.constantFrom(1, 7),
    errorRate: fc.constantFrom(0, 0.4),
  });
  const property = fc.property(settings, (keys) => {
    const { throughput, dropProbability, meanDelay } = predictionsOf({ ...slotted, ...keys }).metrics;
    const offered = keys.stations * keys.arrivalRate * 8160e-6;
    expectClose(throughput?.value as number, offered * (1 - (dropProbability?.value as number)), 1e-3);
    expect(meanDelay?.value).toBeGreaterThan(9004e-6);
  });
  fc.assert(property);
});

test("a crowd that can be either congested or clear is said to have several roots", () => {
  const noteAt = (arrivalRate: number) =>
    predictionsOf({ ...slotted, phy: "leonardo-2013", stations: 30, arrivalRate }).metrics.throughput?.note;
  expect([1, 2.3, 6].map(noteAt)).toEqual([undefined, expect.stringContaining("several roots"), undefined]);
});

test("frames and free places play the same part, and uneven queues leave fewer of both in use", () => {
  const [queues, size] = [4, 3];
  const [even, uneven] = [1, 3].map((weight) => occupancy(queues, size, () => weight));
  for (let backlog = 3; backlog <= 9; backlog++) {
    expect(uneven(backlog).active).toBeCloseTo(uneven(queues * size - backlog).open, 6);
    expect(uneven(backlog).active).toBeLessThan(even(backlog).active);
  }
});

test("the variability of a service is that of its uniform backoffs", () => {
  const variability = (maxAttempts, failure) => serviceVariability({ window: 8, stages: 1, maxAttempts }, failure);
  // 1..W has the mean (W + 1)/2 and the variance (W² − 1)/12.
  expect(variability(1, 0.5)).toBeCloseTo(63 / 12 / 4.5 ** 2, 12);
  expect(variability(2, 1)).toBeCloseTo((63 + 255) / 12 / 13 ** 2, 12);
});
