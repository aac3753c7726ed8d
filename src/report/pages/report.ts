import { VERDICTS } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { metricEntries, type Result } from "../../run/results.js";
import type { TraceEvent } from "../../sim/network/trace.js";
import { drawFigures, type Figure, type Figures } from "../figures/figures.js";
import { Footnotes } from "../tables/footnotes.js";
import type { Section } from "../tables/section.js";
import { metricSections, stationSections } from "../tables/sections.js";
import { assumptionsOf } from "../wording/assumptions.js";
import { counted, describeError, percent } from "../wording/digits.js";
import { describeParams, describePlace, metricTitle, nameOf } from "../wording/labels.js";
import {
  isCompared,
  largestError,
  metricsToShow,
  notableSettings,
  VERDICT_MEANINGS,
  verdictCounts,
} from "../wording/summary.js";
import { type Content, type Markup, markup } from "./markup.js";
import { figureElement, listElement, page, tableElement, verdictBanner } from "./page.js";
import { repeatSection } from "./repeat.js";

const MAX_TABLE_ROWS = 500;
const MAX_LISTED_DISAGREEMENTS = 10;

/** report.html and the SVG of each figure in it, by file name. `trace` is of the first point. */
export async function reportFiles(result: Result, trace: readonly TraceEvent[] = []): Promise<Map<string, string>> {
  const figures = await drawFigures(result, trace);
  const { comparisons, timeline } = figures;
  const html = page(nameOf(result), [
    verdictSection(result),
    figureSection(figures),
    timeline && markup`<h2>Timeline</h2>\n<div class="scroll wide">${linkedFigure(timeline)}</div>\n`,
    modelSection(result),
    tableSection(result),
    repeatSection(result),
  ]);
  const drawn = timeline ? [...comparisons, timeline] : comparisons;
  return new Map([["report.html", html], ...drawn.map(({ file, svg }) => [file, svg] as const)]);
}

export function verdictSection(result: Result): Markup {
  const rejected = result.points.flatMap((point) =>
    metricEntries(point)
      .filter(([, { verdict }]) => verdict === "disagree")
      .map(([metric]) => describePlace(metric, point.params)),
  );
  const more = rejected.length - MAX_LISTED_DISAGREEMENTS;
  const compared = metricsToShow(result).filter((metric) => isCompared(result, metric));
  return verdictBanner(result.verdict, [
    markup`<p>${VERDICT_MEANINGS[result.verdict]} The run has ${counted(result.points.length, "point")}.</p>\n`,
    rejected.length > 0 &&
      markup`<p><b>Rejected:</b> ${rejected.slice(0, MAX_LISTED_DISAGREEMENTS).join("; ")}${more > 0 && `; and ${more} more`}.</p>\n`,
    compared.length > 0 && listElement(compared.map((metric) => outcomeOf(result, metric))),
  ]);
}

function outcomeOf(result: Result, metric: MetricName): Markup {
  const verdicts = verdictCounts(result, [metric]);
  const largest = largestError(result, metric);
  const error = largest && describePlace(describeError(largest.error), largest.params);
  return markup`<b>${metricTitle(metric, result.experiment)}:</b> ${verdicts}.${error && ` Largest model error: ${error}.`}`;
}

function linkedFigure({ file, svg, caption }: Figure): Markup {
  return figureElement(svg, markup`${caption} <a href="${file}">${file}</a>`);
}

function figureSection({ comparisons, leftOut }: Figures): Content {
  if (comparisons.length === 0) return false;
  return markup`<h2>Figures</h2>
<div class="gallery">${comparisons.map(linkedFigure)}</div>
${leftOut > 0 && markup`<p class="aside">${counted(leftOut, "more figure")} would not fit; results.csv has every point.</p>`}`;
}

export function modelSection(result: Result): Markup {
  const settings = describeParams({ kind: result.experiment.kind, ...notableSettings(result) });
  return markup`<h2>Assumptions</h2>\n${listElement(assumptionsOf(result))}<p><b>Settings:</b> ${settings}.</p>\n`;
}

export function tableSection(result: Result): Markup {
  const footnotes = new Footnotes();
  const sections = [...metricSections(result, metricsToShow(result), footnotes, "columns"), ...stationSections(result)];
  return markup`<h2>Numbers</h2>
<p class="aside">The model error is formula / simulated − 1, with its ${percent(result.experiment.confidence, 6)} interval in percentage points.
The detectable error is the smallest that the run would have caught 9 times in 10.</p>
${sections.map(foldedTable)}${footnotes.lines().map((note) => markup`<p class="aside">${note}</p>\n`)}`;
}

/** Open if it is the first or holds a rejection. */
function foldedTable({ heading, rows }: Section, index: number): Markup {
  const more = rows.length - 1 - MAX_TABLE_ROWS;
  const open = index === 0 || rows.some((row) => row.includes("disagree"));
  const shown = rows.slice(0, MAX_TABLE_ROWS + 1).map((row) => row.map(withVerdictColoured));
  return markup`<details${open && " open"}><summary>${heading}</summary>
${tableElement(shown)}
${more > 0 && markup`<p class="aside">${counted(more, "more row")} would not fit; results.json has them all.</p>`}
</details>\n`;
}

function withVerdictColoured(cell: string): Content {
  return VERDICTS.some((verdict) => verdict === cell) ? markup`<span class="${cell}">${cell}</span>` : cell;
}
