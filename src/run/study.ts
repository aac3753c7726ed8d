import { spreadOf } from "../analytic/expression/distribution.js";
import { expectedFromFile } from "../input/expected/table.js";
import { Problems } from "../model/errors.js";
import { expectedAtPoints } from "../model/experiment/expected.js";
import { checkMetrics, describeExperiment, type Experiment, readExperiment } from "../model/experiment/experiment.js";
import type { MetricName, PerMetric } from "../model/experiment/metrics.js";
import type { Result } from "./results.js";

/** An experiment that has passed every check and is ready to run. */
export interface Study extends Omit<Experiment, "expected"> {
  /** The user's own values at each point. */
  readonly expected: readonly PerMetric<number>[];
  /** The experiment as plain JSON that needs no other file. */
  readonly described: Result["experiment"];
}

/** A file of expected values is looked for relative to `folder`. */
export function prepareStudy(raw: unknown, folder = "."): Study {
  const experiment = readExperiment(raw, spreadOf);
  const problems = new Problems();
  const expected = problems.attempt(["expected"], () => expectedOf(experiment, folder)) ?? [];
  problems.throwIfAny();
  const metrics = [...new Set(expected.flatMap((values) => Object.keys(values)))] as MetricName[];
  checkMetrics("expected", metrics, experiment.points);
  const described = describeExperiment(experiment) as Result["experiment"];
  if (metrics.length > 0) {
    described.expected = Object.fromEntries(
      metrics.map((metric) => [metric, expected.map((values) => values[metric])]),
    );
  }
  return { ...experiment, expected, described };
}

function expectedOf(experiment: Experiment, folder: string): PerMetric<number>[] {
  const { kind, expected, fixed, points } = experiment;
  if (typeof expected === "string") return expectedFromFile(experiment, expected, folder);
  return expectedAtPoints(
    kind,
    expected,
    points.map(({ settings, params }) => ({ params, keys: { ...fixed, ...settings, ...params } })),
  );
}
