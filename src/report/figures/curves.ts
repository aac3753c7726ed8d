import { predict } from "../../analytic/predict.js";
import type { Prediction } from "../../analytic/prediction.js";
import { InputError } from "../../model/errors.js";
import { readExperiment } from "../../model/experiment/experiment.js";
import type { Settings } from "../../model/experiment/key.js";
import { lookUpKey } from "../../model/experiment/keys.js";
import { kindSpec, type MetricName, type PerMetric } from "../../model/kinds/registry.js";
import { metricEntries, type PointResult, type Result } from "../../run/results.js";
import { GROUP } from "../wording/groups.js";
import { isShownInDecibels } from "../wording/labels.js";
import { fixedSettings } from "../wording/summary.js";
import type { Abscissa, Line } from "./layout.js";

/** A line of this many straight pieces looks smooth. */
const SMOOTH_STEPS = 60;
/** The most evaluations of the formulas that one report may add. */
const MAX_EVALUATIONS = 600;
const SAME_VALUE = 1e-6;

type Formulas = PerMetric<Prediction>;

/** What the formulas give at one value of the key that goes across. */
export interface FormulaPoint {
  readonly at: number;
  readonly formulas: Formulas;
}

function allowance({ experiment, points }: Result): number {
  return kindSpec(experiment.kind).curveEvaluations?.({ ...experiment, ...points[0].params }) ?? MAX_EVALUATIONS;
}

/** The formulas at the points of a line and, to make it smooth, between them. `lines` share the allowance of work. */
export function formulasAlong(result: Result, across: Abscissa, line: Line, lines: number): FormulaPoint[] {
  const stored = line.points.map((point) => ({
    at: point.params[across.key] as number,
    formulas: formulasOf(point, result),
  }));
  const evaluateAt = (at: number): Formulas | undefined => evaluate(result, { ...line.params, [across.key]: at });
  const steps = Math.min(SMOOTH_STEPS, Math.floor(allowance(result) / lines));
  const between = reproduces(stored, evaluateAt)
    ? fillGaps(
        result,
        across,
        stored.map(({ at }) => at),
        steps,
      )
    : [];
  const added = between.flatMap((at) => {
    const formulas = evaluateAt(at);
    return formulas ? [{ at, formulas }] : [];
  });
  return [...stored, ...added].sort((a, b) => a.at - b.at);
}

/** A derived metric needs the simulation too, so the formulas alone cannot give it again. */
function formulasOf(point: PointResult, { experiment }: Result): Formulas {
  const { metrics } = kindSpec(experiment.kind);
  return Object.fromEntries(
    metricEntries(point).flatMap(([metric, { analytic: value, expected, exact, errorBound, asymptote }]) =>
      value === undefined || expected || metrics[metric]?.derived
        ? []
        : [[metric, { value, exact, errorBound, asymptote }]],
    ),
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

/** Splits each gap evenly along the axis, by its share of `steps`. */
function fillGaps({ experiment }: Result, { key, log }: Abscissa, values: number[], steps: number): number[] {
  const [forth, back] = log || isShownInDecibels(key) ? [Math.log, Math.exp] : [Number, Number];
  const places = values.map((value) => forth(value)).sort((a, b) => a - b);
  const between = places.slice(1).flatMap((end, index) => {
    const gap = end - places[index];
    const pieces = Math.ceil((steps * gap) / (places[places.length - 1] - places[0]));
    return Array.from({ length: pieces - 1 }, (_, piece) => back(places[index] + (gap * (piece + 1)) / pieces));
  });
  const { whole } = lookUpKey(experiment.kind, key).reader;
  return [...new Set(whole ? between.map(Math.round) : between)].filter((value) => !values.includes(value));
}

/** Undefined at a value that the key does not take, such as a data rate between two of the standard's. */
function evaluate(result: Result, { [GROUP]: group, ...params }: Settings): Formulas | undefined {
  try {
    const keys = { kind: result.experiment.kind, ...fixedSettings(result), ...params };
    const [{ scenario, model }] = readExperiment(keys, () => []).points;
    const { metrics, groups } = predict(scenario, model);
    const names = kindSpec(scenario.kind).groupNames?.(scenario) ?? [];
    return group === undefined ? metrics : groups?.[names.indexOf(String(group))];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
