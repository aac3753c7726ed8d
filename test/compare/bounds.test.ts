import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { predictionsOf } from "../analytic/support.js";
import { readJsonLines } from "../data.js";

test.each([{}, { access: "rts-cts", errorRate: 0.2 }, { phy: "802.11a", stations: 30, dataRate: 54 }])(
  "saturated throughput has a bound of 2%% with %j",
  (keys) => expect(predictionsOf({ kind: "dcf", ...keys }).metrics.throughput.errorBound).toBeLessThanOrEqual(0.02),
);

const saturated = ({ arrivalRate }) => arrivalRate === "saturated";
const heard = readJsonLines("groups.jsonl").filter(
  ({ experiment }) => !experiment.hidden && experiment.groups.every(saturated),
);

test.each(heard)("the formula for groups is near ns-3's row $id", async ({ experiment, groups }) => {
  const [point] = (await run(experiment, { only: "analytic", workers: 1 })).points;
  const allowed = new Set(experiment.groups.map(({ aifsn }) => aifsn)).size > 1 ? 0.1 : 0.03;
  for (const [name, { throughputMbps, se }] of Object.entries(groups)) {
    expect(Math.abs(point.groups[name].throughputMbps.analytic - throughputMbps)).toBeLessThan(
      allowed * throughputMbps + 2 * se,
    );
  }
});

const QUICK_RETRIES = { kind: "csma", stations: 3, arrivalRate: 0.1, queue: 3, propagation: 0.5, retryDelay: 0.2 };
const SLOTTED_POISSON = { phy: "bianchi-2000", dataRate: 10, window: 8, arrivalRate: 46, queue: 10 };

test.each([
  { phy: "leonardo-2013", stations: 2, window: 2 },
  { phy: "leonardo-2013", stations: 2, window: 1 },
  { ...SLOTTED_POISSON, sweep: { maxAttempts: [1, "unlimited"] } },
  { stations: 2, dataRate: 2, capture: "first", afterCollision: "eifs", arrivalRate: 103, queue: 1 },
  QUICK_RETRIES,
])("a network that the model suits badly raises no false alarm: %j", async (keys) => {
  const { points } = await run({ kind: "dcf", samples: 1e5, ...keys }, { workers: 1 });
  const verdicts = points.flatMap(({ metrics }) => Object.values(metrics).map(({ verdict }) => verdict));
  expect(verdicts).toContain("approximate");
  expect(verdicts).not.toContain("disagree");
});

const twoGroups = (second) => ({ groups: [{ name: "a" }, { name: "b", ...second }], stations: 3 });

test.each([
  [{ phy: "leonardo-2013", window: 4 }, "a window below 8"],
  [{ stations: 150 }, "stations above 100"],
  [{ errorRate: 0.7, stations: 2 }, "frame errors above 0.6"],
  [{ slot: 500 }, "an ACK timeout, in slots, below 2"],
  [{ payloadBytes: 65_535 }, "an exchange, in slots, above 2,?000"],
  [{ arrivalRate: 5, queue: 1000 }, "a queue above 500"],
  [{ arrivalRate: 5, counting: "edca" }, "edca"],
  [twoGroups({ window: 8 }), "a window below 16"],
  [twoGroups({ window: 16, stages: 1 }), "a largest window below 64"],
  [twoGroups({ aifsn: 12 }), "aifsn above 5"],
  [twoGroups({ arrivalRate: 5, queue: 2 }), "a queue below 20"],
  [QUICK_RETRIES, "retryDelay, in propagation delays, below 10"],
])("beyond the survey there is no bound, and the note says why: %j", (keys, reason) => {
  const { errorBound, note } = predictionsOf({ kind: "dcf", ...keys }).metrics.throughput;
  expect(errorBound).toBeUndefined();
  expect(note).toMatch(new RegExp(`rough guide.*${reason}`));
});

test("a network with two regimes has a throughput that says what it is, and no delay", async () => {
  const keys = { dataRate: 11, payloadBytes: 200, arrivalRate: 50, capture: "none", stations: 25, samples: 2e4 };
  const [{ metrics }] = (await run({ kind: "dcf", ...keys }, { workers: 1 })).points;
  // With short queues all of the load would get through.
  expect(metrics.throughput.analytic).toBeLessThan((0.99 * 25 * 50 * 1600) / 11e6);
  expect(metrics.throughput.note).toContain("the mean over both");
  expect(metrics.delayP50).toMatchObject({ verdict: "unchecked", note: expect.stringContaining("two regimes") });
  expect(metrics.meanDelay.analytic).toBeUndefined();
});

test("CSMA that can also stay congested carries its load if it starts empty, and is given no delay", () => {
  const keys = { stations: 100, arrivalRate: 0.002, retryDelay: 2, propagation: 0.1, capture: "none" };
  const { metrics, whyMissing } = predictionsOf({ kind: "csma", ...keys });
  expect(metrics.throughput.value).toBeCloseTo(0.2, 3);
  expect(metrics.throughput.note).toContain("starts empty");
  expect([metrics.meanDelay, whyMissing]).toEqual([undefined, expect.stringContaining("two regimes")]);
});

test.each([
  [2, 106e-6],
  [7, 107e-6],
])("with EDCA and aifsn %d a frame on an idle medium has the delay that it has in ns-3.37", (aifsn, delay) => {
  const keys = { phy: "802.11a", dataRate: 54, stations: 1, payloadBytes: 200, arrivalRate: 50, counting: "edca" };
  const { meanDelay, delayP50 } = predictionsOf({ kind: "dcf", aifsn, ...keys }).metrics;
  expect(Math.abs(meanDelay.value / delay - 1)).toBeLessThan(0.03);
  expect(Math.abs(delayP50.value / delay - 1)).toBeLessThan(0.05);
});

// The simulated drops of the first are 29% above the formula's.
test.each([{ errorRate: 0.5 }, { reception: "coded", snr: "15 dB" }])(
  "a lone queue with %j is only a rough guide",
  (losses) => {
    const lone = { kind: "dcf", phy: "802.11a", dataRate: 24, stations: 1, arrivalRate: 300, queue: 2 };
    const boundsOf = (keys) => {
      const { throughput, dropProbability, meanDelay } = predictionsOf({ ...lone, ...keys }).metrics;
      return [throughput, dropProbability, meanDelay].map(({ errorBound }) => errorBound !== undefined);
    };
    expect(boundsOf(losses)).toEqual([false, false, false]);
    expect(boundsOf({ arrivalRate: 1500 })).toEqual([true, true, true]);
  },
);
