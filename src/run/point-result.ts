import { predict } from "../analytic/predict.js";
import type { Predictions } from "../analytic/prediction.js";
import { driftsUp, estimateOf } from "../compare/estimators.js";
import { claimOf, judgeUsersValue, type UsersValue } from "../compare/users-value.js";
import { judge, type MetricResult, NO_FORMULA, NOT_EVALUATED } from "../compare/verdict.js";
import type { Point } from "../model/experiment/experiment.js";
import { kindSpec, type PerMetric, type Scenario } from "../model/kinds/registry.js";
import type { Measure } from "../model/measure.js";
import { brief } from "../model/values/quantity.js";
import { hintWithoutWeights } from "./method.js";
import type { PointResult } from "./results.js";
import type { Sampling } from "./sampling.js";

export interface Checks {
  readonly withFormulas: boolean;
  readonly usersValues: PerMetric<UsersValue>;
  readonly tolerance: PerMetric<number>;
  /** The chance of a false `disagree` that each metric may take. */
  readonly alpha: number;
  /** Of the metrics' intervals, if not the point's own. */
  readonly confidence?: number;
}

/** The simulated side of some metrics. */
interface Simulated {
  readonly measures: PerMetric<Measure>;
  readonly sizes: readonly number[];
  /** One that concerns them all. */
  readonly caveat?: string;
  /** Set if that caveat stands even where there is no formula to test. */
  readonly unsettled?: boolean;
  /** Takes the place of each measure's own. */
  readonly hint?: string;
}

const NOT_SETTLED =
  "the queues were still filling after the warm-up; raise samples, which lengthens it, or shorten the queue";

/** Brings the two sides of a point together. `sampling` is absent when nothing was simulated. */
export function pointResult(point: Point, sampling: Sampling | undefined, checks: Checks): PointResult {
  const { scenario, model, confidence, params } = point;
  const measured = sampling?.measure();
  const sizes = sampling?.pool.sizes ?? [];
  const cutShort = sampling?.job.simulator.unsettled?.(sampling.pool, sampling.job.pilot);
  const drifts = measured?.backlogGrowth && driftsUp(measured.backlogGrowth, sizes);
  const caveat = cutShort ?? (drifts ? NOT_SETTLED : undefined);
  const hint = sampling && hintWithoutWeights(scenario, sampling.job.choice);
  const common = { sizes, caveat, hint, unsettled: cutShort !== undefined };
  const formulas: Predictions = checks.withFormulas
    ? predict(scenario, model, point.metrics)
    : { metrics: {}, whyMissing: NOT_EVALUATED };
  const metrics = judgeMetrics(point, measured && { measures: measured.metrics, ...common }, formulas, checks);
  const groups = (kindSpec(scenario.kind).groupNames?.(scenario) ?? []).map((name, index) => {
    const simulated = measured && { measures: measured.groups?.[index] ?? {}, ...common };
    const ofGroup = { ...formulas, metrics: formulas.groups?.[index] ?? {} };
    return [name, judgeMetrics(point, simulated, ofGroup, checksOfGroups(checks))] as const;
  });
  const stationThroughput = measured?.stations?.flatMap((measure) => {
    const estimate = estimateOf(measure, { sizes });
    if (!estimate) return [];
    const [low, high] = estimate.interval(1 - confidence, false);
    return { simulated: estimate.value, low, high };
  });
  const steered = point.steeringGroup === undefined ? metrics : groups[point.steeringGroup][1];
  const notes = [
    ...(kindSpec(scenario.kind).notes?.(scenario) ?? []),
    ...(sampling
      ? effortNotes(
          sampling,
          point.steering.map((name) => steered[name]),
        )
      : []),
  ];
  return {
    params,
    samples: sampling?.pool.samples ?? 0,
    ...(sampling && methodOf(sampling.job.scenario)),
    metrics,
    ...(groups.length > 0 && { groups: Object.fromEntries(groups) }),
    ...(formulas.diversityOrder !== undefined && { diversityOrder: formulas.diversityOrder }),
    ...(stationThroughput && { stationThroughput }),
    ...(sampling?.precisionReached !== undefined && { precisionReached: sampling.precisionReached }),
    ...(notes.length > 0 && { notes }),
  };
}

function methodOf(scenario: Scenario): Pick<PointResult, "method"> {
  return "importance" in scenario ? { method: scenario.importance ? "importance" : "plain" } : {};
}

/** A user's value is of the whole point, and so is the tolerance that goes with it. */
function checksOfGroups(checks: Checks): Checks {
  const ofFormulas = Object.entries(checks.tolerance).filter(([metric]) => !(metric in checks.usersValues));
  return { ...checks, usersValues: {}, tolerance: Object.fromEntries(ofFormulas) };
}

function judgeMetrics(
  { metrics, confidence }: Point,
  simulated: Simulated | undefined,
  { metrics: predictions, cdf, reasons, whyMissing = NO_FORMULA }: Predictions,
  checks: Checks,
): Record<string, MetricResult> {
  const results: Record<string, MetricResult> = {};
  for (const metric of metrics) {
    const [given, tolerance] = [checks.usersValues[metric], checks.tolerance[metric]];
    const measure = simulated?.measures[metric];
    const found = measure && estimateOf(measure, { sizes: simulated.sizes, cdf });
    // The gap from a formula's CDF is claimed to be none.
    const prediction = found && measure.type === "cdf-gap" ? { value: 0, exact: true } : predictions[metric];
    const claim = given ? claimOf(given, tolerance) : prediction;
    if (!found && !claim && !reasons?.[metric] && !measure?.caveat) continue;
    const hint = simulated?.hint ?? measure?.hint ?? "raise samples";
    const estimate = found && { ...found, caveat: simulated.caveat ?? found.caveat };
    const neverHappened = simulated && !found && measure?.type !== "cdf-gap";
    const whyUnmeasured = neverHappened
      ? (measure?.caveat ?? `the event that it averages over never happened; ${hint}`)
      : `nothing was ${simulated ? "measured" : "simulated"}`;
    const result = judge(estimate ?? whyUnmeasured, claim ?? reasons?.[metric] ?? whyMissing, {
      confidence: checks.confidence ?? confidence,
      alpha: checks.alpha,
      tolerance,
      hint,
    });
    if (neverHappened || simulated?.unsettled) result.verdict = "inconclusive";
    results[metric] = given ? judgeUsersValue(result, given, prediction, tolerance) : result;
  }
  if (Object.keys(results).length === 0) results[metrics[0]] = { verdict: "unchecked", note: whyMissing };
  return results;
}

function effortNotes({ job, precisionReached }: Sampling, steering: readonly (MetricResult | undefined)[]): string[] {
  const { effort } = job.point;
  if ("samples" in effort || precisionReached !== false) return [];
  const widths = steering.map(
    ({ simulated = 0, low = 0, high = Infinity } = { verdict: "unchecked" }) => (high - low) / 2 / simulated,
  );
  const width = Math.max(...widths);
  const reached = Number.isFinite(width) ? ` at ±${brief(100 * width, 2)}%` : "";
  return [
    `maxSamples (${brief(effort.maxSamples)}) cut the run short${reached}, before the precision of ${brief(100 * effort.precision)}%`,
  ];
}
