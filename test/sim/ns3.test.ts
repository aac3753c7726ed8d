import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { ns3Rows } from "../data.js";

const relativeError = (value: number | undefined, truth: number) => Math.abs((value as number) / truth - 1);

test.each(ns3Rows().map((row, index) => ({ row, number: index + 1, ...row.experiment })))(
  "ns-3 row $number: $phy at $dataRate Mb/s, $stations stations, window $window, $access, $arrivalRate",
  async ({ row }) => {
    // At the knee the delay comes from rare long backlogs, which take many attempts to average.
    const samples = row.arrivals_per_s === 9 ? 5e7 : 1e6;
    const { points } = await run({ kind: "dcf", ...row.experiment, samples }, { workers: 1, only: "simulation" });
    const { throughputMbps, failureProbability, meanDelay } = points[0].metrics;
    expect(relativeError(throughputMbps.simulated, row.throughput_mbps)).toBeLessThan(0.01);
    expect(Math.abs((failureProbability.simulated as number) - row.failure_probability)).toBeLessThan(0.02);
    if (row.arrivals_per_s > 0) expect(relativeError(meanDelay.simulated, row.delay_ms / 1000)).toBeLessThan(0.05);
  },
);
