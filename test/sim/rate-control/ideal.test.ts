import { expect, test } from "vitest";
import { expectToCover, simulate } from "../../simulation.js";

const LINK = { kind: "dcf", phy: "802.11a", stations: 1, payloadBytes: 1020, rateControl: "ideal", samples: 4e4 };
const CODED = { ...LINK, reception: "coded", threshold: "4 dB", fading: "rayleigh" };

// From integrating the choice over the fades.
test.each([
  ["15 dB", 12.134, 0.09686],
  ["25 dB", 20.944, 0.01643],
])("the ideal rate follows each fade at %s", async (snr, mbps, failures) => {
  const { throughputMbps, failureProbability } = await simulate({ ...CODED, snr });
  expectToCover(throughputMbps, mbps, 0.04);
  expectToCover(failureProbability, failures, 0.3);
});

test("under a threshold it is the fastest rate, at which the payload's time is counted", async () => {
  const { meanRateMbps, throughput, throughputMbps } = await simulate({ ...LINK, phy: "802.11b", samples: 2000 });
  expect(meanRateMbps.simulated).toBeCloseTo(11, 9);
  expect(throughput.simulated).toBeCloseTo(throughputMbps.simulated / 11, 9);
});
