import { type MetricResult, VERDICTS, type Verdict } from "../../compare/verdict.js";
import { CASE } from "../../model/experiment/cases.js";
import type { Settings } from "../../model/experiment/key.js";
import { STRUCTURED_KEYS } from "../../model/experiment/keys.js";
import { letNameOf } from "../../model/experiment/let.js";
import { metricNames } from "../../model/experiment/metrics.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { kindSpec } from "../../model/kinds/registry.js";
import type { Value } from "../../model/values/readers.js";
import { findingsOf, metricEntries, type PointResult, type Result } from "../../run/results.js";
import { solveOf } from "../../run/solve/solution.js";
import { byGroup } from "./groups.js";
import { casesOf, overriddenKeys } from "./overrides.js";

/** The key `metrics`, if it was given. */
export function chosenMetrics({ experiment }: Result): readonly MetricName[] | undefined {
  return experiment.metrics as MetricName[] | undefined;
}

function presentMetrics({ points }: Result): MetricName[] {
  return [...new Set(points.flatMap((point) => metricEntries(point).map(([metric]) => metric)))];
}

/** Those that the user chose, or else all, with throughput in the one unit that compares: Mb/s where rates differ. */
export function metricsToCompare(result: Result): MetricName[] {
  const [present, chosen] = [presentMetrics(result), chosenMetrics(result)];
  if (chosen) return chosen.filter((metric) => present.includes(metric));
  const { kind } = result.experiment;
  const [first] = metricNames(kind);
  const repeats = present.flatMap((metric) => {
    const scaledBy = kindSpec(kind).metrics[metric]?.scaledBy;
    if (!scaledBy || !present.includes(first)) return [];
    return isOneNumber(scaledBy, result) ? metric : first;
  });
  return present.filter((metric) => !repeats.includes(metric));
}

/** Whether the key has one value for all points and stations, and at all times. */
export function isOneNumber(key: string, result: Result): boolean {
  const { metrics } = kindSpec(result.experiment.kind);
  const changes = presentMetrics(result).some((metric) => metrics[metric]?.meanOf === key);
  return typeof result.experiment[key] === "number" && !overriddenKeys(result).has(key) && !changes;
}

/** The same, except that a check is never hidden, nor a rejection. Throughput then takes the unit of its check. */
export function metricsToShow(result: Result): MetricName[] {
  const [usual, present] = [metricsToCompare(result), presentMetrics(result)];
  if (usual.length === present.length) return usual;
  const findings = result.points.flatMap(findingsOf);
  const where = (test: (found: MetricResult) => unknown): Set<MetricName> =>
    new Set(findings.filter(({ found }) => test(found)).map(({ metric }) => metric));
  const checked = where(({ expected, tolerance }) => expected || tolerance !== undefined);
  for (const metric of Object.keys(result.experiment.tolerance ?? {})) checked.add(metric as MetricName);
  const solved = solveOf(result)?.metric;
  if (solved) checked.add(solved);
  const rejected = where(({ verdict }) => verdict === "disagree");
  if (chosenMetrics(result)) {
    return [...new Set([...usual, ...present.filter((metric) => checked.has(metric) || rejected.has(metric))])];
  }
  const { kind } = result.experiment;
  const units = present.filter((metric, place) => place === 0 || kindSpec(kind).metrics[metric]?.scaledBy);
  const shown = units.filter((unit) =>
    units.some((any) => checked.has(any)) ? checked.has(unit) : usual.includes(unit),
  );
  const showsRejection = shown.some((unit) => rejected.has(unit));
  return present.filter(
    (metric) => !units.includes(metric) || shown.includes(metric) || (rejected.has(metric) && !showsRejection),
  );
}

/** One metric at one point. */
export interface Entry {
  readonly point: PointResult;
  readonly metric: MetricName;
  readonly found: MetricResult;
  /** Of its intervals. */
  readonly confidence: number;
}

export function entriesOf({ points, experiment }: Result, metric: MetricName): Entry[] {
  const { confidence } = experiment;
  return points.flatMap((point) => {
    const found = point.metrics[metric];
    return found ? { point, metric, found, confidence } : [];
  });
}

/** Of the whole network and of each group. */
export function allEntriesOf(result: Result, metric: MetricName): Entry[] {
  return [result, ...byGroup(result)].flatMap((view) => entriesOf(view, metric));
}

export function isCompared(result: Result, metric: MetricName): boolean {
  return entriesOf(result, metric).some(({ found }) => found.verdict !== "unchecked");
}

export function sweptKeys({ points }: Result): string[] {
  return Object.keys(points[0].params);
}

export function settingAt(key: string, { params }: PointResult, result: Result): Value | undefined {
  const { experiment } = result;
  const ofCase = params[CASE] === undefined ? undefined : casesOf(result).get(String(params[CASE]));
  const name = letNameOf(key);
  const fixed = name === undefined ? experiment[key] : new Map(Object.entries(experiment.let ?? {})).get(name);
  return params[key] ?? ofCase?.[key] ?? (fixed as Value | undefined);
}

/** The distinct values of a key, swept or fixed, in the order of the points. */
export function valuesOf(key: string, result: Result): Value[] {
  const values = result.points.map((point) => settingAt(key, point, result)).filter((value) => value !== undefined);
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** The flat keys of the top level, as the experiment states them. */
export function fixedSettings({ experiment }: Result): Settings {
  const structured: readonly string[] = STRUCTURED_KEYS;
  return Object.fromEntries(Object.entries(experiment).filter(([key]) => !structured.includes(key))) as Settings;
}

/** "12 agree, 3 unchecked", over all points and their groups: for the given metrics, or for those shown and the solutions. */
export function verdictCounts(result: Result, only?: readonly MetricName[]): string {
  const metrics = only ?? metricsToShow(result);
  const ofSolutions = only ? [] : result.points.flatMap(({ solution }) => solution?.verdict ?? []);
  const entries = metrics.flatMap((metric) => allEntriesOf(result, metric));
  return countVerdicts([...ofSolutions, ...entries.map(({ found }) => found.verdict)]);
}

export function countVerdicts(verdicts: readonly Verdict[]): string {
  return VERDICTS.filter((verdict) => verdicts.includes(verdict))
    .map((verdict) => `${verdicts.filter((other) => other === verdict).length} ${verdict}`)
    .join(", ");
}
