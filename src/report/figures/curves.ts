import { predict } from "../../analytic/predict.js";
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
/** A network with delays takes some ten milliseconds to solve, and unlike stations ten times that. */
const MAX_NETWORK_EVALUATIONS = { alike: 200, unlike: 40 };
const SAME_VALUE = 1e-6;

interface Formulas {
  readonly values: PerMetric<number>;
  readonly asymptotes: PerMetric<number>;
}

/** What the formulas give at one value of the key that goes across. */
export interface FormulaPoint extends Formulas {
  readonly at: number;
}

function allowance({ experiment, points }: Result): number {
  if (!points.some(({ metrics }) => metrics.meanDelay)) return MAX_EVALUATIONS;
  return MAX_NETWORK_EVALUATIONS[experiment.groups || experiment.distances ? "unlike" : "alike"];
}

/** The formulas at the points of a line and, to make it smooth, between them. `lines` share the allowance of work. */
export function formulasAlong(result: Result, across: Abscissa, line: Line, lines: number): FormulaPoint[] {
  const stored = line.points.map((point) => ({ at: point.params[across.key] as number, ...formulasOf(point) }));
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
    return formulas ? [{ at, ...formulas }] : [];
  });
  return [...stored, ...added].sort((a, b) => a.at - b.at);
}

function formulasOf(point: PointResult): Formulas {
  const ours = metricEntries(point).filter(([, { analytic, expected }]) => analytic !== undefined && !expected);
  return {
    values: Object.fromEntries(ours.map(([metric, { analytic }]) => [metric, analytic])),
    asymptotes: Object.fromEntries(ours.map(([metric, { asymptote }]) => [metric, asymptote])),
  };
}

/** Not so when the results come from a version with other formulas. */
function reproduces(stored: readonly FormulaPoint[], evaluateAt: (at: number) => Formulas | undefined): boolean {
  const known = stored.findLast(({ values }) => Object.keys(values).length > 0);
  const again = known && evaluateAt(known.at)?.values;
  if (!again) return false;
  return Object.entries(known.values).every(
    ([metric, value]) =>
      metric === "goodnessOfFit" || Math.abs((again[metric as MetricName] ?? Infinity) - value) <= SAME_VALUE * value,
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
    const predictions = Object.entries(group === undefined ? metrics : (groups?.[names.indexOf(String(group))] ?? {}));
    const fieldOf = (field: "value" | "asymptote"): PerMetric<number> =>
      Object.fromEntries(predictions.map(([metric, prediction]) => [metric, prediction?.[field]]));
    return { values: fieldOf("value"), asymptotes: fieldOf("asymptote") };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
