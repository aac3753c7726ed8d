import { spreadOf } from "../analytic/expression/distribution.js";
import { InputError, Problems, refuse } from "../model/errors.js";
import { describeExperiment } from "../model/experiment/describe.js";
import { expectedAtPoints } from "../model/experiment/expected.js";
import { checkMetrics, type Experiment, type Point, readExperiment } from "../model/experiment/experiment.js";
import type { Settings } from "../model/experiment/key.js";
import { LET_PREFIX } from "../model/experiment/let.js";
import { scopeAt } from "../model/experiment/resolve.js";
import type { MetricName, PerMetric } from "../model/kinds/registry.js";
import { simulatorOf } from "../sim/kinds/registry.js";
import type { Result } from "./results.js";
import { formulaValues, type UsersValue } from "./users-values.js";

/** An experiment that has passed every check and is ready to run. */
export interface Study extends Omit<Experiment, "expected"> {
  readonly expected: readonly PerMetric<number>[];
  /** The user's own values at each point: those `expected`, and those of each `formula`. */
  readonly usersValues: readonly PerMetric<UsersValue>[];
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
  const ofFormulas = problems.attempt([], () => formulaValues(experiment)) ?? [];
  problems.throwIfAny();
  const metrics = [...new Set(expected.flatMap((values) => Object.keys(values)))] as MetricName[];
  checkMetrics("expected", metrics, experiment.points);
  const twice = metrics.find((metric) => metric in experiment.formula);
  if (twice) refuse("expected", `${twice} has a formula too; keep one of them`);
  const usersValues = ofFormulas.map((values, index) => {
    const listed = metrics.map((metric) => [
      metric,
      { source: "expected", value: expected[index][metric], rounding: 0 },
    ]);
    return { ...values, ...Object.fromEntries(listed) };
  });
  const described = describeExperiment(experiment) as Result["experiment"];
  if (metrics.length > 0) {
    described.expected = Object.fromEntries(
      metrics.map((metric) => [metric, expected.map((values) => values[metric])]),
    );
  }
  return { ...experiment, expected, usersValues, described };
}

function expectedOf(experiment: Experiment, readFile: ExpectedFileReader): PerMetric<number>[] {
  const { kind, expected, points } = experiment;
  if (typeof expected === "string") return readFile(experiment, expected);
  const places = points.map((point) => ({
    params: point.params,
    get keys() {
      return keysAt(experiment, point);
    },
  }));
  return expectedAtPoints(kind, expected, places);
}

/** What an `expected` function is given: every key, and every name under `let`, with a number for each formula. */
export function keysAt({ kind, fixed }: Pick<Experiment, "kind" | "fixed">, { settings, params }: Point): Settings {
  const scope = scopeAt(kind, { ...fixed, ...params });
  const names = Object.entries(scope.definitions()).flatMap(([name, value]) => [
    [name, value],
    [LET_PREFIX + name, value],
  ]);
  const given = scope.plainSettings();
  const swept = Object.entries(given).filter(([key]) => key in params);
  return { ...given, ...settings, ...Object.fromEntries([...swept, ...names]) };
}
