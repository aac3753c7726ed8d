import { predict } from "../../analytic/predict.js";
import type { Prediction } from "../../analytic/prediction.js";
import { unlessRefused } from "../../model/errors.js";
import type { Settings } from "../../model/experiment/key.js";
import { kindSpec, type MetricName, type PerMetric } from "../../model/kinds/registry.js";
import { metricEntries, type PointResult, paramsKey, type Result } from "../../run/results.js";
import { pointAt } from "../points.js";
import { GROUP } from "../wording/groups.js";
import { placesBetween } from "./between.js";
import type { Abscissa, Line } from "./layout.js";

const SAME_VALUE = 1e-6;

type Formulas = PerMetric<Prediction>;

/** What the formulas give at one place, for the whole and for each group by its name. */
interface Evaluated {
  readonly whole: Formulas;
  readonly groups: ReadonlyMap<string, Formulas | undefined>;
}

/** By experiment and place, since groups share their network, and the playground draws a run again as its points arrive. */
const evaluations = new WeakMap<Result["experiment"], Map<string, Evaluated | undefined>>();

/** What the formulas give at one value of the key that goes across. */
export interface FormulaPoint {
  readonly at: number;
  readonly formulas: Formulas;
}

/** fadesim's formulas at the points of a line and, to make it smooth, between them. `lines` share the allowance of work. */
export function formulasAlong(result: Result, across: Abscissa, line: Line, lines: number): FormulaPoint[] {
  const { experiment, points } = result;
  // The metrics of a solved point are those at its solution, which its swept keys do not give.
  const evaluateAt = (at: number): Formulas | undefined =>
    experiment.solve ? undefined : evaluate(result, { ...line.params, [across.key]: at });
  const stored = line.points.map((point) => {
    const at = point.params[across.key] as number;
    return { at, formulas: formulasOf(point, result, () => evaluateAt(at)) };
  });
  const scenario = pointAt(result, line.points[0].params)?.scenario;
  const allowance = kindSpec(experiment.kind).curveEvaluations?.({ ...experiment, ...points[0].params }, scenario);
  const between = reproduces(stored, evaluateAt) ? placesBetween(result, across, line, lines, allowance) : [];
  const added = between.flatMap((at) => {
    const formulas = evaluateAt(at);
    return formulas ? [{ at, formulas }] : [];
  });
  return [...stored, ...added].sort((a, b) => a.at - b.at);
}

/**
 * A derived metric needs the simulation too, so the formulas alone cannot give it again.
 * Beside a user's value a result keeps ours, but not the error bound of an approximation, so that is found `again`.
 */
function formulasOf(point: PointResult, { experiment }: Result, again: () => Formulas | undefined): Formulas {
  const { metrics } = kindSpec(experiment.kind);
  const entries = metricEntries(point).filter(([metric]) => !metrics[metric]?.derived);
  const fresh = entries.some(([, { builtInExact }]) => builtInExact === false) ? again() : undefined;
  return Object.fromEntries(
    entries.flatMap(([metric, { analytic, builtIn, expected, exact, errorBound, asymptote }]) => {
      const formula = expected
        ? { ...fresh?.[metric], value: builtIn }
        : { value: analytic, exact, errorBound, asymptote };
      return formula.value === undefined ? [] : [[metric, formula]];
    }),
  );
}

/** Not so when the results come from a version with other formulas. */
function reproduces(stored: readonly FormulaPoint[], evaluateAt: (at: number) => Formulas | undefined): boolean {
  const known = stored.findLast(({ formulas }) => Object.keys(formulas).length > 0);
  const again = known && evaluateAt(known.at);
  if (!again) return false;
  return Object.entries(known.formulas).every(
    ([metric, { value }]) => Math.abs((again[metric as MetricName]?.value ?? Infinity) - value) <= SAME_VALUE * value,
  );
}

function evaluate(result: Result, { [GROUP]: group, ...params }: Settings): Formulas | undefined {
  const known = evaluations.get(result.experiment) ?? new Map<string, Evaluated | undefined>();
  evaluations.set(result.experiment, known);
  const place = paramsKey({ params });
  if (!known.has(place)) known.set(place, evaluateAnew(result, params));
  const found = known.get(place);
  return group === undefined ? found?.whole : found?.groups.get(String(group));
}

function evaluateAnew(result: Result, params: Settings): Evaluated | undefined {
  const point = pointAt(result, params);
  const predictions =
    point &&
    unlessRefused(() => predict(point.scenario, point.model, result.experiment.metrics as MetricName[] | undefined));
  if (!predictions) return undefined;
  const names = kindSpec(point.scenario.kind).groupNames?.(point.scenario) ?? [];
  return {
    whole: predictions.metrics,
    groups: new Map(names.map((name, index) => [name, predictions.groups?.[index]])),
  };
}
