import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { StandardDcf } from "../../src/sim/fast/dcf-standard.js";
import { Trace } from "../../src/sim/network/trace.js";
import { streamsFor } from "../../src/sim/random/stream.js";
import { runTrace } from "../../src/sim/simulate.js";
import { pointOf } from "../data.js";
import { expectToCover, metricsOf, simulate } from "../simulation.js";
import { expectEnginesAlike, networksWithRules, tunedNetworks } from "./engines.js";

test.each([...tunedNetworks(14, 12), ...tunedNetworks(2, 12, networksWithRules)])(
  "the event engine and the tuned loop agree on %j",
  (network) => expectEnginesAlike({ ...network, samples: 5e4 }, 0.1),
);

test.each([
  { kind: "dcf", stations: 4, dataRate: 11, arrivalRate: 200, queue: 1, maxAttempts: 1, errorRate: 0.5 },
  { kind: "dcf", stations: 3, window: 4, maxAttempts: 1, access: "rts-cts", threshold: 1 },
  { kind: "csma", stations: 5, arrivalRate: 0.1, propagation: 0.2, queue: 3, retryDelay: 3 },
])("the event engine and the tuned loop agree on %j", (network) =>
  expectEnginesAlike({ ...network, samples: 2e5 }, 0.04),
);

test.each([
  [{ propagation: "2 us" }, "fast"],
  [{ propagation: "500 us", stations: 1 }, "fast"],
  [{ propagation: "500 us", mac: "slotted" }, "fast"],
  // A failed sender's slots lag by the timeout and the delay, 225 µs, which is 5 µs more than 11 slots.
  [{ propagation: "3 us" }, "events"],
  [{ propagation: "17 us" }, "events"],
  [{ propagation: "1 us", arrivalRate: 5 }, "events"],
])("with %j, auto takes the engine %j", (keys, engine) => {
  expect(pointOf({ kind: "dcf", ...keys }).scenario.engine).toBe(engine);
});

test("wherever auto takes the tuned loop, the frames of a collision start within the sensing time", () => {
  for (const network of tunedNetworks(60, 3)) {
    const { scenario } = pointOf({ ...network, engine: "events" });
    const sent = runTrace(scenario, "stagger", 1500).filter(
      ({ frame }) => frame === (scenario.rtsCts ? "rts" : "data"),
    );
    for (const [i, { time }] of sent.entries()) {
      if (i > 0 && time < sent[i - 1].end)
        expect(time - sent[i - 1].time, JSON.stringify(network)).toBeLessThan(4.001e-6);
    }
  }
});

test("lone frames give the tallies of whole rounds, also with several networks at once", () => {
  for (const keys of tunedNetworks(40, 5)) {
    const { scenario } = pointOf({ ...keys, arrivalRate: "saturated", propagation: "0 us" });
    // A trace makes every round a whole one.
    const networks = [undefined, new Trace(Infinity, 1)].map(
      (trace) => new StandardDcf(scenario, streamsFor("same"), trace),
    );
    for (const network of networks) network.ledger.restart(0);
    for (const target of [100, 1000]) for (const network of networks) network.runTo(target);
    const [quick, plain] = networks.map((each) => [each.counts(), each.ledger.close(each.now, [true]), each.cohorts()]);
    expect(quick).toEqual(plain);
  }
});

// 802.11a at 54 Mb/s, in µs: data 56, SIFS 16, ACK 28, and a slot 9. At this load nearly every frame finds the medium idle.
test.each([
  ["dcf", 2, 100 + 34],
  ["dcf", 7, 100 + 79],
  ["edca", 2, 100 + 4.5],
  ["edca", 7, 100 + 4.5],
])("under %s with an AIFSN of %d, a frame that finds the medium idle takes %d µs", async (counting, aifsn, delay) => {
  const lone = { kind: "dcf", phy: "802.11a", dataRate: 54, stations: 1, payloadBytes: 200, arrivalRate: 0.01 };
  const { meanDelay } = await simulate({ ...lone, counting, aifsn, engine: "events", samples: 2e4 });
  expect(Math.abs(1e6 * meanDelay.simulated - delay)).toBeLessThan(0.1);
});

test("a starved group leaves the other group's values settled, but not the delay of the whole network", async () => {
  const groups = [
    { name: "served", stations: 5 },
    { name: "starved", stations: 3, aifsn: 15 },
  ];
  const network = { kind: "dcf", phy: "802.11a", maxAttempts: 1, counting: "edca", groups, samples: 2e4 };
  const [point] = (await run(network, { workers: 1, only: "simulation" })).points;
  const alone = await simulate({ ...network, groups: groups.slice(0, 1), samples: 2e5 });
  expectToCover(point.groups.served.meanDelay, alone.meanDelay.simulated, 0.05);
  expect(point.metrics.meanDelay.note).toMatch(/frames live longer than the warm-up/);
});

