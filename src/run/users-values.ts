import type { UsersValue } from "../compare/users-value.js";
import { InputError } from "../model/errors.js";
import { CASE, givenAt } from "../model/experiment/cases.js";
import { describeKeys, expectedAtPoints } from "../model/experiment/expected.js";
import type { Experiment, Point } from "../model/experiment/experiment.js";
import { withinWork } from "../model/experiment/formula.js";
import type { Settings } from "../model/experiment/key.js";
import { roundingOf, type WrittenValue } from "../model/experiment/last-digit.js";
import { LET_PREFIX } from "../model/experiment/let.js";
import { scopeAt } from "../model/experiment/resolve.js";
import { evaluated } from "../model/formula/accuracy.js";
import { installedLibrary } from "../model/formula/installed.js";
import { interpret } from "../model/formula/interpret.js";
import type { PerMetric } from "../model/kinds/registry.js";

export function expectedValue(written: WrittenValue): UsersValue {
  return { source: "expected", value: Number(written), rounding: roundingOf(written) };
}

/** The values of the user's formulas at each point. */
export function formulaValues(experiment: Experiment): PerMetric<UsersValue>[] {
  const { kind, points, formula: formulas } = experiment;
  if (Object.keys(formulas).length === 0) return points.map(() => ({}));
  const values: PerMetric<UsersValue>[] = [];
  withinWork(points, ({ params }, work) => {
    const scope = scopeAt(kind, givenAt(experiment, params), work);
    const entries = Object.entries(formulas).map(([metric, formula]) => {
      const compute = () =>
        scope.reading(["formula", metric], () => interpret(formula, scope, { library: installedLibrary(), work }));
      const { value, error, loss } = evaluated(
        values.length === 0 ? compute() : atPoint(describeKeys(params), compute),
      );
      return [metric, { source: "formula", value, rounding: error, ...(loss && { loss }) }];
    });
    values.push(Object.fromEntries(entries));
  });
  return values;
}

/** A formula that has a value at the first point fails only at some, so the message says where. */
function atPoint<T>(where: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ path, message }) => ({ path, message: `at ${where}, ${message}` })));
  }
}

/** What `expected` gives at each point. */
export function expectedOf(experiment: Experiment): PerMetric<WrittenValue>[] {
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
function keysAt(experiment: Pick<Experiment, "kind" | "fixed" | "cases">, { settings, params }: Point): Settings {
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
