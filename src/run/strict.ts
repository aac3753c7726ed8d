import { countingForFile, type MetricResult } from "../compare/verdict.js";
import { metricNames } from "../model/experiment/metrics.js";
import { soughtName } from "../model/experiment/solve.js";
import type { Move } from "./baseline.js";
import { decisive, findingsOf, type PointResult, type Result, SOLUTION } from "./results.js";
import { solveOf } from "./solve/solution.js";

const MISSING: MetricResult = { verdict: "unchecked", note: "neither side gives this metric" };

/** What fails under `--strict` alone: the chosen values that could not be tested, or that have a small gap. */
export function strictFailures(result: Result): Move[] {
  return result.points.flatMap((point) => {
    const { solution } = point;
    const unsolved =
      solution?.verdict === "inconclusive" ? [{ metric: SOLUTION, message: `inconclusive: ${solution.note}` }] : [];
    const chosen = solution && solution.at === undefined ? [] : [...chosenAt(point, result)];
    const untested = chosen.flatMap(([metric, found]) => {
      const message = shortfallOf(found);
      return message ? { metric, message } : [];
    });
    return [...unsolved, ...untested].map((failure) => ({ result, point, ...failure }));
  });
}

/** The metrics that the user named, or else the first, or the one solved for, and any that leave the file's verdict open. */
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
  const solve = solveOf({ experiment });
  const ofPoint = named.length > 0 ? named : [solve ? soughtName(solve) : metricNames(experiment.kind)[0]];
  return new Map([
    ...ofPoint.map((name) => [name, findings.find((finding) => finding.name === name)?.found ?? MISSING] as const),
    ...others.map(({ name, found }) => [name, found] as const),
  ]);
}

function shortfallOf({ verdict, errorBound, gap, note }: MetricResult): string | undefined {
  if (verdict === "inconclusive" || verdict === "unchecked") return `${verdict}: ${note}`;
  if (verdict === "approximate" && errorBound === undefined)
    return `${note ?? "the formula is only a rough guide"}; give a tolerance to test it`;
  return verdict === "agree" && gap !== undefined ? note : undefined;
}
