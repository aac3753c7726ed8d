// What `against` found, in words.

import { normalQuantile } from "../../compare/quantiles.js";
import type { Bracketed, MetricResult } from "../../compare/verdict.js";
import { CASE } from "../../model/experiment/cases.js";
import type { Settings } from "../../model/experiment/key.js";
import { soughtName } from "../../model/experiment/solve.js";
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import { groupedBy } from "../../run/grouping.js";
import { findingsOf, type PointResult, type Result } from "../../run/results.js";
import { solveOf } from "../../run/solve/solution.js";
import { plainText } from "../tables/columns.js";
import { describeChange, describeInterval, percent, toWidth } from "./digits.js";
import { describeParams, metricTitle, uncapitalised } from "./labels.js";
import { chosenMetrics, isOneNumber, metricsToCompare } from "./summary.js";

/** Outside these ratios, or with an interval that reaches this far, a factor reads better than a percentage. */
const AS_PERCENTAGE = { least: 0.1, most: 3, reach: 0.5 };

/** A `doubtful` difference passes its own interval, but not one that allows for the number of comparisons. */
export type Standing = "clear" | "doubtful" | "noise" | "unknown" | "same";

/** One metric of a case, or of one of its groups, against the reference. */
export interface Change {
  readonly point: PointResult;
  readonly group?: string;
  readonly metric: MetricName;
  readonly found: MetricResult;
  readonly standing: Standing;
}

/** Those of the metrics that are shown, at every point of the other cases. */
export function changesOf(result: Result): Change[] {
  const { against, confidence, kind } = result.experiment;
  if (against === undefined) return [];
  const metrics = metricsToCompare(result).filter((metric) => !kindSpec(kind).metrics[metric]?.derived);
  // Every case meets a target at its own solution, so there it is the solutions that differ.
  const solve = solveOf(result);
  const pinned = solve?.target === undefined ? undefined : soughtName(solve);
  const findings = result.points
    .filter(({ params }) => params[CASE] !== against)
    .flatMap((point) => findingsOf(point).map((finding) => ({ point, ...finding })))
    .filter(({ metric, name }) => metrics.includes(metric) && name !== pinned);
  const tests = Math.max(1, findings.filter(({ found }) => isNoisy(found)).length);
  const stretch = normalQuantile((1 - confidence) / tests) / normalQuantile(1 - confidence);
  return findings.map((finding) => ({ ...finding, standing: standingOf(finding.found, stretch) }));
}

function isNoisy({ difference }: MetricResult): boolean {
  return !!difference && difference.low < difference.high && difference.high - difference.low < Infinity;
}

/** `stretch` widens an interval to Bonferroni's level. */
function standingOf({ difference }: MetricResult, stretch: number): Standing {
  if (!difference || difference.high - difference.low === Infinity) return "unknown";
  const { value, low, high } = difference;
  if (low === 0 && high === 0) return "same";
  const reach = value > 0 ? value - low : high - value;
  if (Math.abs(value) <= reach) return "noise";
  return Math.abs(value) > stretch * reach ? "clear" : "doubtful";
}

/** "+6.2% ± 0.3" or "×12.5 [9.1, 16.3]". Where the ratio has no bound, it is the plain difference. */
export function describeSize({ difference, ratio }: MetricResult): string {
  const withEnds = ({ value, low, high }: Bracketed): string =>
    low === high ? brief(value, 3) : `${toWidth(value, high - low)} ${describeInterval(low, high)}`;
  if (!difference) return "";
  if (!ratio || ratio.high === Infinity) return `${difference.value > 0 ? "+" : ""}${withEnds(difference)}`;
  const reach = Math.max(ratio.value - ratio.low, ratio.high - ratio.value);
  const { least, most } = AS_PERCENTAGE;
  if (ratio.value < least || ratio.value > most || reach > AS_PERCENTAGE.reach) return `×${withEnds(ratio)}`;
  return describeChange(ratio.value - 1, reach);
}

/** A sentence for each case, group and chosen metric, or for the first metric if none was chosen. */
export function changeSentences(result: Result, changes: readonly Change[]): string[] {
  const leading = chosenMetrics(result) ?? metricsToCompare(result).slice(0, 1);
  const shown = changes.filter(({ metric }) => leading.includes(metric));
  const series = groupedBy(shown, ({ point, group, metric }) => [point.params[CASE], group, metric]);
  const sentences = series.map((along) => {
    const [{ point, group, metric }] = along;
    const subject = plainText(`${point.params[CASE]}${group === undefined ? "" : `, group ${group}`}`);
    return `${subject}: ${describeSeries(along, metricPhrase(metric, leading, result))}`;
  });
  return [...new Set(sentences)];
}

