import { VERDICTS, type Verdict } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { solveOf } from "../../run/solve/solution.js";
import { worstError } from "../wording/accuracy.js";
import { describeDefinitions, describeFormulas } from "../wording/definitions.js";
import { byGroup } from "../wording/groups.js";
import { describeParams, nameOf } from "../wording/labels.js";
import { meaningOf } from "../wording/meaning.js";
import { describeCases, notableSettings } from "../wording/settings.js";
import { chosenMetrics, entriesOf, metricsToShow, verdictCounts } from "../wording/summary.js";
import { alignColumns } from "./columns.js";
import { type ContrastSummary, contrastSummary } from "./contrasts.js";
import { Footnotes } from "./footnotes.js";
import { secondarySection } from "./secondary-metrics.js";
import type { Section } from "./section.js";
import { metricSections, ofGroups, stationSections } from "./sections.js";
import { type SolutionSummary, solutionSummary } from "./solutions.js";

const LINE_WIDTH = 100;
/** With more metrics than this, a table for each would scroll the first one out of sight. */
const MAX_TABLES = 3;
const INDENT = "  ";

/** ANSI codes. */
const STYLES = { bold: 1, faint: 2, disagree: 31, agree: 32, inconclusive: 33, approximate: 36, unchecked: 2 };
const TRAILING_VERDICT = new RegExp(`(?<= )(${VERDICTS.join("|")})(?=$|  | \\[)`);

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** A result as text for a terminal. The verdict comes last, where it stays in view. */
export function resultTable(result: Result, colour: boolean): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const footnotes = new Footnotes();
  const worst = worstError(result);
  const solutions = solutionSummary(result, footnotes);
  const contrasts = contrastSummary(result);
  const sections = [
    ...(contrasts?.tables ?? []),
    ...sectionsOf(result, footnotes),
    ...byGroup(result).flatMap((groups) => sectionsOf(groups, footnotes).map(ofGroups)),
    ...stationSections(result),
  ];
  const paragraphs = [
    [paint("bold", nameOf(result)), ...settingsLines(result).map((line) => paint("faint", line))],
    solutions ? solutionLines(solutions, paint) : [],
    contrasts ? summaryLines(contrasts, paint) : [],
    ...sections.map((section) => sectionLines(section, paint)),
    footnotes.lines().flatMap((note) => wrap(note.split(" "))),
    [
      `Verdict: ${paint(result.verdict, result.verdict)} (${verdictCounts(result)})`,
      ...(worst ? wrap(`Worst model error: ${worst}.`.split(" ")) : []),
      ...wrap(meaningOf(result.verdict, [result]).split(" ")).map((line) => paint("faint", line)),
    ],
  ];
  const filled = paragraphs.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function sectionsOf(result: Result, footnotes: Footnotes): Section[] {
  const metrics = metricsToShow(result);
  const minor = minorMetrics(result, metrics);
  const major = metrics.filter((metric) => !minor.includes(metric));
  return [
    ...metricSections(result, major, footnotes, "remark"),
    ...(minor.length > 0 ? [secondarySection(result, minor, footnotes)] : []),
  ];
}

/** Those that can share one table: never the first, one that is rejected, or one that the user chose, checks or solves for. */
function minorMetrics(result: Result, metrics: readonly MetricName[]): MetricName[] {
  if (chosenMetrics(result) || result.points.length === 1 || metrics.length <= MAX_TABLES) return [];
  const matters = (metric: MetricName): boolean =>
    entriesOf(result, metric).some(({ found }) => found.verdict === "disagree" || found.expected || found.tolerance);
  return metrics.slice(1).filter((metric) => !matters(metric) && metric !== solveOf(result)?.metric);
}

function settingsLines(result: Result): string[] {
  const settings = Object.entries({ kind: result.experiment.kind, ...notableSettings(result) });
  const listed = (items: readonly string[]): string[] =>
    items.map((item, i) => (i < items.length - 1 ? `${item},` : item));
  const definitions = describeDefinitions(result);
  return [
    ...wrap(listed(settings.map(([key, value]) => describeParams({ [key]: value })))),
    ...(definitions.length > 0 ? wrap(["let", ...listed(definitions)]) : []),
    ...describeCases(result).flatMap((line) => wrap(`case ${line}`.split(" "))),
    ...describeFormulas(result).flatMap((formula) => wrap(`your formula: ${formula}`.split(" "))),
  ];
}

function solutionLines(summary: SolutionSummary, paint: Paint): string[] {
  const { heading, rows, caveats } = summary;
  return rows ? sectionLines({ heading, rows, remarks: caveats }, paint) : summaryLines(summary, paint);
}

function summaryLines({ heading, sentences, caveats }: ContrastSummary | SolutionSummary, paint: Paint): string[] {
  const indented = (text: string): string[] => wrap(text.split(" ")).map((line) => INDENT + line);
  return [
    paint("bold", heading),
    ...sentences.flatMap(indented),
    ...caveats.flatMap(indented).map((line) => paint("faint", line)),
  ];
}

function sectionLines({ heading, rows, legend, remarks = [] }: Section, paint: Paint): string[] {
  const [header, ...body] = alignColumns(rows).map((line) => INDENT + line);
  // Colour goes on after the alignment, since its codes take no room.
  const painted = body.map((line) => line.replace(TRAILING_VERDICT, (verdict) => paint(verdict as Verdict, verdict)));
  return [
    paint("bold", heading),
    paint("faint", header),
    ...painted,
    ...(legend ? [paint("faint", INDENT + legend)] : []),
    ...remarks.flatMap((remark) => wrap(remark.split(" "))).map((line) => paint("faint", INDENT + line)),
  ];
}

/** Breaks lines between the pieces, never inside one. */
function wrap([first, ...rest]: readonly string[]): string[] {
  const lines = [first];
  for (const piece of rest) {
    if (lines[lines.length - 1].length + piece.length < LINE_WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(INDENT + piece);
  }
  return lines;
}
