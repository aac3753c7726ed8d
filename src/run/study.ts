import { spreadOf } from "../analytic/expression/distribution.js";
import type { UsersValue } from "../compare/users-value.js";
import { Problems, refuse } from "../model/errors.js";
import { CASE, givenAt } from "../model/experiment/cases.js";
import { describeExperiment } from "../model/experiment/describe.js";
import { expectedAtPoints, type TableOpener } from "../model/experiment/expected.js";
import { checkMetrics, type Experiment, type Point, readExperiment } from "../model/experiment/experiment.js";
import type { Settings } from "../model/experiment/key.js";
import type { WrittenValue } from "../model/experiment/last-digit.js";
import { LET_PREFIX } from "../model/experiment/let.js";
import { scopeAt } from "../model/experiment/resolve.js";
import type { MetricName, PerMetric } from "../model/kinds/registry.js";
import { simulatorOf } from "../sim/kinds/registry.js";
import type { Result } from "./results.js";
import { expectedValue, formulaValues } from "./users-values.js";

/** An experiment that has passed every check and is ready to run. */
export interface Study extends Omit<Experiment, "expected"> {
  readonly expected: readonly PerMetric<number>[];
  /** The user's own values at each point: those `expected`, and those of each `formula`. */
  readonly usersValues: readonly PerMetric<UsersValue>[];
  /** The experiment as plain JSON that needs no other file. */
  readonly described: Result["experiment"];
}

export function prepareStudy(raw: unknown, openTable?: TableOpener): Study {
  const experiment = readExperiment(raw, spreadOf, openTable);
  const problems = new Problems();
  const expected = problems.attempt(["expected"], () => expectedOf(experiment)) ?? [];
  // A simulator refuses what it cannot draw, such as importance sampling of a law without tilts.
  for (const { scenario } of experiment.points) problems.attempt([], () => simulatorOf(scenario));
  const ofFormulas = problems.attempt([], () => formulaValues(experiment)) ?? [];
  problems.throwIfAny();
  const metrics = expectedMetrics(experiment, expected);
  checkMetrics("expected", metrics, experiment.points);
  const twice = metrics.find((metric) => metric in experiment.formula);
  if (twice) refuse("expected", `${twice} has a formula too; keep one of them`);
  const usersValues = ofFormulas.map((values, index) => {
    const listed = metrics.map((metric) => [metric, expectedValue(expected[index][metric] as WrittenValue)]);
    return { ...values, ...Object.fromEntries(listed) };
  });
  const described = describeExperiment(experiment) as Result["experiment"];
  if (metrics.length > 0) {
    described.expected = Object.fromEntries(
      metrics.map((metric) => [metric, expected.map((values) => values[metric])]),
    );
  }
  const numbers = expected.map((values) =>
    Object.fromEntries(metrics.map((metric) => [metric, Number(values[metric])])),
  );
  return { ...experiment, expected: numbers, usersValues, described };
}

/** A table may hold more columns than the study is about. */
function expectedMetrics(
  { expected, metrics: chosen }: Experiment,
  values: readonly PerMetric<unknown>[],
): MetricName[] {
  const given = [...new Set(values.flatMap((atPoint) => Object.keys(atPoint)))] as MetricName[];
  const wanted = given.filter((metric) => chosen?.includes(metric));
  return "valuesAt" in expected && wanted.length > 0 ? wanted : given;
}

function expectedOf(experiment: Experiment): PerMetric<WrittenValue>[] {
  const { expected, points } = experiment;
  const places = points.map((point) => ({
    params: point.params,
    settings: point.settings,
    get keys() {
      return keysAt(experiment, point);
    },
  }));
  return expectedAtPoints(experiment, expected, places);
}

/** What an `expected` function is given: every key, and every name under `let`, with a number for each formula. */
export function keysAt(
  experiment: Pick<Experiment, "kind" | "fixed" | "cases">,
  { settings, params }: Point,
): Settings {
  const scope = scopeAt(experiment.kind, givenAt(experiment, params));
  const names = Object.entries(scope.definitions()).flatMap(([name, value]) => [
    [name, value],
    [LET_PREFIX + name, value],
  ]);
  const given = scope.plainSettings();
  const swept = Object.entries(given).filter(([key]) => key in params);
  const ofCase = CASE in params && { [CASE]: params[CASE] };
  return { ...ofCase, ...given, ...settings, ...Object.fromEntries([...swept, ...names]) };
}
