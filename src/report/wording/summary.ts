import { type MetricResult, VERDICTS, type Verdict } from "../../compare/verdict.js";
import type { Settings } from "../../model/experiment/key.js";
import { STRUCTURED_KEYS } from "../../model/experiment/keys.js";
import { letNameOf } from "../../model/experiment/let.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { kindSpec } from "../../model/kinds/registry.js";
import type { Value } from "../../model/values/readers.js";
import { metricEntries, type PointResult, type Result } from "../../run/results.js";
import { byGroup } from "./groups.js";

/** The metrics worth a table or a figure. At 1 Mb/s, the throughput in Mb/s would only repeat the throughput. */
export function metricsToShow(result: Result): MetricName[] {
  const { experiment } = result;
  const repeats = (metric: MetricName): boolean => {
    const { scaledBy } = kindSpec(experiment.kind).metrics[metric];
    const byOne = scaledBy && experiment[scaledBy] === 1 && !experiment.groups && !sweptKeys(result).includes("groups");
    return !!byOne && entriesOf(result, metric).every(({ found }) => !found.expected && !found.tolerance);
  };
  const metrics = new Set(result.points.flatMap((point) => metricEntries(point).map(([metric]) => metric)));
  return [...metrics].filter((metric) => !repeats(metric));
}

/** One metric at one point. */
export interface Entry {
  readonly point: PointResult;
  readonly metric: MetricName;
  readonly found: MetricResult;
}

export function entriesOf({ points }: Result, metric: MetricName): Entry[] {
  return points.flatMap((point) => (point.metrics[metric] ? [{ point, metric, found: point.metrics[metric] }] : []));
}

export function isCompared(result: Result, metric: MetricName): boolean {
  return entriesOf(result, metric).some(({ found }) => found.verdict !== "unchecked");
}

export function sweptKeys({ points }: Result): string[] {
  return Object.keys(points[0].params);
}

export function settingAt(key: string, { params }: PointResult, { experiment }: Result): Value | undefined {
  const name = letNameOf(key);
  const fixed = name === undefined ? experiment[key] : new Map(Object.entries(experiment.let ?? {})).get(name);
  return params[key] ?? (fixed as Value | undefined);
}

/** The distinct values of a key, swept or fixed, in the order of the points. */
export function valuesOf(key: string, result: Result): Value[] {
  const values = result.points.map((point) => settingAt(key, point, result)).filter((value) => value !== undefined);
  return [...new Map(values.map((value) => [String(value), value])).values()];
}

/** The flat keys that hold at every point, as the experiment states them. */
export function fixedSettings({ experiment }: Result): Settings {
  const structured: readonly string[] = STRUCTURED_KEYS;
  return Object.fromEntries(Object.entries(experiment).filter(([key]) => !structured.includes(key))) as Settings;
}

/** The fixed settings that a reader needs: none that is idle here, says "nothing special" or concerns the effort. */
export function notableSettings(result: Result): Settings {
  const { title, confidence, seed, samples, precision, maxSamples, ...settings } = fixedSettings(result);
  const idle: Readonly<Record<string, boolean>> = {
    interferer: settings.interferer === settings.fading,
    pathLossExponent: settings.placement === "equal" && !/"[\w.]*distances?"/.test(JSON.stringify(result.experiment)),
    stations:
      Array.isArray(settings.groups) && settings.groups.every((group) => Object.hasOwn(Object(group), "stations")),
    maxDataAttempts: settings.access === "basic",
    queue: settings.arrivalRate === "saturated",
    threshold: settings.capture === "none" && valuesOf("snr", result).length === 0,
  };
  const { keys } = kindSpec(result.experiment.kind);
  const notable = Object.entries(settings).filter(([key, value]) => !idle[key] && keys[key]?.unremarkable !== value);
  return Object.fromEntries(
    notable.map(([key, value]) => [key, typeof value === "string" ? withoutSwept(key, value, result) : value]),
  );
}

/** `rice(kappa=3)` reads `rice(kappa)` when the sweep replaces the 3. */
function withoutSwept(owner: string, expression: string, result: Result): string {
  return expression.replace(/(\w+)=[^,)]+/g, (written, parameter) =>
    sweptKeys(result).includes(`${owner}.${parameter}`) ? parameter : written,
  );
}

/** "12 agree, 3 unchecked", over all points, their groups and the given metrics. */
export function verdictCounts(result: Result, metrics = metricsToShow(result)): string {
  const entries = [result, ...byGroup(result)].flatMap((view) => metrics.flatMap((metric) => entriesOf(view, metric)));
  return countVerdicts(entries.map(({ found }) => found.verdict));
}

export function countVerdicts(verdicts: readonly Verdict[]): string {
  return VERDICTS.filter((verdict) => verdicts.includes(verdict))
    .map((verdict) => `${verdicts.filter((other) => other === verdict).length} ${verdict}`)
    .join(", ");
}
