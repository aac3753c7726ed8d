import { max, min } from "simple-statistics";
import type { Settings } from "../../model/experiment/key.js";
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import { toDecibels } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Result } from "../../run/results.js";
import { distancesAt } from "../points.js";
import { isRoughGuide } from "../wording/accuracy.js";
import { usersSource } from "../wording/definitions.js";
import {
  describeValue,
  isShownInDecibels,
  keyPhrase,
  keyTitle,
  legendEntry,
  metricTitle,
  typeset,
} from "../wording/labels.js";
import { entriesOf, metricsToShow } from "../wording/summary.js";
import { type FormulaPoint, formulasAlong } from "./curves.js";
import { type Abscissa, abscissaOf, type Line, panelsOf } from "./layout.js";
import { withoutCovered } from "./parting.js";
import { joins, type Plot, type Series } from "./plot.js";
import { COLOURS } from "./theme.js";
import { usersValuesAlong } from "./users-curves.js";

/** More would be slow to draw, and nobody would look at them. */
const MAX_FIGURES = 24;

export interface NamedPlot {
  /** Of its file, without the extension. */
  readonly name: string;
  readonly plot: Plot;
}

/** A plot for each metric and panel, and the number that did not fit. */
export function metricPlots(result: Result): { plots: NamedPlot[]; leftOut: number } {
  const across = abscissaOf(result);
  const panels = panelsOf(result, across.key);
  const lines = panels.slice(0, MAX_FIGURES).flat();
  const formulas = new Map(
    lines.map((line) => [line, across.numeric ? formulasAlong(result, across, line, lines.length) : []]),
  );
  const wanted = metricsToDraw(result).flatMap((metric) =>
    panels.map((panel, index) => ({ metric, panel, name: panels.length > 1 ? `${metric}-${index + 1}` : metric })),
  );
  const drawable = wanted.filter(({ metric, panel }) => panel.some((line) => valuesOn(line, metric).length > 0));
  const plots = drawable.slice(0, MAX_FIGURES).map(({ name, metric, panel }) => ({
    name,
    plot: withoutCovered(plotOf({ result, across, metric, formulas }, panel)),
  }));
  const flatLast = plots.toSorted((a, b) => Number(isFlat(a.plot)) - Number(isFlat(b.plot)));
  return { plots: flatLast, leftOut: drawable.length - plots.length };
}

/** A metric that does not depend on the key that goes across cannot be what the sweep is about. */
function isFlat({ series }: Plot): boolean {
  const curves = series.map(({ curve, usersCurve }) => usersCurve ?? curve);
  return curves.every((curve) => curve.length > 0 && curve.every(({ y }) => y === curve[0].y));
}

/** A lone point makes a dull figure, so only its first metric gets one. So does a side metric that is always 0. */
function metricsToDraw(result: Result): MetricName[] {
  const [first, ...others] = metricsToShow(result);
  const happens = (metric: MetricName): boolean => valuesOn(result, metric).some((value) => value > 0);
  if (result.points.length === 1) return [first];
  return [first, ...others.filter((metric) => happens(metric) && !saysNothing(result, metric))];
}

function saysNothing({ experiment, points }: Result, metric: MetricName): boolean {
  const { derived, unremarkableAbove } = kindSpec(experiment.kind).metrics[metric];
  if (unremarkableAbove === undefined) return derived === true;
  return points.every(({ metrics }) => {
    const { simulated = Infinity, high = simulated, analytic = Infinity, verdict } = metrics[metric] ?? {};
    return verdict !== "disagree" && Math.min(analytic, high) > unremarkableAbove;
  });
}

function valuesOn({ points }: Pick<Line, "points">, metric: MetricName): number[] {
  return points
    .flatMap(({ metrics }) => [metrics[metric]?.simulated, metrics[metric]?.analytic, metrics[metric]?.builtIn])
    .filter((value): value is number => Number.isFinite(value));
}

interface Subject {
  readonly result: Result;
  readonly across: Abscissa;
  readonly metric: MetricName;
  readonly formulas: ReadonlyMap<Line, readonly FormulaPoint[]>;
}

