import { expect } from "vitest";
import type { MetricResult } from "../src/compare/verdict.js";
import { type ExperimentInput, run } from "../src/index.js";

/** The metrics of an experiment's first point, computed on this thread. */
export async function metricsOf(experiment: object, only?: "simulation"): Promise<Record<string, MetricResult>> {
  return (await run(experiment as ExperimentInput, { workers: 1, only })).points[0].metrics;
}

export function simulate(experiment: object): Promise<Record<string, MetricResult>> {
  return metricsOf(experiment, "simulation");
}

/**
 * Expects `truth` within the simulation's strict margin, which a correct simulator misses about once in 10,000
 * streams. That margin must be below `sharpness` times the truth, so that the check could fail.
 */
export function expectToCover({ simulated = Number.NaN, margin }: MetricResult, truth: number, sharpness = 0.02): void {
  const { below, above } = margin ?? { below: Infinity, above: Infinity };
  expect(truth).toBeGreaterThanOrEqual(simulated - below);
  expect(truth).toBeLessThanOrEqual(simulated + above);
  expect(Math.max(below, above)).toBeLessThan(sharpness * truth);
}
