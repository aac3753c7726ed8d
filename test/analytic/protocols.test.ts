import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { MetricName } from "../../src/model/kinds/registry.js";
import { readJsonLines } from "../data.js";
import { expectClose, formula, logUniform, predictionsOf } from "./support.js";

interface Row {
  readonly experiment: object;
  readonly analytic: Record<string, number>;
}

test.for(readJsonLines<Row>("protocols.jsonl"))("reference row %$ holds to 1e-7", ({ experiment, analytic }) => {
  for (const [metric, value] of Object.entries(analytic)) {
    expectClose(formula(metric as MetricName, experiment), value, 1e-7);
  }
});

describe("outage", () => {
  const outage = (keys: object): number => formula("outage", { kind: "outage", threshold: 4, ...keys });

  test.for<[string, object, number]>([
    ["incoherent", {}, 1 - 5 ** -3],
    ["coherent", { addition: "coherent" }, 12 / 13],
    ["normalized", { thresholdMode: "normalized" }, 1 - (3 / 7) ** 3],
    ["at a mean SIR of 8", { meanSir: 8, fading: "rayleigh(omega=100)", interferer: "rayleigh" }, 1 - 1.5 ** -3],
    ["that do not fade", { interferer: "none" }, 1 - Math.exp(-12)],
    ["at a tiny threshold", { threshold: 1e-30 }, 3e-30],
  ])("a Rayleigh signal against three interferers, %s", ([, keys, expected]) => {
    expectClose(outage({ interferers: 3, ...keys }), expected);
  });

  test.for([
    [1, 1 / 3, 1 / 3],
    [2, 0.174162794, 0.16471567],
    [5, 0.066952289, 0.060717948],
  ])(
    "in a cell a packet survives %d others with chance %d, or %d when they are lumped",
    ([interferers, exact, lumped]) => {
      expect(1 - outage({ placement: "cell", interferers })).toBeCloseTo(exact, 9);
      expect(1 - outage({ placement: "cell", interferers, model: "published" })).toBeCloseTo(lumped, 9);
    },
  );

  test("without fading, two packets in a cell follow the Cauchy law of their squared distances' ratio", () => {
    for (const pathLossExponent of [2, 3.5, 4]) {
      const expected = (2 / Math.PI) * Math.atan(4 ** (2 / pathLossExponent));
      expectClose(outage({ placement: "cell", fading: "none", pathLossExponent }), expected);
    }
  });

  test("a signal that only equals the threshold is lost", () => {
    const steady = { fading: "none", interferers: 10 };
    expect([0.0999, 0.1].map((threshold) => outage({ ...steady, threshold }))).toEqual([0, 1]);
  });

  test.for<[object, boolean]>([
    [{ addition: "coherent", fading: "hoyt(eta=0.3)" }, true],
    [{ addition: "coherent", fading: "rice(kappa=3)" }, false],
    [{ addition: "coherent", fading: "rice(kappa=3)", interferers: 1 }, true],
    [{ placement: "cell" }, true],
    [{ placement: "cell", model: "published" }, false],
  ])("with %j, exact is %s", ([keys, exact]) => {
    expect(predictionsOf({ kind: "outage", interferers: 2, ...keys }).metrics.outage?.exact).toBe(exact);
  });
});

