import { VERDICTS, type Verdict } from "../../compare/verdict.js";
import { kindSpec, type MetricName } from "../../model/kinds/registry.js";
import type { Result } from "../../run/results.js";
import { worstError } from "../wording/accuracy.js";
import { describeDefinitions, describeFormulas } from "../wording/definitions.js";
import { byGroup, GROUP } from "../wording/groups.js";
import { describeParams, nameOf } from "../wording/labels.js";
import { meaningOf } from "../wording/meaning.js";
import { entriesOf, metricsToShow, notableSettings, verdictCounts } from "../wording/summary.js";
import { alignColumns } from "./columns.js";
import { Footnotes } from "./footnotes.js";
import { secondarySection } from "./secondary-metrics.js";
import type { Section } from "./section.js";
import { metricSections, ofGroups, stationSections } from "./sections.js";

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
  const sections = [
    ...sectionsOf(result, footnotes),
    ...byGroup(result).flatMap((groups) => sectionsOf(groups, footnotes).map(ofGroups)),
    ...stationSections(result),
  ];
  const paragraphs = [
    [paint("bold", nameOf(result)), ...settingsLines(result).map((line) => paint("faint", line))],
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

/** Those that can share one table: never the first, one that is rejected, or one that the user asked to have judged. */
function minorMetrics(result: Result, metrics: readonly MetricName[]): MetricName[] {
  if (result.points.length === 1 || metrics.length <= MAX_TABLES) return [];
  const matters = (metric: MetricName): boolean =>
    entriesOf(result, metric).some(({ found }) => found.verdict === "disagree" || found.expected || found.tolerance);
  // Stations at unlike rates are compared in Mb/s.
  const mixesRates = (metric: MetricName): boolean =>
    !!kindSpec(result.experiment.kind).metrics[metric].scaledBy && GROUP in result.points[0].params;
  return metrics.slice(1).filter((metric) => !matters(metric) && !mixesRates(metric));
}

function settingsLines(result: Result): string[] {
  const settings = Object.entries({ kind: result.experiment.kind, ...notableSettings(result) });
  const listed = (items: readonly string[]): string[] =>
    items.map((item, i) => (i < items.length - 1 ? `${item},` : item));
  const definitions = describeDefinitions(result);
  return [
    ...wrap(listed(settings.map(([key, value]) => describeParams({ [key]: value })))),
    ...(definitions.length > 0 ? wrap(["let", ...listed(definitions)]) : []),
    ...describeFormulas(result).flatMap((formula) => wrap(`your formula: ${formula}`.split(" "))),
  ];
}

function sectionLines({ heading, rows, remarks = [] }: Section, paint: Paint): string[] {
  const [header, ...body] = alignColumns(rows).map((line) => INDENT + line);
  // Colour goes on after the alignment, since its codes take no room.
  const painted = body.map((line) => line.replace(TRAILING_VERDICT, (verdict) => paint(verdict as Verdict, verdict)));
  return [
    paint("bold", heading),
    paint("faint", header),
    ...painted,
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
