import { mean } from "simple-statistics";
import { expect, test } from "vitest";
import { run } from "../../../src/index.js";
import { logBitSuccess } from "../../../src/model/phy/codes.js";
import { expectToCover, simulate } from "../../simulation.js";

// At 12 Mb/s, 200 bytes and their headers take 40 symbols of 4 µs, after a preamble of 20.
const BODY = 160;
const CODED = { kind: "dcf", phy: "802.11a", reception: "coded", dataRate: 12, payloadBytes: 200, threshold: 1 };
const successAt = (sinr: number, time = BODY) => Math.exp(12 * time * logBitSuccess({ bits: 2, rate: "1/2" }, sinr));
const average = (of: (uniform: number) => number, points = 20_000) =>
  mean(Array.from({ length: points }, (_, i) => of((i + 0.5) / points)));

/** The mean success of an SINR that exceeds x with the chance `above(x)`. The code rises between 0 and 10 dB. */
const meanSuccess = (above: (x: number) => number) =>
  average((u) => 9 * successAt(1 + 9 * u) * ((above(1 + 9 * u - 1e-4) - above(1 + 9 * u + 1e-4)) / 2e-4)) + above(10);

// A cell's ρ⁴ is Gamma(1/2) with the mean 2/π, so a Rayleigh SNR exceeds x with the chance (1 + 4x / (π snr))^(-1/2).
test.each([
  [{ fading: "rayleigh" }, (x) => Math.exp(-x / 10)],
  [{ fading: "nakagami(m=2)" }, (x) => (1 + x / 5) * Math.exp(-x / 5)],
  [{ distances: [2], pathLossExponent: 1 }, (x) => Math.exp(-x / 5)],
  [{ placement: "cell" }, (x) => (1 + (4 * x) / (10 * Math.PI)) ** -0.5],
  [{ coherenceTime: "1 ms", stages: 0, propagation: "3 us", capture: "none" }, (x) => Math.exp(-x / 10)],
])("a lone station loses what its code and its SNR imply: %j", async (keys, above) => {
  const { failureProbability } = await simulate({ ...CODED, stations: 1, snr: 10, samples: 2e5, ...keys });
  expectToCover(failureProbability, 1 - meanSuccess(above), 0.05);
});

// With a window of 1, three stations always collide. `first` gives each its turn once in three.
test.each([
  [{ capture: "strongest" }, (x) => (1 + x) ** -2],
  [{ capture: "strongest", snr: 20 }, (x) => Math.exp(-x / 20) * (1 + x) ** -2],
  [{ capture: "first" }, (x) => (1 + x) ** -2 / 3],
  [{ capture: "first", addition: "coherent" }, (x) => 1 / (1 + 2 * x) / 3],
  [{ capture: "first", meanSir: 10 }, (x) => (1 + x / 10) ** -2 / 3],
])("a frame in a collision has the success of its SINR: %j", async (keys, above) => {
  const { failureProbability } = await simulate({ ...CODED, stations: 3, window: 1, stages: 0, samples: 3e5, ...keys });
  expectToCover(failureProbability, 1 - meanSuccess(above), 0.005);
});

test("without capture, any overlap is fatal to a code as well", async () => {
  const keys = { stations: 2, window: 1, stages: 0, capture: "none", snr: 1e4, samples: 2000 };
  expect((await simulate({ ...CODED, ...keys })).failureProbability.simulated).toBe(1);
});

// Nobody senses b, and nobody answers it, so it sends for 180 µs in every 180 + 45 + 34. The phase of a's frames is random.
test.each([1, 3])("a faint interferer harms only the bits that it covers, on a downlink to %d", async (stations) => {
  const groups = [
    { name: "a", stations: 1, position: [0, 0], to: "a-rx", window: 1024 },
    { name: "a-rx", stations, position: [40, 0], arrivalRate: "none" },
    { name: "b", stations: 1, position: [105, 0], to: "b-rx", window: 1 },
    { name: "b-rx", stations: 1, position: [1e4, 0], arrivalRate: "none" },
  ];
  const powerAt = (metres: number) => 10 ** ((16 - 46.7 + 94) / 10) / metres ** 3;
  const sinr = powerAt(40) / (1 + powerAt(65));
  const overlap = (start: number, from: number) =>
    Math.max(0, Math.min(start + BODY, from + 180) - Math.max(start, from));
  const success = average((phase) => successAt(sinr, overlap(259 * phase, 0) + overlap(259 * phase, 259)));
  const experiment = { ...CODED, fading: "none", pathLossExponent: 3, stages: 0, groups, samples: 6e5 };
  const [point] = (await run(experiment, { workers: 1, only: "simulation" })).points;
  expect(success - successAt(sinr)).toBeGreaterThan(0.05);
  expectToCover(point.groups.a.failureProbability, 1 - success, 0.05);
});

test("errorRate acts beside the code", async () => {
  const keys = { stations: 1, fading: "none", snr: 4, errorRate: 0.3, samples: 1e5 };
  expectToCover((await simulate({ ...CODED, ...keys })).failureProbability, 1 - 0.7 * successAt(4));
});
