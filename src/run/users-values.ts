import type { UsersValue } from "../compare/users-value.js";
import { InputError } from "../model/errors.js";
import { givenAt } from "../model/experiment/cases.js";
import { describeKeys } from "../model/experiment/expected.js";
import type { Experiment } from "../model/experiment/experiment.js";
import { withinWork } from "../model/experiment/formula.js";
import { roundingOf, type WrittenValue } from "../model/experiment/last-digit.js";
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
