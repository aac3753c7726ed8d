import { describe, expect, test } from "vitest";
import { readJsonLines } from "../data.js";
import { predictionsOf } from "./support.js";

interface Measured {
  throughputMbps: number;
  se: number;
  failureProbability: number;
  meanRateMbps?: number;
}
interface Row extends Measured {
  id: string;
  experiment: { phy: string; streams: number; stations?: number; hidden?: unknown };
  groups?: Record<string, Measured>;
}

const ROWS = readJsonLines<Row>("phy.jsonl").filter(
  ({ experiment }) => experiment.stations !== 1 && !experiment.hidden,
);
const AX = { kind: "dcf", phy: "802.11ax", mcs: 7, stations: 5, aggregation: 16, payloadBytes: 1000, capture: "none" };
const CODED = { kind: "dcf", phy: "802.11a", reception: "coded", stations: 5, threshold: "4 dB" };

const metricsOf = (experiment: object) => predictionsOf(experiment).metrics;
const predicted = (experiment: object, metric = "throughputMbps") => metricsOf(experiment)[metric].value;

describe("against ns-3", () => {
  test.for(ROWS)("$id", ({ experiment, groups, ...row }) => {
    // ns-3 leaves VHT-SIG-B out of the preamble.
    const preamble = experiment.phy === "802.11ac" && { preamble: 32 + 4 * experiment.streams };
    const predictions = predictionsOf({ ...experiment, ...preamble });
    const { throughputMbps, failureProbability, meanRateMbps } = predictions.metrics;
    expect(Math.abs(throughputMbps.value / row.throughputMbps - 1)).toBeLessThan(0.01);
    expect(Math.abs(failureProbability.value - row.failureProbability)).toBeLessThan(0.015);
    if (row.meanRateMbps) expect(Math.abs(meanRateMbps.value / row.meanRateMbps - 1)).toBeLessThan(0.02);
    else expect(meanRateMbps).toBeUndefined();
    Object.values(groups ?? {}).forEach((group, index) => {
      const { value, errorBound } = predictions.groups[index].throughputMbps;
      expect(Math.abs(value / group.throughputMbps - 1)).toBeLessThan(errorBound);
    });
  });
});

