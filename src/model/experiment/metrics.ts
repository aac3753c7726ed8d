import type { Scenario } from "../scenario.js";

const DELAY_PERCENTILES = ["delayP50", "delayP90", "delayP99"] as const;

/** The metrics that each kind of experiment can report. `precision` and a bare `tolerance` refer to the first. */
export const METRICS = {
  distribution: ["cdf", "goodnessOfFit"],
  outage: ["outage"],
  csma: ["throughput", "captureProbability", "offeredLoad", "dropProbability", "meanDelay", ...DELAY_PERCENTILES],
  dcf: [
    "throughput",
    "throughputMbps",
    "failureProbability",
    "dropProbability",
    "meanDelay",
    ...DELAY_PERCENTILES,
    "fairness",
  ],
  "spectrum-sharing": ["outage", "ergodicCapacity", "delayLimitedCapacity"],
} as const;

export type Kind = keyof typeof METRICS;
export type MetricName = (typeof METRICS)[Kind][number];
export type PerMetric<T> = Partial<Record<MetricName, T>>;

export function metricsOf(scenario: Scenario): readonly MetricName[] {
  // An infinite population follows no packet from its arrival, so it has no delay.
  if (scenario.kind === "csma") return ["throughput", "captureProbability"];
  return METRICS[scenario.kind === "finite-csma" ? "csma" : scenario.kind];
}

/** The metrics that take a `tolerance` or an `expected` value. */
export function comparableMetrics(kind: Kind): MetricName[] {
  return METRICS[kind].filter((metric) => metric !== "goodnessOfFit");
}
