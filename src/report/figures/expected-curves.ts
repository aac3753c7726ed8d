import type { Settings } from "../../model/experiment/key.js";
import { isMapping } from "../../model/experiment/sweep.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { findName } from "../../model/values/names.js";
import type { Result } from "../../run/results.js";
import { prepareStudy, type Study } from "../../run/study.js";
import { givenAt } from "../points.js";
import { placesBetween } from "./between.js";
import { abscissaOf, linesOf } from "./layout.js";

/** Adds what the functions in the `expected` of its `input` give between the points, since a stored result cannot call them. */
export function withExpectedCurves(result: Result, input: object): Result {
  const [, expected] = Object.entries(input).find(([key]) => findName(key, ["expected"])) ?? [];
  const functions = functionsOf(result, expected);
  if (functions.length === 0 || result.experiment.solve) return result;
  const across = abscissaOf(result);
  if (!across.numeric) return result;
  const expectedCurves = linesOf(result, across.key).flatMap((line, _, lines) => {
    const at = placesBetween(result, across, line, lines.length).sort((a, b) => a - b);
    return functions.flatMap(({ given, metrics }) => {
      const found = at.map((place) => valuesAt(result, { ...line.params, [across.key]: place }, given));
      return metrics.map((metric) => {
        return { params: line.params, metric, at, values: found.map((values) => values[metric]?.value ?? null) };
      });
    });
  });
  return { ...result, expectedCurves };
}

/** Each function as an `expected` of its own, so that one which fails leaves the others' lines whole. */
function functionsOf({ experiment }: Result, expected: unknown): { given: unknown; metrics: MetricName[] }[] {
  const named = Object.keys(experiment.expected ?? {}) as MetricName[];
  if (typeof expected === "function") return [{ given: expected, metrics: named }];
  return Object.entries(isMapping(expected) ? expected : {})
    .filter(([, values]) => typeof values === "function")
    .map(([metric, values]) => ({ given: { [metric]: values }, metrics: [findName(metric, named) as MetricName] }));
}

function valuesAt(result: Result, params: Settings, expected: unknown): Study["usersValues"][number] {
  try {
    return prepareStudy({ kind: result.experiment.kind, ...givenAt(result, params), expected }).usersValues[0];
  } catch {
    // The function was promised the points alone, so whatever it throws between them is no fault.
    return {};
  }
}
