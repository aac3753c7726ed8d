import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ns3Rows } from "../data.js";
import { expectClose, formula, predictionsOf } from "./support.js";

const throughput = (keys: object): number => formula("throughput", { kind: "dcf", ...keys });

test.for([
  [2, 0.8473],
  [3, 0.8368],
])("Bianchi (2000): %d stations reach %d", ([stations, expected]) => {
  expect(throughput({ phy: "bianchi-2000", capture: "none", stations })).toBeCloseTo(expected, 4);
});

describe("the set-up of Leonardo (2013)", () => {
  const setUp = { phy: "leonardo-2013", propagation: "1%" };

  test.for<[object, number, number]>([
    [{ stations: 10, threshold: "6 dB", capture: "first" }, 0.657, 0.661],
    [{ stations: 50, threshold: "0 dB", capture: "first" }, 0.567, 0.52],
    [{ stations: 50, threshold: "6 dB", capture: "strongest" }, 0.53, 0.474],
  ])("%j gives %d corrected and %d as published", ([keys, corrected, published]) => {
    expect(throughput({ ...setUp, ...keys })).toBeCloseTo(corrected, 3);
    expect(throughput({ ...setUp, ...keys, model: "published" })).toBeCloseTo(published, 3);
  });

  test("in a cell, payloads of 520 and 128 bytes cost 8.0% and 38.8% against 1020", () => {
    const [full, half, small] = [1020, 520, 128].map((payloadBytes) =>
      throughput({ ...setUp, model: "published", placement: "cell", payloadBytes }),
    );
    expect(1 - half / full).toBeCloseTo(0.08, 3);
    expect(1 - small / full).toBeCloseTo(0.388, 3);
  });

  const published = { kind: "dcf", phy: "leonardo-2013", model: "published", capture: "none" };

  test("the published model peaks at 0.84 for an offered load of 0.9, with a single root", () => {
    const { metrics } = predictionsOf({ ...published, arrivalRate: 0.9e6 / 8160 / 10 });
    expect(metrics.throughput).toEqual({ value: expect.closeTo(0.84, 2), exact: false });
  });

  test("where it has three roots it names them, and shows the least busy", () => {
    const { metrics } = predictionsOf({ ...published, stations: 50, stages: 1, arrivalRate: 1.5 });
    // The roots are from a scan of the same equations in mpmath.
    expectClose(metrics.throughput?.value as number, 0.6117726256452397);
    expect(metrics.throughput?.note).toContain("0.6118, 0.5269, 0.01307");
  });
});

test.for(ns3Rows().filter((row) => row.arrivals_per_s === 0))(
  "the standard MAC is within 2 percent of saturated ns-3 row %$",
  (row) => {
    expectClose(formula("throughputMbps", row.experiment), row.throughput_mbps, 0.02);
    expect(Math.abs(formula("failureProbability", row.experiment) - row.failure_probability)).toBeLessThan(0.02);
  },
);

describe.for(["slotted", "standard"])("a lone station on the %s MAC", (mac) => {
  const lone = { kind: "dcf", mac, stations: 1 };
  // 802.11b at 1 Mb/s: DIFS, 15.5 slots of backoff, the frame, SIFS and the ACK.
  const exchange = 50 + 15.5 * 20 + 8640 + 10 + 304;

  test("spends one backoff and one exchange on each frame", () => {
    expectClose(throughput(lone), 8160 / exchange);
    expectClose(formula("meanDelay", lone), exchange / 1e6);
    expectClose(throughput({ ...lone, access: "rts-cts" }), 8160 / (exchange + 352 + 10 + 304 + 10));
  });

  test("drops a frame when all its attempts meet an error", () => {
    expectClose(formula("dropProbability", { ...lone, errorRate: 0.3, maxAttempts: 4 }), 0.3 ** 4);
    expectClose(formula("failureProbability", { ...lone, errorRate: 0.3 }), 0.3);
  });
});