describe("aggregates", () => {
  test("each station always holds one, so Little's law gives the delay of its frames", () => {
    const { throughputMbps, meanDelay } = metricsOf({ ...AX, errorRate: 0.1, maxAttempts: "unlimited" });
    expect(((throughputMbps.value * 1e6) / 8000) * meanDelay.value).toBeCloseTo(5 * 16, 6);
  });

  test("frame errors take their share of the frames, and fail no attempt", () => {
    const lossy = { ...AX, errorRate: 0.1 };
    expect(predicted(lossy) / predicted(AX)).toBeCloseTo(0.9, 9);
    expect(predicted(lossy, "failureProbability")).toBeCloseTo(predicted(AX, "failureProbability"), 9);
    expect(metricsOf(lossy).delayP90).toBeUndefined();
  });

  test("a drop takes all frames, and a success only those that arrive", () => {
    const once = { ...AX, errorRate: 0.1, maxAttempts: 1 };
    const failure = predicted(once, "failureProbability");
    expect(predicted(once, "dropProbability")).toBeCloseTo(failure / (failure + 0.9 * (1 - failure)), 9);
  });

  test("where the window stalls, the formula is a rough guide", () => {
    const { throughputMbps } = metricsOf({ ...AX, bandwidth: 80, aggregation: 64, errorRate: 0.2 });
    expect(throughputMbps.note).toMatch(/rough guide.*window/);
  });

  test("two cells that do not hear each other carry twice what a lone station does", () => {
    const { stations: _stations, ...keys } = AX;
    const cell = (n: number) => [
      { name: `sta${n}`, stations: 1, to: `ap${n}` },
      { name: `ap${n}`, stations: 1, arrivalRate: "none" },
    ];
    const hidden = cell(0).flatMap((a) => cell(1).map((b) => [a.name, b.name]));
    const both = predicted({ ...keys, groups: [...cell(0), ...cell(1)], hidden });
    expect(both / predicted({ ...AX, stations: 1 })).toBeCloseTo(2, 6);
  });

  test("it is one too where the end of an aggregate can outlive a collision", () => {
    const { stations: _stations, ...keys } = { ...AX, reception: "coded", capture: "strongest" };
    const noteWith = (aggregation: number) => {
      const groups = [
        { name: "long", stations: 2 },
        { name: "other", stations: 2, aggregation, distance: 1.2 },
      ];
      return metricsOf({ ...keys, groups }).throughputMbps.note;
    };
    expect(noteWith(1)).toMatch(/can outlive a shorter frame/);
    expect(noteWith(16)).toBeUndefined();
  });

  test("a light load is carried, and a heavy one has no formula", () => {
    expect(predicted({ ...AX, arrivalRate: 100 })).toBeCloseTo((5 * 100 * 8000) / 1e6, 9);
    expect(predictionsOf({ ...AX, arrivalRate: 2000 }).metrics).toEqual({});
    expect(predictionsOf({ ...AX, arrivalRate: 2000 }).whyMissing).toMatch(/only for their throughput/);
  });

  test("the load has no bound where long backoffs overflow the queues, or lost frames stall the window", () => {
    const boundAt = (keys) =>
      metricsOf({ ...AX, mcs: 11, bandwidth: 160, streams: 4, aggregation: 64, ...keys }).throughputMbps.errorBound;
    // The simulation loses 16% of the frames in the second.
    expect(boundAt({ stations: 10, queue: 20, arrivalRate: 20 })).toBeLessThan(0.03);
    expect(boundAt({ stations: 10, queue: 20, arrivalRate: 2000 })).toBeUndefined();
    expect(boundAt({ stations: 1, queue: 200, arrivalRate: 10_000, errorRate: 0.8 })).toBeUndefined();
  });

  test("a delay that a queue leaves without a formula is not blamed on another group's aggregates", () => {
    const { stations: _stations, ...keys } = AX;
    const whyMissing = (arrivalRate) =>
      predictionsOf({ ...keys, groups: [{ name: "a" }, { name: "b", aggregation: 1, arrivalRate }] }).whyMissing;
    expect(whyMissing("saturated")).toMatch(/aggregate/);
    expect(whyMissing(20)).toBeUndefined();
  });

  test("a queue that many addressees share fills small aggregates, so less load is light", () => {
    const { stations: _stations, ...keys } = AX;
    const servedAmong = (stations: number) => {
      const ap = { name: "ap", stations: 1, to: "sta", arrivalRate: 2000, queue: 20 };
      return metricsOf({ ...keys, groups: [ap, { name: "sta", stations, arrivalRate: "none" }] }).throughputMbps?.value;
    };
    expect(servedAmong(1)).toBeCloseTo(16, 9);
    expect(servedAmong(20)).toBeUndefined();
  });
});

describe("codes and rate control", () => {
  test("without noise or capture, a code changes nothing, and ideal is the fastest rate", () => {
    const quiet = { ...CODED, capture: "none" };
    const plain = predicted({ ...quiet, reception: "threshold", dataRate: 54 });
    expect(predicted({ ...quiet, dataRate: 54 })).toBeCloseTo(plain, 9);
    expect(predicted({ ...quiet, rateControl: "ideal" })).toBeCloseTo(plain, 9);
  });

  test("a frame that is 12 dB above its rival survives at 6 Mb/s, and not at 54", () => {
    const failure = (dataRate: number) => {
      const groups = [1, 2].map((distance) => ({ name: `at${distance}`, stations: 1, distance }));
      const { stations: _stations, ...keys } = CODED;
      return predictionsOf({ ...keys, fading: "none", dataRate, groups }).groups[0].failureProbability.value;
    };
    expect(failure(6)).toBeLessThan(0.01);
    expect(failure(54)).toBeGreaterThan(0.09);
  });

  test.for([
    [{ coherenceTime: "100 ms", snr: "20 dB" }, /a fade of its own/],
    [{ model: "published" }, /published formulas have no codes/],
    [{ stations: 1, groups: [{ name: "a" }, { name: "b" }], hidden: [["a", "b"]] }, /hidden stations/],
  ] as const)("%o has no formula", ([keys, reason]) => {
    expect(predictionsOf({ ...CODED, ...keys })).toEqual({ metrics: {}, whyMissing: expect.stringMatching(reason) });
  });
});
