import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { readJsonLines } from "../data.js";
import { expectToCover, metricsOf, simulate } from "../simulation.js";

const rows = readJsonLines<{ experiment: Record<string, unknown>; analytic: Record<string, number> }>(
  "protocols.jsonl",
);
const exact = rows.filter(({ experiment }) => experiment.kind !== "dcf" || experiment.stages === 0);

test.each(exact)("the simulator meets the reference for $experiment.kind under $experiment.fading", async (row) => {
  const metrics = await simulate({ ...row.experiment, samples: 1e6 });
  const settled = Object.entries(row.analytic).filter(
    ([name]) => name !== "delayLimitedCapacity" || metrics[name].margin,
  );
  expect(settled).not.toHaveLength(0);
  for (const [name, value] of settled) expectToCover(metrics[name], value, value < 0.05 ? 0.2 : 0.02);
});

describe("nonpersistent CSMA", () => {
  test.each([
    [0.1, 0.01],
    [5, 0],
    [10, 0.1],
    [1, 1],
  ])("without capture follows Kleinrock and Tobagi (1975) at G = %d, a = %d", async (load, a) => {
    const { throughput } = await simulate({ kind: "csma", capture: "none", load, propagation: a, samples: 1e6 });
    expectToCover(throughput, (load * Math.exp(-a * load)) / (load * (1 + 2 * a) + Math.exp(-a * load)), 0.01);
  });

  const population = { kind: "csma", stations: 20, arrivalRate: 0.02, retryDelay: 20, queue: 5, samples: 3e5 };

  test("with a finite population carries what arrives, and retries raise the load", async () => {
    const { throughput, offeredLoad, dropProbability } = await simulate(population);
    expectToCover(throughput, 20 * 0.02 * (1 - (dropProbability.simulated as number)));
    expect(offeredLoad.low).toBeGreaterThan(0.6);
  });

  test("with many stations that all attempt at one rate tends to the formula for Poisson attempts", async () => {
    const even = { stations: 100, arrivalRate: 0.01, retryDelay: 100, queue: 1, samples: 1e6 };
    const { throughput } = await metricsOf({ ...population, ...even });
    expect(throughput.verdict).toBe("approximate");
    expect(Math.abs(throughput.relativeError?.value as number)).toBeLessThan(1 / even.stations);
  });

  test("with one station is the M/D/1 queue", async () => {
    const { meanDelay } = await simulate({ ...population, stations: 1, arrivalRate: 0.5, propagation: 0, queue: 100 });
    expectToCover(meanDelay, 1 + 0.5 / (2 * (1 - 0.5)));
  });
});

describe("the slotted MAC", () => {
  const leonardo = { kind: "dcf", phy: "leonardo-2013", samples: 2e6 };

  // These come from an independent slotted simulation, and are rounded to the digits shown.
  test.each([
    [{ stations: 10, threshold: "6 dB", capture: "first", propagation: "1%" }, 0.663, 0.002],
    [{ stations: 50, threshold: "0 dB", capture: "first", propagation: "1%" }, 0.569, 0.002],
    [{ stations: 50, threshold: "6 dB", capture: "strongest", propagation: "1%" }, 0.533, 0.002],
    [{ capture: "none", arrivalRate: 0.9e6 / 8160 / 10, queue: 1 }, 0.69, 0.007],
    [{ capture: "none", arrivalRate: 0.9e6 / 8160 / 10, queue: 50 }, 0.64, 0.007],
  ])("%j gives %d", async (settings, expected, within) => {
    const { throughput } = await simulate({ ...leonardo, ...settings });
    expect(Math.abs((throughput.simulated as number) - expected)).toBeLessThan(within);
  });

  test.each([
    [2, 0.8473],
    [3, 0.8368],
  ])("with %d stations is within 0.5%% of the model of Bianchi (2000)", async (stations, model) => {
    const { throughput } = await simulate({ ...leonardo, phy: "bianchi-2000", capture: "none", stations });
    expect(Math.abs((throughput.simulated as number) / model - 1)).toBeLessThan(0.005);
  });

  test("agrees on every exact metric with errors and RTS/CTS", async () => {
    const metrics = await metricsOf({ ...leonardo, stages: 0, window: 32, errorRate: 0.2, access: "rts-cts" });
    for (const name of ["throughput", "throughputMbps", "failureProbability", "meanDelay"]) {
      expect(metrics[name].verdict).toBe("agree");
    }
  });

  test.each([1, 5, 50].flatMap((queue) => [0.3, 0.65, 0.9, 3].map((load) => [queue, load])))(
    "with a queue of %d at load %d stays near the queue model",
    async (queue, load) => {
      const settings = { capture: "none", queue, arrivalRate: (load * 1e6) / 8160 / 10, samples: 5e5 };
      const { throughput } = await metricsOf({ ...leonardo, ...settings });
      expect(Math.abs(throughput.relativeError?.value as number)).toBeLessThan(load > 0.6 && load < 1.5 ? 0.1 : 0.03);
    },
  );
});

