// Which figures a result gets, and in what order.
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { plainText } from "../tables/columns.js";
import { byGroup } from "../wording/groups.js";
import { entriesOf, metricsToShow } from "../wording/summary.js";
import { formulasAlong } from "./curves.js";
import { type Spread, spreadOf } from "./frame.js";
import { figureKeysOf, type Line } from "./layout.js";
import { withoutCovered } from "./parting.js";
import { type Plot, readingsOf, type Series } from "./plot.js";
import { type FormulasByLine, metricPlot, type Subject, stationPlot, valuesOn } from "./plots.js";
import { isSolved, solutionPlot } from "./solutions.js";

/** Nobody would look at more. */
const MAX_FIGURES = 12;

export interface NamedPlot {
  /** Of its file, without the extension. */
  readonly name: string;
  readonly plot: Plot;
  readonly rejected: boolean;
  /** For the plot of a metric: what it shows, and its series with every line, even one that another covers. */
  readonly origin?: { readonly subject: Subject; readonly series: readonly Series[] };
}

/** A figure that may be drawn. The formulas are costly, so only those that are chosen get a plot. */
interface Candidate {
  readonly name: string;
  readonly rejected: boolean;
  readonly subject?: Subject;
  plot(formulas: FormulasByLine): Plot;
}

/** The figures of one quantity: one, unless its lines are too many. */
type Family = readonly Candidate[];

/** The plots of a result in their order, and the number that did not fit. The playground draws one at a time. */
export function plotsOf(result: Result): { plots: NamedPlot[]; leftOut: number } {
  const families = familiesOf(result);
  const candidates = families.flat().sort((a, b) => Number(b.rejected) - Number(a.rejected));
  const chosen = candidates.slice(0, MAX_FIGURES);
  const formulas = formulasFor(chosen.flatMap(({ subject }) => subject ?? []));
  const plots = chosen.map((candidate) => {
    const { name, rejected, subject } = candidate;
    const plot = { ...candidate.plot(formulas), errors: figureKeysOf(result).errors };
    const styled = families[0].includes(candidate) ? withVerticalAxis(plot, result) : plot;
    return { name, rejected, plot: withoutCovered(styled), origin: subject && { subject, series: plot.series } };
  });
  return { plots, leftOut: candidates.length - chosen.length };
}

/** The first answers the study's question. It is empty if there is no answer, so that no other takes its label. */
function familiesOf(result: Result): Family[] {
  const { solve, metrics, against } = result.experiment;
  const { x, groups } = figureKeysOf(result);
  const spread = spreadOf(result);
  const [first = [], ...others] = metricsToDraw(spread, true).map((metric) => metricFamily(spread, metric, false));
  const [firstOfGroups, ...othersOfGroups] = (groups === false ? [] : byGroup(result))
    .map(spreadOf)
    .flatMap((view) => metricsToDraw(view, groups === true).map((metric) => metricFamily(view, metric, true)));
  // A lone point is best shown by its groups, and a sweep by its total first.
  const groupsLead = groups ?? result.points.length === 1;
  const ofMetrics = (
    groupsLead
      ? [firstOfGroups, ...othersOfGroups, first, ...others]
      : [first, firstOfGroups, ...others, ...othersOfGroups]
  ).filter((family) => family !== undefined);
  const stations = stationPlot(result);
  const ofStations = stations ? [[{ name: "stationThroughput", rejected: false, plot: () => stations }]] : [];
  if (solve) return [solutionFamily(spread), ...ofMetrics, ...ofStations];
  return (metrics ?? against ?? x) ? [...ofMetrics, ...ofStations] : [...ofStations, ...ofMetrics];
}

function numbered(name: string, index: number, { panels }: Spread): string {
  return panels.length > 1 ? `${name}-${index + 1}` : name;
}

function solutionFamily(spread: Spread): Family {
  return spread.panels.flatMap((panel, index) => {
    const points = panel.flatMap((line) => line.points);
    if (!points.some(isSolved)) return [];
    const rejected = points.some(({ solution }) => solution?.verdict === "disagree");
    return { name: numbered("solution", index, spread), rejected, plot: () => solutionPlot(spread, panel) };
  });
}

function metricFamily(spread: Spread, metric: MetricName, ofGroups: boolean): Family {
  const { solve } = spread.result.experiment;
  const scope = [ofGroups && "by group", solve && "at the solution"].filter(Boolean).join(", ");
  return spread.panels.flatMap((panel, index) => {
    if (panel.every((line) => valuesOn(line, metric).length === 0)) return [];
    const subject = { ...spread, metric, panel };
    return {
      name: numbered(ofGroups ? `groups-${metric}` : metric, index, spread),
      rejected: panel.some(({ points }) => points.some(({ metrics }) => metrics[metric]?.verdict === "disagree")),
      subject,
      plot: (formulas: FormulasByLine) => ({ ...metricPlot(subject, formulas), scope }),
    };
  });
}

/** Those that were chosen. Or else the first, any that is rejected or that the user checks, and for a sweep `withOthers` that say something. */
function metricsToDraw(spread: Spread, withOthers: boolean): MetricName[] {
  const { result } = spread;
  const metrics = metricsToShow(result);
  if (result.experiment.metrics) return metrics;
  const matters = (metric: MetricName): boolean =>
    entriesOf(result, metric).some(({ found }) => found.verdict === "disagree" || found.expected);
  const isTelling = (metric: MetricName): boolean => withOthers && result.points.length > 1 && tells(result, metric);
  return metrics
    .filter((metric, index) => index === 0 || matters(metric) || isTelling(metric))
    .sort((a, b) => Number(isFlat(spread, a)) - Number(isFlat(spread, b)));
}

function tells(result: Result, metric: MetricName): boolean {
  const { derived, unremarkableAbove } = kindSpec(result.experiment.kind).metrics[metric];
  if (!valuesOn(result, metric).some((value) => value > 0)) return false;
  if (unremarkableAbove === undefined) return !derived;
  return entriesOf(result, metric).some(
    ({ found: { simulated = Infinity, high = simulated, analytic = Infinity } }) =>
      Math.min(analytic, high) <= unremarkableAbove,
  );
}

/** A metric whose formula does not depend on the key that goes across cannot be what the sweep is about. */
function isFlat({ across, panels }: Spread, metric: MetricName): boolean {
  const isLevel = ({ points }: Line): boolean => {
    const values = new Set(points.map(({ metrics }) => metrics[metric]?.analytic));
    return values.size === 1 && !values.has(undefined);
  };
  return across.numeric && panels.flat().every(isLevel);
}

function formulasFor(subjects: readonly Subject[]): FormulasByLine {
  const lines = new Map(subjects.flatMap((subject) => subject.panel.map((line) => [line, subject] as const)));
  return new Map(
    [...lines].map(([line, { result, across }]) => [
      line,
      across.numeric ? formulasAlong(result, across, line, lines.size) : [],
    ]),
  );
}

/** An axis in dB is logarithmic already, and a log axis needs something above 0 to show. */
function withVerticalAxis(plot: Plot, result: Result): Plot {
  const { yLabel, yScale, yRange } = figureKeysOf(result);
  const hasPositive = readingsOf(plot).some(({ simulated = 0, high = 0, analytic = 0 }) =>
    [simulated, high, analytic].some((value) => value > 0 && value < Infinity),
  );
  const canBeLog = !plot.y.inDecibels && (yRange ? yRange[0] > 0 : hasPositive);
  const log = canBeLog && (yScale ? yScale === "log" : plot.y.log);
  return { ...plot, y: { ...plot.y, title: yLabel ? plainText(yLabel) : plot.y.title, log, range: yRange } };
}