function plotOf(subject: Subject, panel: readonly Line[]): Plot {
  const { result, across, metric } = subject;
  const { experiment } = result;
  const keys = Object.keys(panel[0].params);
  const varying = keys.filter((key) => new Set(panel.map(({ params }) => String(params[key]))).size > 1);
  const positive = panel.flatMap((line) => valuesOn(line, metric)).filter((value) => value > 0);
  const { logAxisFrom } = kindSpec(experiment.kind).metrics[metric];
  const log = logAxisFrom !== undefined && positive.length > 0 && max(positive) / min(positive) >= logAxisFrom;
  return {
    subtitle: describe(
      panel[0].params,
      keys.filter((key) => !varying.includes(key)),
      result,
    ),
    x: {
      title: keyTitle(across.key, experiment),
      phrase: keyPhrase(across.key, experiment),
      log: across.log,
      categories: across.numeric ? undefined : categoriesOf(across),
    },
    y: { title: metricTitle(metric, experiment), log },
    series: panel.map((line) => seriesOf(subject, line, describe(line.params, varying, result))),
    confidence: experiment.confidence,
    source: entriesOf(result, metric)
      .map(({ found }) => usersSource(result, metric, found))
      .find(Boolean),
  };
}

function describe(params: Settings, keys: readonly string[], { experiment }: Result): string {
  return keys.map((key) => legendEntry(key, params[key], experiment)).join(", ");
}

function categoriesOf({ key, values }: Abscissa): string[] {
  return key ? values.map((value) => typeset(describeValue(key, value))) : [""];
}

function seriesOf({ result, across, metric, formulas }: Subject, line: Line, label: string): Series {
  const readings = line.points.map(({ params, metrics }) => ({
    ...metrics[metric],
    x: placeOf(params[across.key], across),
  }));
  const along = formulas.get(line) ?? [];
  const isUsers = readings.some(({ expected }) => expected);
  const tolerance = isUsers ? undefined : readings.find((reading) => reading.tolerance !== undefined)?.tolerance;
  const curve = along.map(({ at, formulas: { [metric]: formula } }) => ({
    x: placeOf(at, across),
    y: formula?.value,
    rough: isRoughGuide({ ...formula, tolerance }),
  }));
  const users = isUsers && across.numeric ? usersValuesAlong(result, across, line, metric, formulas.size) : [];
  const usersCurve = users.map(({ at, value }) => ({ x: placeOf(at, across), y: value }));
  const series = { label, readings, ...(joins(usersCurve) && { usersCurve }) };
  const hasOurs = readings.some(({ analytic, builtIn }) => (isUsers ? builtIn : analytic) !== undefined);
  if (!joins(curve) || !hasOurs) return { ...series, curve: [] };
  // A third line would crowd the user's and ours.
  const asymptote =
    across.key === "snr" && !isUsers
      ? along.map(({ at, formulas }) => ({ x: placeOf(at, across), y: formulas[metric]?.asymptote }))
      : [];
  return { ...series, curve, asymptote: asymptote.filter(({ y }) => y !== undefined && y > 0) };
}

function placeOf(value: Value, { key, values, numeric }: Abscissa): number {
  if (!numeric) return Math.max(0, values.map(String).indexOf(String(value)));
  return isShownInDecibels(key) ? toDecibels(value as number) : (value as number);
}

/** Each station's throughput against its distance, for the first few points that have `distances`. */
export function stationPlots(result: Result): NamedPlot[] {
  const series = result.points.flatMap((point) => {
    const distances = distancesAt(point, result);
    if (!distances || !point.stationThroughput?.length) return [];
    const readings = point.stationThroughput.map((share, station) => ({ ...share, x: distances[station] }));
    return [{ label: describe(point.params, Object.keys(point.params), result), readings, curve: [] }];
  });
  if (series.length === 0) return [];
  const plot = {
    subtitle: series.length > COLOURS.length ? `the first ${COLOURS.length} of ${series.length} points` : "",
    x: { title: "Distance from the receiver", phrase: "distance from the receiver", log: false },
    y: { title: "Throughput of a station", log: false },
    series: series.slice(0, COLOURS.length),
    confidence: result.experiment.confidence,
  };
  return [{ name: "stationThroughput", plot }];
}