test("only the slotted MAC without doubling is exact, and its stations attempt at the rate 2/(W + 1)", () => {
  const plain = { kind: "dcf", mac: "slotted", stages: 0, window: 15, stations: 4, capture: "none" };
  expectClose(formula("failureProbability", plain), 1 - (7 / 8) ** 3);
  const variants = [{}, { stages: 1 }, { mac: "standard" }, { model: "published" }, { arrivalRate: 5 }];
  const exact = variants.map((keys) => predictionsOf({ ...plain, ...keys }).metrics.throughput?.exact);
  expect(exact).toEqual([true, false, false, false, false]);
});

test.for([2, 15, 255])(
  "in a crowd with window %d, a Rayleigh frame gets through as the binomial theorem says",
  (window) => {
    const [stations, threshold, gamma] = [400, 1, 2 / (window + 1)];
    const crowd = { kind: "dcf", phy: "bianchi-2000", stages: 0, window, stations, threshold };
    const success = stations * gamma * (1 - (gamma * threshold) / (1 + threshold)) ** (stations - 1);
    const idle = (1 - gamma) ** stations;
    // The slot, and the lengths of a success and a collision, of Bianchi (2000) in microseconds.
    expectClose(throughput(crowd), (success * 8184) / (idle * 50 + success * 8982 + (1 - idle - success) * 8713));
  },
);

test("when no frame gets through, throughput is 0 and there is no delay", () => {
  for (const keys of [{ errorRate: 1 }, { mac: "slotted", window: 1, stages: 0, capture: "none" }]) {
    const { metrics } = predictionsOf({ kind: "dcf", ...keys });
    expect(metrics).toMatchObject({ throughput: { value: 0 }, failureProbability: { value: 1 }, meanDelay: undefined });
  }
});

test("extreme settings give probabilities and a positive delay", () => {
  const settings = fc.record({
    mac: fc.constantFrom("slotted", "standard"),
    model: fc.constantFrom("corrected", "published"),
    stations: fc.constantFrom(1, 2, 50, 10_000),
    window: fc.constantFrom(1, 2, 32, 1024),
    stages: fc.constantFrom(0, 1, 10),
    maxAttempts: fc.constantFrom(1, 2, 1e6, "unlimited"),
    errorRate: fc.constantFrom(0, 0.5, 1),
    afterCollision: fc.constantFrom("difs", "eifs"),
    access: fc.constantFrom("basic", "rts-cts"),
    capture: fc.constantFrom("none", "first", "strongest"),
  });
  const property = fc.property(settings, (keys) => {
    const { metrics, whyMissing } = predictionsOf({ kind: "dcf", ...keys });
    fc.pre(!whyMissing?.includes("the model of the standard MAC"));
    const { throughput, failureProbability, dropProbability, meanDelay } = metrics;
    for (const chance of [throughput?.value, failureProbability?.value, dropProbability?.value ?? 0]) {
      expect(chance).toBeGreaterThanOrEqual(0);
      expect(chance).toBeLessThanOrEqual(1);
    }
    expect(meanDelay?.value ?? 1).toBeGreaterThan(0);
  });
  fc.assert(property, { numRuns: 200 });
});

test.for<[object, string]>([
  [{ window: 3 }, "a window of 4"],
  [{ window: 8, stages: 0, stations: 50 }, "too many frames"],
  [{ window: 8, stages: 0, stations: 50, arrivalRate: 100 }, "too many frames"],
  [{ propagation: "30 us" }, "within one slot"],
  [{ groups: [{ name: "a" }, { name: "b" }], hidden: [["a", "b"]] }, "hidden"],
  [{ coherenceTime: "10 ms", snr: 10 }, "fade"],
])("there is no formula with %j, and the reason is given", ([keys, reason]) => {
  expect(predictionsOf({ kind: "dcf", ...keys })).toEqual({ metrics: {}, whyMissing: expect.stringContaining(reason) });
});
