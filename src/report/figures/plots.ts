import { max, min } from "simple-statistics";
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { distancesAt } from "../points.js";
import { isRoughGuide } from "../wording/accuracy.js";
import { usersSource } from "../wording/definitions.js";
import { metricTitle } from "../wording/labels.js";
import { entriesOf } from "../wording/summary.js";
import type { FormulaPoint } from "./curves.js";
import { frameOf, placeOf, type Spread } from "./frame.js";
import type { Line } from "./layout.js";
import { joins, type Plot, type Series } from "./plot.js";
import { labellerOf } from "./short-labels.js";
import { COLOURS } from "./theme.js";
import { usersValuesAlong } from "./users-curves.js";

/** One metric along the lines of one figure. */
export interface Subject extends Spread {
  readonly metric: MetricName;
  readonly panel: readonly Line[];
}

/** fadesim's formulas along every line that is drawn. These lines share the allowance of work. */
export type FormulasByLine = ReadonlyMap<Line, readonly FormulaPoint[]>;

export function valuesOn({ points }: Pick<Line, "points">, metric: MetricName): number[] {
  return points
    .flatMap(({ metrics }) => [metrics[metric]?.simulated, metrics[metric]?.analytic, metrics[metric]?.builtIn])
    .filter((value): value is number => Number.isFinite(value));
}

export function metricPlot(subject: Subject, formulas: FormulasByLine): Plot {
  const { result, metric, panel } = subject;
  const { experiment } = result;
  const { labels, ...frame } = frameOf(subject, panel);
  const positive = panel.flatMap((line) => valuesOn(line, metric)).filter((value) => value > 0);
  const { logAxisFrom } = kindSpec(experiment.kind).metrics[metric];
  const log = logAxisFrom !== undefined && positive.length > 0 && max(positive) / min(positive) >= logAxisFrom;
  return {
    ...frame,
    y: { title: metricTitle(metric, experiment), log },
    series: panel.map((line, index) => ({ label: labels[index], ...seriesOf(subject, line, formulas) })),
    source: entriesOf(result, metric)
      .map(({ found }) => usersSource(result, metric, found))
      .find(Boolean),
  };
}

function seriesOf({ result, across, metric }: Subject, line: Line, formulas: FormulasByLine): Omit<Series, "label"> {
  const readings = line.points.map(({ params, metrics }) => ({
    ...metrics[metric],
    x: placeOf(params[across.key], across),
  }));
  const along = formulas.get(line) ?? [];
  const isUsers = readings.some(({ expected }) => expected);
  const tolerance = isUsers ? undefined : readings.find((reading) => reading.tolerance !== undefined)?.tolerance;
  const curve = along.map(({ at, formulas: { [metric]: formula } }) => ({
    at,
    x: placeOf(at, across),
    y: formula?.value,
    rough: isRoughGuide({ ...formula, tolerance }),
  }));
  const users = isUsers && across.numeric ? usersValuesAlong(result, across, line, metric, formulas.size) : [];
  const usersCurve = users.map(({ at, value }) => ({ at, x: placeOf(at, across), y: value }));
  const series = { readings, ...(joins(usersCurve) && { usersCurve }) };
  const hasOurs = readings.some(({ analytic, builtIn }) => (isUsers ? builtIn : analytic) !== undefined);
  if (!joins(curve) || !hasOurs) return { ...series, curve: [] };
  // A third line would crowd the user's and ours.
  const asymptote =
    across.key === "snr" && !isUsers
      ? along.map(({ at, formulas }) => ({ at, x: placeOf(at, across), y: formulas[metric]?.asymptote }))
      : [];
  return { ...series, curve, asymptote: asymptote.filter(({ y }) => y !== undefined && y > 0) };
}

/** Each station's throughput against its distance, for the first few points that have `distances`. */
export function stationPlot(result: Result): Plot | undefined {
  const placed = result.points.flatMap((point) => {
    const distances = distancesAt(point, result);
    if (!distances || !point.stationThroughput?.length) return [];
    const readings = point.stationThroughput.map((share, station) => ({ ...share, x: distances[station] }));
    return [{ params: point.params, readings }];
  });
  if (placed.length === 0) return undefined;
  const labelOf = labellerOf(result);
  const shown = placed.slice(0, COLOURS.length).map(({ params, readings }) => ({
    labels: Object.entries(params).map(([key, value]) => labelOf(key, value)),
    readings,
  }));
  return {
    subtitle: placed.length > shown.length ? `the first ${shown.length} of ${placed.length} points` : "",
    x: { title: "Distance from the receiver", phrase: "distance from the receiver", log: false },
    y: { title: "Throughput of a station", log: false },
    series: shown.map(({ labels, readings }) => ({
      label: labels.map(({ entry }) => entry).join(", "),
      readings,
      curve: [],
    })),
    confidence: result.experiment.confidence,
    meanings: [...new Set(shown.flatMap(({ labels }) => labels.flatMap(({ meaning }) => meaning ?? [])))],
  };
}
