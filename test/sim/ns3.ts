import { expect } from "vitest";
import type { Ns3Row } from "../data.js";
import { simulate } from "../simulation.js";

export const relativeError = (value: number | undefined, truth: number) => Math.abs((value as number) / truth - 1);

/** Holds a simulation to a row of ns-3's results. A small failure probability must be right to a third of itself. */
export async function expectLikeNs3(row: Ns3Row, samples: number, engine = "auto") {
  const { throughputMbps, failureProbability, meanDelay } = await simulate({ ...row.experiment, samples, engine });
  expect(relativeError(throughputMbps.simulated, row.throughput_mbps)).toBeLessThan(0.01);
  const gap = Math.abs((failureProbability.simulated as number) - row.failure_probability);
  expect(gap).toBeLessThanOrEqual(Math.min(0.02, row.failure_probability / 3));
  if (row.arrivals_per_s > 0) expect(relativeError(meanDelay.simulated, row.delay_ms / 1000)).toBeLessThan(0.05);
}

/** At the knee the delay comes from rare long backlogs, which take many attempts to average. */
export const isAtKnee = (row: Ns3Row) => row.arrivals_per_s === 9;

export const numbered = (rows: Ns3Row[]) => rows.map((row, index) => ({ row, number: index + 1, ...row.experiment }));
