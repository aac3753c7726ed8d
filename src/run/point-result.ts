import { VariableDistribution } from "../analytic/expression/distribution.js";
import { predict } from "../analytic/predict.js";
import type { Estimate } from "../compare/estimate.js";
import { largestGap } from "../compare/histogram.js";
import { type Claim, judge, type MetricResult } from "../compare/verdict.js";
import { AccuracyError } from "../model/errors.js";
import type { Point } from "../model/experiment/experiment.js";
import { type MetricName, metricsOf, type PerMetric } from "../model/experiment/metrics.js";
import type { Scenario } from "../model/scenario.js";
import { brief } from "../model/values/quantity.js";
import type { DistributionTally } from "../sim/kinds/distribution.js";
import type { FrameTally } from "../sim/network/ledger.js";
import { estimatesOf } from "./estimates/estimates.js";
import { stillFilling } from "./estimates/frames.js";
import { stationThroughputs } from "./estimates/networks.js";
import type { PointResult } from "./results.js";
import type { Sampling } from "./sampling.js";
import type { Groups } from "./tally-pool.js";

export interface Checks {
  readonly withFormulas: boolean;
  readonly expected: PerMetric<number>;
  readonly tolerance: PerMetric<number>;
  /** The chance of a false `disagree` that each metric may take. */
  readonly alpha: number;
}

const NOT_SETTLED =
  "the queues were still filling after the warm-up; raise samples, which lengthens it, or shorten the queue";

/** Brings the two sides of a point together. `sampling` is absent when nothing was simulated. */
export function pointResult(point: Point, sampling: Sampling | undefined, checks: Checks): PointResult {
  const { scenario, model, confidence, params } = point;
  const frames = sampling && "stations" in scenario ? (sampling.groups as Groups<FrameTally>) : undefined;
  const unsettled = frames && stillFilling(frames);
  const estimates = sampling ? estimatesOf(sampling.job, sampling.groups) : {};
  const formulas = checks.withFormulas
    ? predict(scenario, model, estimates.offeredLoad?.value)
    : { metrics: {}, whyMissing: "the formulas were not evaluated" };
  const claims: PerMetric<Claim> = { ...formulas.metrics };
  if (sampling && claims.cdf) {
    estimates.goodnessOfFit = goodnessOfFit(sampling);
    claims.goodnessOfFit = { value: 0, exact: true };
  }

  const metrics: Record<string, MetricResult> = {};
  for (const metric of metricsOf(scenario)) {
    const [expected, tolerance, found] = [checks.expected[metric], checks.tolerance[metric], estimates[metric]];
    const claim =
      expected === undefined ? claims[metric] : { value: expected, exact: tolerance === undefined, expected: true };
    if (!found && !claim) continue;
    const cure = cureFor(scenario, metric);
    const estimate = found && unsettled ? { ...found, doubt: NOT_SETTLED } : found;
    const whyUnmeasured = sampling
      ? `the event that it averages over never happened; ${cure}`
      : "nothing was simulated";
    const result = judge(estimate ?? whyUnmeasured, claim ?? formulas.whyMissing, {
      confidence,
      alpha: checks.alpha,
      tolerance,
      cure,
    });
    if (sampling && !found) result.verdict = "inconclusive";
    metrics[metric] = expected === undefined ? result : { ...result, expected: true };
  }
  const [first] = metricsOf(scenario);
  if (Object.keys(metrics).length === 0) metrics[first] = { verdict: "unchecked", note: formulas.whyMissing };
  return {
    params,
    samples: sampling?.groups.samples ?? 0,
    metrics,
    ...(frames && { stationThroughput: perStation(frames, point) }),
    ...(sampling && effortOf(sampling, metrics[first])),
  };
}

function cureFor(scenario: Scenario, metric: MetricName): string {
  const canTilt = scenario.kind === "outage" && metric === "outage" && !scenario.importance;
  return canTilt ? "raise samples, or use method: importance for rare outage" : "raise samples";
}

function goodnessOfFit({ job, groups }: Sampling): Estimate | undefined {
  if (job.scenario.kind !== "distribution") return undefined;
  const { cdf } = new VariableDistribution(job.scenario.variable);
  try {
    return largestGap((groups.total() as DistributionTally).bins, (job.pilot as number[]).map(cdf));
  } catch (error) {
    if (!(error instanceof AccuracyError)) throw error;
    return { value: 0, events: 0, interval: () => [0, 1], doubt: `the formula failed: ${error.message}` };
  }
}

function perStation(frames: Groups<FrameTally>, { scenario, confidence }: Point): PointResult["stationThroughput"] {
  return stationThroughputs(frames, scenario.kind === "dcf" ? scenario.timing.payload : 1).map((estimate) => {
    const [low, high] = estimate.interval(1 - confidence, false);
    return { simulated: estimate.value, low, high };
  });
}

function effortOf({ job, precisionReached }: Sampling, first?: MetricResult): Partial<PointResult> {
  const { effort } = job.point;
  if ("samples" in effort) return {};
  if (precisionReached) return { precisionReached };
  const { simulated = 0, low = 0, high = Infinity } = first ?? {};
  const width = (high - low) / 2 / simulated;
  const reached = Number.isFinite(width) ? ` at ±${brief(100 * width, 2)}%` : "";
  const note = `maxSamples (${brief(effort.maxSamples)}) cut the run short${reached}, before the precision of ${brief(100 * effort.precision)}%`;
  return { precisionReached, notes: [note] };
}
