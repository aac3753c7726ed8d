import { InputError, quote, refuse } from "../errors.js";
import { type Kind, kindSpec, type MetricName, type Scenario } from "../kinds/registry.js";
import { findName } from "../values/names.js";
import { asList } from "../values/readers.js";
import { suggest } from "../values/spelling.js";

export function metricNames(kind: Kind): MetricName[] {
  return Object.keys(kindSpec(kind).metrics) as MetricName[];
}

function metricsOf(scenario: Scenario): MetricName[] {
  return metricNames(scenario.kind).filter((metric) => !kindSpec(scenario.kind).whyAbsent?.(metric, scenario));
}

/** The metrics that take a `tolerance` or an `expected` value. */
export function comparableMetrics(kind: Kind): MetricName[] {
  return metricNames(kind).filter((metric) => !kindSpec(kind).metrics[metric].derived);
}

/** A kind, with the metrics that the user chose, if any. */
export interface Asked {
  readonly kind: Kind;
  readonly metrics?: readonly MetricName[];
}

/** The metric that a bare formula, tolerance or expected value belongs to. */
export function firstMetric({ kind, metrics = [] }: Asked): MetricName {
  const comparable = comparableMetrics(kind);
  return metrics.find((metric) => comparable.includes(metric)) ?? comparable[0];
}

/** A list of metrics, or their names with commas between. */
export function readMetrics(kind: Kind, raw: unknown): MetricName[] | undefined {
  if (raw === undefined) return undefined;
  const known = metricNames(kind);
  const items = typeof raw === "string" && raw !== "" ? raw.split(",") : (asList(raw) ?? []);
  if (items.length === 0) throw new InputError(`expected a list such as [${known[0]}], got ${quote(raw)}`);
  const metrics = items.map((item) => {
    const metric = typeof item === "string" ? findName(item, known) : undefined;
    if (metric) return metric;
    throw new InputError(
      `${quote(item)} is no metric of ${kind}; ${suggest(typeof item === "string" ? item : "", known)}`,
    );
  });
  const twice = metrics.find((metric, index) => metrics.indexOf(metric) < index);
  if (twice) throw new InputError(`${twice} is listed twice; keep one`);
  return metrics;
}

export interface MetricsAtPoint {
  /** Those to judge, in their order. */
  readonly metrics: readonly MetricName[];
  /** Those that `precision` waits for. */
  readonly steering: readonly MetricName[];
  /** Set if they are those of the group with this index. */
  readonly steeringGroup?: number;
}

/** The first of the `chosen` metrics takes the place of the kind's first. */
export function metricsAt(scenario: Scenario, chosen?: readonly MetricName[]): MetricsAtPoint {
  const { kind } = scenario;
  const available = metricsOf(scenario);
  const ofKind = (kindSpec(kind).steering as MetricName[] | undefined) ?? available.slice(0, 1);
  if (!chosen) return { metrics: available, steering: ofKind };
  const metrics = chosen.filter((metric) => available.includes(metric));
  if (metrics.length === 0) refuse("metrics", `${chosen[0]} ${kindSpec(kind).whyAbsent?.(chosen[0], scenario)}`);
  const steering = new Set([firstMetric({ kind, metrics }), ...ofKind.filter((metric) => metrics.includes(metric))]);
  return { metrics, steering: [...steering] };
}
