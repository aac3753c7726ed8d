import { describe, expect, test } from "vitest";
import { arfChain } from "../../src/analytic/mac/dcf/modes/arf-chain.js";
import { LoneLink } from "../../src/analytic/mac/dcf/modes/lone-link.js";
import { predict } from "../../src/analytic/predict.js";
import { type DcfScenario, groupsOf } from "../../src/model/dcf/scenario.js";
import type { MetricName } from "../../src/model/kinds/registry.js";
import { pointOf, readJsonLines } from "../data.js";
import { expectClose, predictionsOf } from "./support.js";

const LONE = { kind: "dcf", phy: "802.11a", stations: 1, reception: "coded", threshold: "4 dB", payloadBytes: 1020 };

function chancesOf(keys: object) {
  const scenario = pointOf({ ...LONE, ...keys }).scenario as DcfScenario;
  const link = new LoneLink(scenario, groupsOf(scenario)[0], 0);
  return scenario.modes.map((_, mode) => link.data(mode));
}

describe("the chances of an attempt", () => {
  test.for([
    [{ dataRate: 54, fading: "none", snr: "22 dB" }, 0.38175],
    [{ dataRate: 24, fading: "rayleigh", snr: "18 dB" }, 0.2647],
    [{ rateControl: "ideal", fading: "rayleigh", snr: "15 dB" }, 0.09686],
    [{ rateControl: "ideal", fading: "rayleigh", snr: "25 dB" }, 0.01643],
  ] as const)("%o fails with chance %f", ([keys, failure]) => {
    expect(chancesOf(keys).reduce((sum, { unanswered }) => sum + unanswered, 0)).toBeCloseTo(failure, 5);
  });

  test("ideal takes the slowest rate down to where a frame's chance is too small for a double", () => {
    const at = (snr: string) => chancesOf({ rateControl: "ideal", fading: "none", snr, threshold: "-3 dB" });
    expect([at("1.5 dB")[0].chosen, at("1.2 dB")[7].chosen]).toEqual([1, 1]);
  });

  test("ideal takes the faster of two rates at which a frame lasts as long, once both are all but flawless", () => {
    // 136 bytes fill six symbols at 48 and at 54 Mb/s. At 26.5 dB they are lost at 54 Mb/s with a chance of 4e-10.
    expect(chancesOf({ rateControl: "ideal", fading: "none", snr: "24 dB", payloadBytes: 100 })[6].chosen).toBe(1);
    expect(chancesOf({ rateControl: "ideal", fading: "none", snr: "26.5 dB", payloadBytes: 100 })[7].chosen).toBe(1);
  });
});

describe("the chain of ARF", () => {
  test.for([
    ["arf", 10],
    ["aarf", 60],
  ] as const)("%s probes a rate that never works once in %i successes, and sees none beyond it", ([control, need]) => {
    const { attempts } = arfChain(control, 4)([1, 1, 0, 1]);
    for (const [mode, count] of [0, need, 1, 0].entries()) expect(attempts[mode]).toBeCloseTo(count / (need + 1), 12);
  });

  test("a station stays at the lowest rate if that never works, and at the highest if that never fails", () => {
    expect(arfChain("aarf", 3)([0, 1, 1]).attempts[0]).toBeCloseTo(1, 12);
    expect(arfChain("aarf", 3)([0.5, 0.9, 1]).attempts[2]).toBeCloseTo(1, 12);
  });
});

describe("a lone saturated station", () => {
  const lone = (keys: object) => predictionsOf({ ...LONE, ...keys }).metrics;
  type Row = { id: string; experiment: object; throughputMbps: number; se: number };
  const row = (name: string) => readJsonLines<Row>("phy.jsonl").find(({ id }) => id === name) as Row;
  const ofRow = (name: string) => predictionsOf(row(name).experiment).metrics;

  test.for(Object.entries({ F1: 12.191, F2: 10.696, R1: 14.339, R2: 15.41, R3: 19.698, R4: 15.952, R5: 16.494 }))(
    "has in row %s the throughput %f of a separate model",
    ([id, throughput]) => {
      expect(ofRow(id).throughputMbps).toEqual({ value: expect.closeTo(throughput, 3), exact: true });
    },
  );

  test.for([
    ["15 dB", 12.134],
    ["25 dB", 20.944],
  ] as const)("has with the ideal choice at %s the throughput %f", ([snr, throughput]) => {
    expect(lone({ rateControl: "ideal", fading: "rayleigh", snr }).throughputMbps?.value).toBeCloseTo(throughput, 3);
  });

  test.for(readJsonLines<{ experiment: object; metrics: Record<MetricName, number> }>("lone-modes.jsonl"))(
    "follows the written-out chain for $experiment",
    ({ experiment, metrics }) => {
      const { scenario, model } = pointOf({ ...LONE, ...experiment });
      const predicted = predict(scenario, model, Object.keys(metrics) as MetricName[]).metrics;
      for (const [metric, value] of Object.entries(metrics)) {
        expect(predicted[metric as MetricName]?.exact).toBe(true);
        expectClose(predicted[metric as MetricName]?.value ?? Number.NaN, value, 1e-6);
      }
    },
  );

  test.for(["M7", "S1"])("is exact for the aggregates of ns-3's row %s", (id) => {
    expect(ofRow(id).throughputMbps?.exact).toBe(true);
    expectClose(ofRow(id).throughputMbps?.value ?? 0, row(id).throughputMbps, 0.002);
  });

  test("is not exact where the sequence window binds", () => {
    expect(ofRow("S2").throughputMbps).toMatchObject({ exact: false, note: expect.stringContaining("window") });
    const seldom = lone({ phy: "802.11ac", mcs: 7, aggregation: 16, errorRate: 0.1 }).throughput;
    expect(seldom?.errorBound).toBeGreaterThan(16 * 0.1 ** 4);
    expect(seldom?.errorBound).toBeLessThan(0.01);
  });

  test("has the delays of plain reception when no bit is wrong", () => {
    const keys = { errorRate: 0.4, maxAttempts: 4, access: "rts-cts", maxDataAttempts: 3 };
    const [coded, plain] = [lone(keys), lone({ ...keys, reception: "threshold" })];
    for (const metric of ["throughput", "dropProbability", "meanDelay", "delayP50", "delayP99"] as const)
      expectClose(coded[metric]?.value ?? 0, plain[metric]?.value ?? 1);
  });

  test.for(["constant", "ideal", "aarf"])("with %s delivers nothing far below the threshold", (rateControl) => {
    for (const maxAttempts of [7, "unlimited"]) {
      const { throughput, failureProbability, meanDelay } = lone({
        rateControl,
        fading: "none",
        snr: 0.01,
        maxAttempts,
      });
      expect([throughput?.value, failureProbability?.value, meanDelay]).toEqual([0, 1, undefined]);
    }
  });
});
