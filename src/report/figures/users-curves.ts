import { unlessRefused } from "../../model/errors.js";
import type { Settings } from "../../model/experiment/key.js";
import { scopeAt } from "../../model/experiment/resolve.js";
import { evaluated } from "../../model/formula/accuracy.js";
import { installedLibrary } from "../../model/formula/installed.js";
import { interpret } from "../../model/formula/interpret.js";
import { WORK_LIMIT, Work } from "../../model/formula/library.js";
import { parseFormula } from "../../model/formula/syntax.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { paramsKey, type Result } from "../../run/results.js";
import { givenAt } from "../points.js";
import { usersFormulas } from "../wording/definitions.js";
import { placesBetween } from "./between.js";
import type { Abscissa, Line } from "./layout.js";

/** A value that rounding may have moved by a larger share would draw noise. */
const VISIBLE_ROUNDING = 0.01;

/** The user's value at one value of the key that goes across. Absent where there is none to draw. */
interface UsersPoint {
  readonly at: number;
  readonly value?: number;
}

/** The user's formula or function along a line. Empty for listed values. `lines` share the allowance of work. */
export function usersValuesAlong(
  result: Result,
  across: Abscissa,
  line: Line,
  metric: MetricName,
  lines: number,
): UsersPoint[] {
  const along =
    metric in usersFormulas(result)
      ? formulaAlong(result, across, line, metric, lines)
      : functionAlong(result, across, line, metric);
  return along.sort((a, b) => a.at - b.at);
}

function drawable(value: number | undefined, rounding = 0): number | undefined {
  return rounding <= VISIBLE_ROUNDING * Math.abs(value ?? 0) ? value : undefined;
}

function storedAlong({ key }: Abscissa, { points }: Line, metric: MetricName): UsersPoint[] {
  return points.map(({ params, metrics: { [metric]: found } }) => ({
    at: params[key] as number,
    value: drawable(found?.analytic, found?.rounding),
  }));
}

function functionAlong(result: Result, across: Abscissa, line: Line, metric: MetricName): UsersPoint[] {
  const curve = result.expectedCurves?.find((one) => one.metric === metric && paramsKey(one) === paramsKey(line));
  if (!curve) return [];
  return [
    ...storedAlong(across, line, metric),
    ...curve.at.map((at, index) => ({ at, value: curve.values[index] ?? undefined })),
  ];
}

function formulaAlong(result: Result, across: Abscissa, line: Line, metric: MetricName, lines: number): UsersPoint[] {
  const formulas = usersFormulas(result);
  const work = new Work(WORK_LIMIT / lines / Object.keys(formulas).length);
  const between = placesBetween(result, across, line, lines).flatMap((at) => {
    if (work.left <= 0) return [];
    const params = { ...line.params, [across.key]: at };
    const value = unlessRefused(() => formulaAt(String(formulas[metric]), result, params, work));
    // Work that runs out is no gap in the formula.
    return work.left > 0 ? { at, value } : [];
  });
  return [...storedAlong(across, line, metric), ...between];
}

function formulaAt(text: string, result: Result, params: Settings, work: Work): number | undefined {
  const scope = scopeAt(result.experiment.kind, givenAt(result, params), work);
  const compute = () => interpret(parseFormula(text), scope, { library: installedLibrary(), work });
  const { value, error } = evaluated(scope.reading([], compute));
  return drawable(value, error);
}