/** A change in percent needs no unit, except to tell two metrics of one name apart. */
function metricPhrase(metric: MetricName, shown: readonly MetricName[], result: Result): string {
  const { experiment } = result;
  const { metrics } = kindSpec(experiment.kind);
  const nameOf = (each: MetricName): string | undefined => metrics[each]?.name;
  const name = nameOf(metric);
  const ambiguous = shown.some((other) => other !== metric && nameOf(other) === name);
  // Where data rates differ, a share of the rate may fall while the Mb/s rise.
  const scale = Object.values(metrics).find((other) => other.name === name && other.scaledBy)?.scaledBy;
  if (name && scale && !metrics[metric].scaledBy && !isOneNumber(scale, result))
    return `normalised ${uncapitalised(metricTitle(metric, experiment))}`;
  return uncapitalised(name && !ambiguous ? name : metricTitle(metric, experiment));
}

function describeSeries(series: readonly Change[], metric: string): string {
  const having = (...standings: Standing[]): Change[] => series.filter(({ standing }) => standings.includes(standing));
  const [clear, doubtful, unknown] = [having("clear"), having("doubtful"), having("unknown")];
  if (unknown.length === series.length) return `${metric} cannot be compared`;
  if (having("same").length === series.length) {
    return series[0].found.comparedByFormula
      ? `no difference in ${metric}`
      : "no difference: it is the same simulation";
  }
  const at = (some: readonly Change[]): string => `at ${some.length} of ${series.length} points`;
  const uncompared = unknown.length > 0 ? `; no comparison ${at(unknown)}` : "";
  if (clear.length > 0) {
    const rest = having("doubtful", "noise", "same");
    return `${describeRange(clear, metric)}${rest.length > 0 ? `; no clear difference ${at(rest)}` : ""}${uncompared}`;
  }
  if (doubtful.length === 0) {
    const seen = series.length === 1 ? ` (${describeSize(series[0].found)})` : "";
    return `no difference beyond the noise in ${metric}${seen}${uncompared}`;
  }
  if (series.length === 1) return `${describeRange(doubtful, metric)}, which may be chance`;
  return `no difference beyond the noise in ${metric}, except ${at(doubtful)}, which may be chance${uncompared}`;
}

/** The lowest and the highest change, and where each is. */
function describeRange(changes: readonly Change[], metric: string): string {
  const ranked = changes.toSorted((a, b) => Number(a.found.ratio?.value) - Number(b.found.ratio?.value) || 0);
  const [lowest, highest] = [ranked[0], ranked[ranked.length - 1]];
  // Two numbers must not run together, as in "± 6 99th percentile".
  const first = `${describeSize(lowest.found)} ${/^\d/.test(metric) ? "in " : ""}${metric}${placeOf(lowest.point.params)}`;
  return lowest === highest ? first : `from ${first} to ${describeSize(highest.found)}${placeOf(highest.point.params)}`;
}

function placeOf({ [CASE]: _, ...params }: Settings): string {
  return Object.keys(params).length > 0 ? ` at ${describeParams(params)}` : "";
}

/** What a reader must know before quoting these changes. */
export function changeCaveats(result: Result, changes: readonly Change[]): string[] {
  const { confidence } = result.experiment;
  const tests = changes.filter(({ found }) => isNoisy(found)).length;
  const any = (wanted: Standing): boolean => changes.some(({ standing }) => standing === wanted);
  return [
    any("doubtful") &&
      `With ${tests} comparisons, a narrow pass may be chance: noise alone takes ${percent(1 - confidence, 6)} of them past their intervals.`,
    any("unknown") && "There is no comparison where either case lacks the value, or its estimate cannot be trusted.",
    changes.some(({ found }) => found.comparedByFormula) && `Nothing was simulated: ${formulasCompared(result)}.`,
  ].filter((caveat) => caveat !== false);
}

function formulasCompared(result: Result): string {
  const metrics = metricsToCompare(result);
  const values = result.points
    .flatMap(findingsOf)
    .flatMap(({ metric, found }) => (metrics.includes(metric) && found.analytic !== undefined ? found : []));
  const whose = values.some(({ expected }) => expected) ? "formulas, and your values where you gave any" : "formulas";
  const doubt = values.some(({ exact }) => !exact) ? ". The error of an approximation may outweigh a change" : "";
  return `this compares the ${whose}${doubt}`;
}