describe.each(["standard", "slotted"])("mac: %s", (mac) => {
  const alone = { kind: "dcf", mac, stations: 1, samples: 3e5 };
  // DIFS, data, SIFS and ACK on 802.11b at 1 Mb/s. A backoff adds 0 to 31 slots of 20 µs.
  const exchange = 50 + 8640 + 10 + 304;

  test("a lone station sends one frame for each backoff", async () => {
    const { throughput, meanDelay, delayP90, failureProbability, fairness } = await simulate(alone);
    expectToCover(throughput, 8160 / (exchange + 15.5 * 20), 0.001);
    expectToCover(meanDelay, (exchange + 15.5 * 20) / 1e6, 0.001);
    expectToCover(delayP90, (exchange + 28 * 20) / 1e6);
    expect([failureProbability.simulated, fairness.simulated]).toEqual([0, 1]);
  });

  test("noise alone drops a frame with chance errorRate^maxAttempts", async () => {
    const { failureProbability, dropProbability } = await simulate({ ...alone, errorRate: 0.6, maxAttempts: 3 });
    expectToCover(failureProbability, 0.6);
    expectToCover(dropProbability, 0.6 ** 3, 0.04);
  });

  test("an overloaded network drops what it cannot carry", async () => {
    const { throughput, dropProbability } = await simulate({ ...alone, stations: 5, queue: 3, arrivalRate: 100 });
    expectToCover(dropProbability, 1 - (throughput.simulated as number) / (5 * 100 * 8160e-6));
  });

  test("capture favours near stations, and without it distance does not matter", async () => {
    const sweep = { capture: ["strongest", "none"] };
    const { points } = await run({ ...alone, stations: 4, distances: [1, 2, 4, 8], window: 8, sweep }, { workers: 1 });
    const [shares, even] = points.map((point) => (point.stationThroughput ?? []).map(({ simulated }) => simulated));
    const total = shares.reduce((sum, share) => sum + share);
    expect(shares).toEqual(shares.toSorted((a, b) => b - a));
    expect(shares[0]).toBeGreaterThan(2 * shares[3]);
    expect(Math.max(...even) / Math.min(...even)).toBeLessThan(1.1);
    const { throughput, fairness } = points[0].metrics;
    expect(throughput.verdict).toBe("approximate");
    expect(throughput.simulated).toBeCloseTo(total, 12);
    expect(fairness.simulated).toBeCloseTo(total ** 2 / 4 / shares.reduce((sum, share) => sum + share ** 2, 0), 12);
  });
});

test("the standard MAC sends a frame that finds the medium idle one DIFS after it arrives", async () => {
  const { meanDelay } = await simulate({ kind: "dcf", stations: 1, arrivalRate: 0.001, queue: 2, samples: 1e4 });
  expect(meanDelay.simulated).toBeCloseTo(9004e-6, 6);
});
