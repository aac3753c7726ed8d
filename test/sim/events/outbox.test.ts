import { expect, test } from "vitest";
import { Outbox } from "../../../src/sim/events/dcf/outbox.js";
import { runTrace } from "../../../src/sim/simulate.js";
import { pointOf } from "../../data.js";
import { expectToCover, simulate } from "../../simulation.js";

/** A saturated station. `births` are those of the frames that it has delivered. */
function saturated(mostFrames) {
  const births = [];
  const flow = { mostFrames, queues: null, traceBirths() {}, deliver: (_, born) => births.push(born) };
  const outbox = new Outbox(flow, 0, 1, -1);
  let now = 0;
  /** Sends up to `most` frames, of which those numbered `lost` do not arrive, and returns their numbers. */
  function attempt(outcome, lost = [], most = mostFrames) {
    outbox.take(Math.min(most, outbox.gather()));
    const sent = outbox.batch.items.slice(0, outbox.batch.size).map(({ sequence }) => sequence);
    outbox.markReceived(Uint8Array.from(sent, (sequence) => !lost.includes(sequence)));
    outbox.settle(outcome, ++now);
    return sent;
  }
  return { attempt, births };
}

test("a missing frame goes first, and holds the window back", () => {
  const { attempt } = saturated(60);
  attempt("success", [1]);
  expect(attempt("success", [1])).toEqual([1, 60, 61, 62, 63, 64]);
  expect(attempt("success")).toEqual([1]);
  expect(attempt("success")).toHaveLength(60);
});

test("after a lost block ACK, the next one acknowledges all that the addressee has, once", () => {
  const { attempt, births } = saturated(3);
  attempt("failure", [2]);
  expect(attempt("success", [0, 2])).toEqual([0, 1, 2]);
  expect(attempt("success")).toEqual([2, 3, 4]);
  expect(births).toEqual([0, 0, 0, 2, 2]);
});

test("at a slower rate the oldest go, a drop takes those, and a frame is not born before an attempt takes it", () => {
  const { attempt, births } = saturated(4);
  expect(attempt("failure", [0, 1, 2], 3)).toEqual([0, 1, 2]);
  expect(attempt("drop", [0, 1], 2)).toEqual([0, 1]);
  expect(attempt("success")).toEqual([2, 3, 4, 5]);
  expect(births).toEqual([0, 2, 2, 2]);
});

const AC = { kind: "dcf", phy: "802.11ac", mcs: 7, aggregation: 8 };

test("an aggregate takes only the queued frames of one addressee, and leaves the others their turn", () => {
  const groups = [
    { name: "ap", stations: 1, to: "clients", arrivalRate: 1e6, queue: 6 },
    { name: "clients", stations: 3, arrivalRate: "none" },
  ];
  const trace = runTrace(pointOf({ ...AC, groups }).scenario, "turns", 5000);
  const sent = trace.filter(({ frame }) => frame === "data").slice(0, 6);
  expect(sent.map(({ to }) => to)).toEqual([1, 2, 3, 1, 2, 3]);
  expect(sent[0].sequences).toEqual([0, 1]);
  expect(Math.max(...sent.map(({ frames }) => frames))).toBeLessThan(6);
});

test("delays count frames: a station that always holds eight obeys Little's law", async () => {
  const metrics = await simulate({
    ...AC,
    stations: 3,
    payloadBytes: 1000,
    errorRate: 0.1,
    maxAttempts: "unlimited",
    samples: 2e4,
  });
  const framesPerSecond = (metrics.throughputMbps.simulated * 1e6) / 8000;
  expectToCover(metrics.meanDelay, (3 * 8) / framesPerSecond, 0.05);
});

test("the throughput of periodic aggregates is what they offer, and as uncertain as the share of drops", async () => {
  const periodic = { stations: 4, payloadBytes: 1000, traffic: "periodic", arrivalRate: 1200, samples: 2e4 };
  const { throughputMbps, dropProbability } = await simulate({ ...AC, ...periodic });
  const offered = 4 * 1200 * 0.008;
  expectToCover(throughputMbps, offered, 0.3);
  expect(throughputMbps.low / offered).toBeCloseTo(1 - dropProbability.high, 1);
});