describe("CSMA", () => {
  const throughput = (keys: object): number => formula("throughput", { kind: "csma", ...keys });
  const loads = logUniform(1e-3, 300);
  const delays = logUniform(1e-3, 1);
  const cycle = (load: number, a: number): number => load * (1 + 2 * a) + Math.exp(-a * load);

  test("without capture it is the formula of Kleinrock and Tobagi (1975)", () => {
    const property = fc.property(loads, fc.oneof(delays, fc.constant(0)), (load, a) => {
      expectClose(throughput({ load, propagation: a, capture: "none" }), (load * Math.exp(-a * load)) / cycle(load, a));
    });
    fc.assert(property);
  });

  test("under Rayleigh fading the sum over collisions has a closed form", () => {
    const property = fc.property(loads, delays, logUniform(1, 100), (load, a, threshold) => {
      const beaten = (a * load) / (1 + threshold);
      const first = (load * Math.exp(beaten - a * load)) / cycle(load, a);
      expectClose(throughput({ load, propagation: a, threshold, capture: "first" }), first);
      expectClose(throughput({ load, propagation: a, threshold, capture: "strongest" }), first * (1 + beaten));
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("without fading a packet survives collisions up to a size, however large the typical one", () => {
    const property = fc.property(logUniform(1, 200), logUniform(1, 300), (load, size) => {
      const most = Math.floor(size);
      let [chance, survives] = [Math.exp(-load), 0];
      for (let n = 0; n <= most; n++) [chance, survives] = [(chance * load) / (n + 1), survives + chance];
      const keys = { load, propagation: 1, fading: "none", capture: "first", threshold: 1 / (most + 0.5) };
      expectClose(throughput(keys), (load * survives) / cycle(load, 1));
    });
    fc.assert(property);
  });

  test("lowering a normalised threshold from 5 to 1 gains 3.0% at a = 0.01, and 39% at a = 0.1", () => {
    const gain = (propagation: number): number => {
      const keys = { fading: "hoyt(eta=0.1)", thresholdMode: "normalized", load: 10, propagation };
      return throughput({ ...keys, threshold: 1 }) / throughput({ ...keys, threshold: 5 }) - 1;
    };
    expect(gain(0.01)).toBeCloseTo(0.03, 3);
    expect(gain(0.1)).toBeCloseTo(0.39, 2);
  });

  test("a finite population that drops nothing delivers all that arrives", () => {
    const { throughput } = predictionsOf({ kind: "csma", stations: 5, arrivalRate: 0.1 }).metrics;
    expect(throughput).toMatchObject({ value: expect.closeTo(0.5, 6), exact: false });
  });

  test("one station is exactly the M/D/1 queue, whose service is the packet and the propagation delay", () => {
    const lone = { kind: "csma", stations: 1, propagation: 0.5 };
    expect(predictionsOf({ ...lone, arrivalRate: 0.8, queue: 200 }).metrics.throughput).toEqual({
      value: expect.closeTo(2 / 3, 9),
      exact: true,
    });
    // Pollaczek and Khinchine at ρ = 0.6, and Erlang's loss formula.
    expectClose(formula("meanDelay", { ...lone, arrivalRate: 0.4, queue: 200 }), 1.5 + (0.6 * 1.5) / (2 * 0.4), 1e-9);
    expectClose(formula("dropProbability", { ...lone, arrivalRate: 0.4, queue: 1 }), 0.6 / 1.6);
  });

  test.for<[object, (g: number) => number]>([
    [{ protocol: "aloha" }, (g) => g * Math.exp(-2 * g)],
    [{ protocol: "aloha", slotted: true }, (g) => g * Math.exp(-g)],
    // Rayleigh fading: the strongest of n + 1 survives with the chance (n + 1)·(1 + z)^−n.
    [{ protocol: "aloha", slotted: true, capture: "strongest", threshold: 3 }, (g) => g * Math.exp((-3 * g) / 4)],
    // Kleinrock and Tobagi (1975).
    [{ protocol: "1-persistent", propagation: 0 }, (g) => (g * (1 + g) * Math.exp(-g)) / (g + Math.exp(-g))],
    [{ slotted: true, propagation: 0.1 }, (g) => (0.1 * g * Math.exp(-0.1 * g)) / (1.1 - Math.exp(-0.1 * g))],
    [
      { protocol: "1-persistent", slotted: true, propagation: 0.1 },
      (g) =>
        (g * Math.exp(-1.1 * g) * (1.1 - Math.exp(-0.1 * g))) /
        (1.1 * (1 - Math.exp(-0.1 * g)) + 0.1 * Math.exp(-1.1 * g)),
    ],
  ])("%j has its textbook throughput", ([keys, truth]) => {
    for (const load of [0.3, 1, 4])
      expectClose(formula("throughput", { kind: "csma", capture: "none", load, ...keys }), truth(load), 1e-9);
  });

  test.for<[object, string]>([
    [{ threshold: 0.6 }, "below 0 dB"],
    [{ addition: "coherent" }, "coherent"],
  ])("strongest has no formula with %j, and says why", ([keys, reason]) => {
    const predictions = predictionsOf({ kind: "csma", load: 5, ...keys });
    expect(predictions).toEqual({ metrics: {}, whyMissing: expect.stringContaining(reason) });
  });
});

describe("spectrum sharing", () => {
  const kind = "spectrum-sharing";

  test("Rayleigh links have the limit γ₀ − ln(1 + γ₀), the capacity log₂(1 + γ₀), and no delay-limited one", () => {
    const property = fc.property(logUniform(0.01, 1e6), (level) => {
      const experiment = { kind, averageLimit: level - Math.log1p(level) };
      expectClose(formula("ergodicCapacity", experiment), Math.log2(1 + level));
      expect(formula("delayLimitedCapacity", experiment)).toBe(0);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test("outage at 0 dB is ½ only for like links", () => {
    expectClose(formula("outage", { kind, fading: "weibull(alpha=3)" }), 0.5);
    expectClose(formula("outage", { kind, interferer: "nakagami(m=2)" }), 5 / 9);
  });

  test("steady links carry exactly log₂(1 + limit)", () => {
    const experiment = { kind, fading: "none", averageLimit: 7, peakLimit: 7 };
    expectClose(formula("ergodicCapacity", experiment), 3);
    expectClose(formula("delayLimitedCapacity", experiment), 3);
    expect(formula("outage", { ...experiment, rate: 3.001 })).toBe(1);
    for (let rate = 1; rate <= 30; rate++) {
      expect(formula("outage", { ...experiment, peakLimit: 2 ** rate - 1, rate })).toBe(0);
    }
  });
});