describe.each(["auto", "events"])("engine: %s", (engine) => {
  const lone = { kind: "dcf", stations: 1, samples: 2e5, engine };

  test("a data frame after RTS/CTS has the long retry limit, unless maxAttempts is given alone", async () => {
    const noisy = { ...lone, access: "rts-cts", errorRate: 0.5 };
    expectToCover((await simulate(noisy)).dropProbability, 0.5 ** 4, 0.1);
    expectToCover((await simulate({ ...noisy, maxAttempts: 6 })).dropProbability, 0.5 ** 6, 0.2);
  });

  // 802.11b at 1 Mb/s, in µs: data 8640, ACK and CTS 304, RTS 352, SIFS 10, DIFS 50, the timeout 222, and a slot 20.
  test.each([
    ["basic", 0],
    ["rts-cts", 352 + 10 + 304 + 10],
  ])("a lone station with %s waits out its timeout after a frame error", async (access, handshake) => {
    const { throughput } = await simulate({ ...lone, access, errorRate: 0.5, stages: 0 });
    expectToCover(throughput, (0.5 * 8160) / (15.5 * 20 + handshake + 8640 + 50 + (314 + 222) / 2));
  });

  test("a slow ACK gives the table of ns-3's Bianchi example", async () => {
    const network = {
      kind: "dcf",
      dataRate: 11,
      payloadBytes: 1500,
      stations: 5,
      capture: "none",
      maxAttempts: "unlimited",
    };
    const { throughputMbps } = await simulate({ ...network, ackRate: 2, samples: 2e5, engine });
    expect(Math.abs(throughputMbps.simulated / 6.4734 - 1)).toBeLessThan(0.01);
  });
});

test("a slot with a frame error holds the handshake too, on both sides", async () => {
  const lone = {
    kind: "dcf",
    mac: "slotted",
    stations: 1,
    stages: 0,
    payloadBytes: 20,
    access: "rts-cts",
    errorRate: 0.5,
  };
  const { throughput } = await metricsOf({ ...lone, samples: 2e5 });
  const truth = (0.5 * 160) / (15.5 * 20 + 676 + 640 + 50 + 314 / 2);
  expectToCover(throughput, truth);
  expect(throughput.analytic).toBeCloseTo(truth, 12);
});

test("bystanders wait an EIFS after a frame error, in the simulation as in the formula", async () => {
  const { throughput } = await metricsOf({ kind: "dcf", payloadBytes: 20, dataRate: 11, errorRate: 0.5, samples: 2e5 });
  expect(throughput.verdict).toBe("approximate");
  expect(throughput.detectableError).toBeLessThan(0.06);
});

test.each(
  ["aloha", "nonpersistent", "1-persistent"].flatMap((protocol) => [
    { protocol, capture: "none", snr: 10 },
    { protocol, slotted: true, capture: "strongest", fading: "rice(3)", snr: 20 },
    { protocol, slotted: true, capture: "first", addition: "coherent" },
  ]),
)("%j agrees with its exact formula", async (keys) => {
  const { throughput, captureProbability } = await metricsOf({
    kind: "csma",
    load: 0.8,
    propagation: 0.25,
    samples: 5e4,
    ...keys,
  });
  if (keys.capture !== "none") expectToCover(captureProbability, captureProbability.analytic, 0.3);
  expect(throughput.verdict).toBe("agree");
  expect(throughput.detectableError).toBeLessThan(0.1);
});

test.each(["auto", "events"])(
  "of two coherent packets the stronger is tried, whichever came first (%s)",
  async (engine) => {
    const pair = { kind: "dcf", stations: 2, window: 8, stages: 0, threshold: 2, samples: 2e5, engine };
    const [coherent, plain] = [await simulate({ ...pair, addition: "coherent" }), await simulate(pair)];
    expectToCover(coherent.failureProbability, plain.failureProbability.simulated, 0.1);
  },
);

test("a fade that outlasts all attempts drops the frame as often as it loses one attempt of a fresh fade", async () => {
  const lone = { kind: "dcf", stations: 1, snr: 40, threshold: 4, maxAttempts: 2, stages: 0, samples: 2e5 };
  const lost = -Math.expm1(-4 / 40);
  expectToCover((await simulate(lone)).dropProbability, lost ** 2, 0.2);
  // An attempt takes as long either way, so a bad spell holds half as many frames as a good one.
  expectToCover((await simulate({ ...lone, coherenceTime: "1 s" })).dropProbability, lost / 2 / (1 - lost / 2), 0.6);
});

test.each([
  [{ groups: [{ name: "a" }, { name: "A" }] }, /two groups are called/],
  [{ groups: [{ stations: 2 }] }, /needs a name/],
  [{ groups: [{ name: "a", windw: 8 }] }, /did you mean "window"/],
  [{ groups: [{ name: "east" }, { name: "west" }], hidden: [["east", "wset"]] }, /"wset"/],
  [{ groups: [{ name: "a" }, { name: "b" }], hidden: ["a", "b"] }, /pairs/],
  [{ groups: Array.from({ length: 33 }, (_, i) => ({ name: `g${i}` })) }, /limit is 32/],
  [{ phy: "802.11be" }, /802\.11g/],
])("%j is refused", (keys, cause) => expect(run({ kind: "dcf", ...keys })).rejects.toThrow(cause));
