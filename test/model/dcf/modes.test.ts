import { expect, test } from "vitest";
import { dcfIdentity } from "../../../src/model/dcf/identity.js";
import { dcfNumbers } from "../../../src/model/dcf/numbers.js";
import { pointOf, readJsonLines } from "../../data.js";

const scenarioOf = (keys) => pointOf({ kind: "dcf", ...keys }).scenario;
const ratesOf = (keys) => scenarioOf(keys).modes.map(({ dataRate }) => dataRate);

test.each(readJsonLines("air-times.jsonl"))("$phy, mcs $mcs at $bandwidth MHz takes as long as in ns-3", (row) => {
  const { phy, mcs, bandwidth, streams, guardInterval, payloadBytes, aggregation } = row;
  const keys = { phy, mcs, bandwidth, streams, guardInterval, payloadBytes, aggregation };
  // ns-3 leaves out the VHT-SIG-B.
  const extra = phy === "802.11ac" ? 4 : 0;
  expect(scenarioOf(keys).timing.dataPreamble).toBe(row.preambleUs + extra);
  const [{ dataRate, timings }] = scenarioOf({ ...keys, preamble: row.preambleUs }).modes;
  expect(dataRate / row.dataRateMbps).toBeCloseTo(1, 5);
  expect(timings).toHaveLength(row.frames);
  expect(timings.at(-1)).toMatchObject({ data: expect.closeTo(row.durationUs, 9), ack: row.answerUs, timeout: 45 });
});

test("a guard interval can be written in microseconds, as the standard does", () => {
  expect(ratesOf({ phy: "802.11ax", guardInterval: "3.2 µs" })).toEqual([117 / 16]);
});

test("rate control has every rate that the standard allows", () => {
  expect(ratesOf({ phy: "802.11b", rateControl: "arf" })).toEqual([1, 2, 5.5, 11]);
  expect(ratesOf({ phy: "802.11ac", rateControl: "ideal" })).toEqual([6.5, 13, 19.5, 26, 39, 52, 58.5, 65, 78]);
});

test("a group at a constant rate among adapting ones has the lowest unless it is given one", () => {
  const groups = [
    { name: "a" },
    { name: "b", rateControl: "constant" },
    { name: "c", rateControl: "constant", mcs: 7 },
  ];
  const scenario = scenarioOf({ phy: "802.11n", rateControl: "arf", groups });
  expect(scenario.groups.map(({ modes }) => [modes.length, modes.at(-1).dataRate])).toEqual([
    [8, 65],
    [1, 6.5],
    [1, 65],
  ]);
});

test("each key that changes the simulation changes the identity, and no other", () => {
  const identity = (keys) => JSON.stringify(dcfIdentity(scenarioOf(keys)));
  const changes = [{}, { mcs: 1 }, { aggregation: 2 }, { aggregation: 3 }, { reception: "coded" }, { streams: 2 }];
  const controls = ["arf", "aarf", "ideal"].map((rateControl) => ({ rateControl }));
  expect(new Set([...changes, ...controls].map((keys) => identity({ phy: "802.11n", ...keys }))).size).toBe(9);
  const phy = "802.11a";
  expect(identity({ phy, reception: "threshold", rateControl: "constant", aggregation: 1 })).toBe(identity({ phy }));
  expect(identity({ phy, rateControl: "arf", dataRate: 54 })).toBe(identity({ phy, rateControl: "arf" }));
});

test("a formula reads the times of a full aggregate, and none that rate control changes", () => {
  const numbersOf = (keys) => dcfNumbers(scenarioOf(keys), keys);
  expect(numbersOf({ phy: "802.11n", mcs: 2, payloadBytes: 1500, aggregation: 2 })).toMatchObject({
    dataRate: 19.5,
    ackRate: 12,
    preamble: 36,
    payloadTime: expect.closeTo((2 * 12_000) / 19.5, 9),
    dataTime: 36 + 4 * Math.ceil((22 + 8 * 3086) / 78),
    ackTime: 44,
  });
  expect(numbersOf({ phy: "802.11a", rateControl: "arf" })).toMatchObject({ dataTime: undefined, slot: 9 });
});

test.each([
  [{ reception: "coded" }, "reception: coded has the error curves of OFDM, which 802.11b does not use"],
  [{ phy: "802.11a", reception: "coded", thresholdMode: "normalized" }, "use thresholdMode: absolute"],
  [{ phy: "802.11a", mcs: 3 }, "mcs: 802.11a does not have this"],
  [{ phy: "802.11g", aggregation: 8 }, "aggregation: 802.11g does not have this"],
  [{ phy: "802.11n", dataRate: 65 }, "dataRate: 802.11n takes its rate from mcs"],
  [{ phy: "802.11n", mcs: 15 }, "its MCS 15 is mcs: 7 with streams: 2"],
  [{ phy: "802.11ac", mcs: 10 }, "802.11ac has mcs 0 to 9"],
  [{ phy: "802.11n", bandwidth: 80 }, "no channel of 80 MHz; use 20, 40"],
  [{ phy: "802.11ax", guardInterval: 400 }, "use 800, 1600, 3200"],
  [{ phy: "802.11ac", mcs: 9 }, "forbids mcs 9 at 20 MHz"],
  [{ phy: "802.11ac", mcs: 6, bandwidth: 80, streams: 3 }, "forbids mcs 6 at 80 MHz"],
  [{ phy: "802.11ac", bandwidth: 160, streams: 3, groups: [{ name: "a", mcs: 9 }] }, "groups.a.mcs: 802.11ac forbids"],
  [{ phy: "802.11n", payloadBytes: 5000 }, "payloadBytes: at mcs 0 one frame is longer"],
  [{ phy: "802.11n", mac: "slotted", aggregation: 4 }, "aggregation: the slotted MAC"],
  [{ phy: "bianchi-2000", rateControl: "arf" }, "rateControl: the slotted MAC"],
])("%j is refused", (keys, message) => {
  expect(() => scenarioOf(keys)).toThrow(message);
});
