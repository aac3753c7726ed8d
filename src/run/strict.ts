import { countingForFile, type MetricResult } from "../compare/verdict.js";
import { metricNames } from "../model/experiment/metrics.js";
import type { Move } from "./baseline.js";
import { decisive, findingsOf, type PointResult, type Result } from "./results.js";

const MISSING: MetricResult = { verdict: "unchecked", note: "neither side gives this metric" };

/** What fails under `--strict` alone: the chosen values that could not be tested, or that have a small gap. */
export function strictFailures(result: Result): Move[] {
  return result.points.flatMap((point) =>
    [...chosenAt(point, result)].flatMap(([metric, found]) => {
      const message = shortfallOf(found);
      return message ? { result, point, metric, message } : [];
    }),
  );
}

/** The metrics that the user named, or else the first and any that leave the file's verdict open. */
function chosenAt(point: PointResult, { experiment }: Result): Map<string, MetricResult> {
  const findings = findingsOf(point);
  if (experiment.metrics) {
    const ofPoint = (experiment.metrics as string[]).map((name) => [name, MISSING] as const);
    return new Map([...ofPoint, ...findings.map(({ name, found }) => [name, found] as const)]);
  }
  const withTolerance = Object.keys(experiment.tolerance ?? {});
  const withValue = findings.filter(({ found }) => found.expected).map(({ name }) => name);
  const named = [...withValue, ...withTolerance];
  const counting = countingForFile(decisive(experiment.kind, point));
  // A tolerance also holds for each group, unless it goes with a value of the user's.
  const others = findings.filter(({ metric, found }) =>
    named.length > 0
      ? withTolerance.includes(metric) && !withValue.includes(metric)
      : found.verdict === "inconclusive" && counting.includes(found),
  );
  const ofPoint = named.length > 0 ? named : metricNames(experiment.kind).slice(0, 1);
  return new Map([
    ...ofPoint.map((name) => [name, point.metrics[name] ?? MISSING] as const),
    ...others.map(({ name, found }) => [name, found] as const),
  ]);
}

function shortfallOf({ verdict, errorBound, gap, note }: MetricResult): string | undefined {
  if (verdict === "inconclusive" || verdict === "unchecked") return `${verdict}: ${note}`;
  if (verdict === "approximate" && errorBound === undefined)
    return `${note ?? "the formula is only a rough guide"}; give a tolerance to test it`;
  return verdict === "agree" && gap !== undefined ? note : undefined;
}
