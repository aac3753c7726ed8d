import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { SaturatedDcf } from "../../src/sim/fast/dcf-saturated.js";
import { StandardDcf } from "../../src/sim/fast/dcf-standard.js";
import { streamsFor } from "../../src/sim/random/stream.js";
import { pointOf } from "../data.js";
import { expectToCover, metricsOf, simulate } from "../simulation.js";

const saturated = {
  kind: fc.constant("dcf"),
  phy: fc.constantFrom("802.11a", "802.11b", "802.11g", "802.11p"),
  stations: fc.integer({ min: 2, max: 12 }),
  window: fc.constantFrom(8, 16, 32),
  stages: fc.constantFrom(0, 2, 5),
  maxAttempts: fc.constantFrom(2, 7, "unlimited"),
  payloadBytes: fc.constantFrom(50, 1500),
  access: fc.constantFrom("basic", "rts-cts"),
  afterCollision: fc.constantFrom("difs", "eifs"),
  capture: fc.constantFrom("none", "strongest"),
  propagation: fc.constantFrom("0 us", "1 us"),
};

/** The two estimates differ by no more than their margins allow, and those are narrow enough to show a wrong rule. */
async function expectEnginesAlike(experiment: object, metrics: string[]) {
  const [tuned, events] = [await simulate(experiment), await simulate({ ...experiment, engine: "events" })];
  for (const name of metrics) {
    const margin = Math.hypot(
      ...[tuned, events].map((each) => Math.max(each[name].margin.below, each[name].margin.above)),
    );
    expect(Math.abs(tuned[name].simulated - events[name].simulated), name).toBeLessThan(margin);
    if (name === "throughput") expect(margin).toBeLessThan(0.04 * tuned[name].simulated);
  }
}

const lossy = fc.record({
  ...saturated,
  errorRate: fc.constantFrom(0, 0.3),
  capture: fc.constantFrom("none", "first", "strongest"),
});

test.each(fc.sample(lossy, { seed: 12, numRuns: 14 }))("the event engine and the tuned loop agree on %j", (network) =>
  expectEnginesAlike({ ...network, samples: 1e5 }, ["throughput", "failureProbability", "meanDelay"]),
);

test.each([
  { kind: "dcf", stations: 6, arrivalRate: 12, queue: 20 },
  { kind: "dcf", distances: [1, 1.5, 3], dataRate: 11 },
  { kind: "csma", stations: 5, arrivalRate: 0.1, propagation: 0.2, queue: 3, retryDelay: 3 },
])("the event engine and the tuned loop agree on %j", (network) =>
  expectEnginesAlike({ ...network, samples: 2e5 }, ["throughput", "meanDelay"]),
);

test("the loop for saturated stations gives the very tallies of the general one", () => {
  const property = fc.property(fc.record(saturated), (keys) => {
    const { scenario } = pointOf(keys);
    const [special, general] = [SaturatedDcf, StandardDcf].map((Loop) => {
      const network = new Loop(scenario, streamsFor("same"));
      network.runTo(1000);
      network.ledger.restart(network.now);
      network.runTo(3000);
      return [network.counts(), network.ledger.close(network.now, true), network.headArrivals()];
    });
    expect(special).toEqual(general);
  });
  fc.assert(property, { numRuns: 60 });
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
  [{ phy: "802.11n" }, /802\.11g/],
])("%j is refused", (keys, cause) => expect(run({ kind: "dcf", ...keys })).rejects.toThrow(cause));
