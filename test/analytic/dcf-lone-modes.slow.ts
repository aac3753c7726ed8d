import { expect, test } from "vitest";
import { metricsOf } from "../simulation.js";

const LONE = { kind: "dcf", phy: "802.11a", stations: 1, reception: "coded", threshold: "4 dB", fading: "rayleigh" };
const MEANS = ["throughput", "throughputMbps", "failureProbability", "dropProbability", "meanDelay"];
const ALL = [...MEANS, "meanRateMbps", "delayP50", "delayP90", "delayP99"];

test.for([
  [{ rateControl: "arf", snr: "9 dB", access: "rts-cts", maxAttempts: 3, maxDataAttempts: 2 }, ALL],
  [{ rateControl: "aarf", snr: "20 dB", maxAttempts: 2 }, ALL],
  [{ rateControl: "ideal", snr: "6 dB", threshold: "-3 dB" }, ALL],
  [{ rateControl: "ideal", snr: "30 dB", payloadBytes: 100, maxAttempts: 1 }, ALL],
  [{ rateControl: "ideal", snr: "10 dB", backoff: "didd", maxAttempts: 3 }, MEANS],
  [{ phy: "802.11ac", mcs: 4, snr: "17 dB", aggregation: 4, errorRate: 0.2, maxAttempts: 2 }, MEANS],
] as const)("the exact formulas of a lone station agree with the simulation at %o", async ([keys, names]) => {
  const metrics = await metricsOf({ ...LONE, ...keys, samples: 2e5 });
  for (const name of names) expect(metrics[name], name).toMatchObject({ exact: true, verdict: "agree" });
});
