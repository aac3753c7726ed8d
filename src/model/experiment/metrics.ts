import { type Kind, kindSpec, type MetricName, type Scenario } from "../kinds/registry.js";

export function metricNames(kind: Kind): MetricName[] {
  return Object.keys(kindSpec(kind).metrics) as MetricName[];
}

export function metricsOf(scenario: Scenario): MetricName[] {
  return metricNames(scenario.kind).filter((metric) => !kindSpec(scenario.kind).whyAbsent?.(metric, scenario));
}

/** The metrics that take a `tolerance` or an `expected` value. */
export function comparableMetrics(kind: Kind): MetricName[] {
  return metricNames(kind).filter((metric) => !kindSpec(kind).metrics[metric].derived);
}

/** The metrics that `precision` waits for. */
export function steeringMetrics(scenario: Scenario): readonly MetricName[] {
  return (kindSpec(scenario.kind).steering as MetricName[] | undefined) ?? metricsOf(scenario).slice(0, 1);
}
