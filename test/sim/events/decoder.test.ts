import { expect, test } from "vitest";
import { logBitSuccess } from "../../../src/model/phy/codes.js";
import { Decoder } from "../../../src/sim/events/dcf/decoder.js";
import { streamsFor } from "../../../src/sim/random/stream.js";

const QPSK = { bits: 2, rate: "1/2" } as const;
const DRAWS = 20_000;

/** How often each of four subframes of 100 µs arrives. The stretches end at the given times after the preamble. */
function arrivalsUnder(stretches: [until: number, sinr: number][], arrival = 1000) {
  const decoder = new Decoder({ rtsRate: 6, rtsCode: QPSK }, streamsFor("decoder")());
  const counts = [0, 0, 0, 0];
  const mode = { dataRate: 12, code: QPSK };
  for (let draw = 0; draw < DRAWS; draw++) {
    const frame = { type: "data", mode, frames: 4, arrival, preamble: 40.1, duration: 440.1, arrived: null };
    let from = arrival;
    for (const [until, sinr] of stretches) {
      const to = arrival + (40.1 + until);
      decoder.decode(Object.assign(frame, { destination: { fadedAir: { sinrOf: () => sinr } } }), from, to);
      from = to;
    }
    for (const index of counts.keys()) counts[index] += frame.arrived?.[index] ?? 1;
  }
  return counts.map((count) => count / DRAWS);
}

test("each subframe arrives with the product of the successes of the stretches that cover it", () => {
  const [poor, fair] = [3.6, 4].map((sinr) => Math.exp(12 * logBitSuccess(QPSK, sinr)));
  const expected = [fair ** 100, fair ** 30 * poor ** 70, poor ** 20, fair ** 10];
  const found = arrivalsUnder([
    [-5, 0],
    [130, 4],
    [220, 3.6],
    [390, Infinity],
    [400, 4],
  ]);
  expect(Math.max(...expected)).toBeLessThan(0.995);
  expect(Math.min(...expected)).toBeGreaterThan(0.1);
  for (const [index, chance] of expected.entries())
    expect(Math.abs(found[index] - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / DRAWS));
});

test.each([0.3, 1000.7, 1e9 / 7])("a jammer takes the subframe that it fills and no other, at %d µs", (arrival) => {
  const stretches: [number, number][] = [
    [0, 0],
    [100, 1e3],
    [200, 0],
    [400, 1e3],
  ];
  expect(arrivalsUnder(stretches, arrival)).toEqual([1, 0, 1, 1]);
});
