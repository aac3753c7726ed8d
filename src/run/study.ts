import { spreadOf } from "../analytic/expression/distribution.js";
import { InputError, Problems } from "../model/errors.js";
import { expectedAtPoints } from "../model/experiment/expected.js";
import { checkMetrics, describeExperiment, type Experiment, readExperiment } from "../model/experiment/experiment.js";
import type { MetricName, PerMetric } from "../model/kinds/registry.js";
import { simulatorOf } from "../sim/kinds/registry.js";
import type { Result } from "./results.js";

/** An experiment that has passed every check and is ready to run. */
export interface Study extends Omit<Experiment, "expected"> {
  /** The user's own values at each point. */
  readonly expected: readonly PerMetric<number>[];
  /** The experiment as plain JSON that needs no other file. */
  readonly described: Result["experiment"];
}

/** Reads the expected values of an experiment's points from the file that it names. */
type ExpectedFileReader = (experiment: Experiment, path: string) => PerMetric<number>[];

function noFiles(): never {
  throw new InputError("files cannot be read here; give the values as a list");
}

export function prepareStudy(raw: unknown, readFile: ExpectedFileReader = noFiles): Study {
  const experiment = readExperiment(raw, spreadOf);
  const problems = new Problems();
  const expected = problems.attempt(["expected"], () => expectedOf(experiment, readFile)) ?? [];
  // A simulator refuses what it cannot draw, such as importance sampling of a law without tilts.
  for (const { scenario } of experiment.points) problems.attempt([], () => simulatorOf(scenario));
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

function expectedOf(experiment: Experiment, readFile: ExpectedFileReader): PerMetric<number>[] {
  const { kind, expected, fixed, points } = experiment;
  if (typeof expected === "string") return readFile(experiment, expected);
  return expectedAtPoints(
    kind,
    expected,
    points.map(({ settings, params }) => ({ params, keys: { ...fixed, ...settings, ...params } })),
  );
}
