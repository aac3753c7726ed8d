import { VERDICTS } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { findingsOf, type Result } from "../../run/results.js";
import type { TraceEvent } from "../../sim/network/trace.js";
import { drawFigures, type Figures } from "../figures/figures.js";
import { type Figure, filesOf } from "../figures/svg.js";
import { contrastSummary } from "../tables/contrasts.js";
import { Footnotes } from "../tables/footnotes.js";
import { worstFirst } from "../tables/secondary-metrics.js";
import type { Section } from "../tables/section.js";
import { metricSections, ofGroups, stationSections } from "../tables/sections.js";
import { describeAccuracy, worstError } from "../wording/accuracy.js";
import { assumptionsOf } from "../wording/assumptions.js";
import { describeDefinitions, describeFormulas } from "../wording/definitions.js";
import { counted, percent } from "../wording/digits.js";
import { byGroup } from "../wording/groups.js";
import { describeParams, describePlace, metricTitle, nameOf } from "../wording/labels.js";
import { meaningOf } from "../wording/meaning.js";
import { describeCases, notableSettings } from "../wording/settings.js";
import { allEntriesOf, metricsToShow, verdictCounts } from "../wording/summary.js";
import { contrastSection } from "./contrasts.js";
import { DATA_FILES, linksTo } from "./links.js";
import { type Content, type Markup, markup } from "./markup.js";
import { figureElement, listElement, page, tableElement, verdictBanner } from "./page.js";
import { repeatSection } from "./repeat.js";
import { solutionSection } from "./solutions.js";

const MAX_TABLE_ROWS = 500;
const MAX_LISTED_DISAGREEMENTS = 10;

/**
 * report.html, curves.csv, and the SVG and the Vega-Lite source of each figure, by file name. `trace` is of the first point.
 * A `listed` report has an index in the folder above.
 */
export async function reportFiles(
  result: Result,
  trace: readonly TraceEvent[] = [],
  listed = false,
): Promise<Map<string, string>> {
  const figures = await drawFigures(result, trace);
  const { comparisons, timeline, map } = figures;
  const html = page(nameOf(result), [
    linksTo([...DATA_FILES, "curves.csv"], listed),
    solutionSection(result),
    contrastSection(result),
    verdictSection(result),
    figureSection(figures),
    map && markup`<h2>Map</h2>\n<div class="gallery">${linkedFigure(map)}</div>\n`,
    timeline && markup`<h2>Timeline</h2>\n${linkedFigure(timeline)}`,
    modelSection(result),
    tableSection(result),
    repeatSection(result),
  ]);
  const drawn = [...comparisons, map, timeline].filter((figure) => figure !== undefined);
  return new Map([["report.html", html], ["curves.csv", figures.curves], ...drawn.flatMap(filesOf)]);
}

export function verdictSection(result: Result): Markup {
  const rejected = result.points.flatMap((point) =>
    [{ name: "the solution", found: point.solution }, ...findingsOf(point)]
      .filter(({ found }) => found?.verdict === "disagree")
      .map(({ name }) => describePlace(name, point.params)),
  );
  const more = rejected.length - MAX_LISTED_DISAGREEMENTS;
  const [compared, worst] = [worstFirst(result, metricsToShow(result)), worstError(result)];
  return verdictBanner(result.verdict, [
    worst && markup`<p><b>Worst model error:</b> ${worst}.</p>\n`,
    markup`<p>${meaningOf(result.verdict, [result])} The run has ${counted(result.points.length, "point")}.</p>\n`,
    rejected.length > 0 &&
      markup`<p><b>Rejected:</b> ${rejected.slice(0, MAX_LISTED_DISAGREEMENTS).join("; ")}${more > 0 && `; and ${more} more`}.</p>\n`,
    compared.length > 0 && listElement(compared.map((metric) => outcomeOf(result, metric))),
  ]);
}

function outcomeOf(result: Result, metric: MetricName): Markup {
  const verdicts = verdictCounts(result, [metric]);
  const error = describeAccuracy(allEntriesOf(result, metric));
  return markup`<b>${metricTitle(metric, result.experiment)}:</b> ${verdicts}${error && `; ${error}`}.`;
}

function linkedFigure(figure: Figure): Markup {
  const links = filesOf(figure).map(([file]) => markup` <a href="${file}">${file}</a>`);
  return figureElement(figure.svg, markup`${figure.caption}${links}`);
}

function figureSection({ comparisons, leftOut }: Figures): Content {
  if (comparisons.length === 0) return false;
  return markup`<h2>Figures</h2>
<div class="gallery">${comparisons.map(linkedFigure)}</div>
${leftOut > 0 && markup`<p class="aside">${counted(leftOut, "more figure")} would not fit; results.csv has every point.</p>`}`;
}

export function modelSection(result: Result): Markup {
  const settings = describeParams({ kind: result.experiment.kind, ...notableSettings(result) });
  const texts = (heading: string, lines: readonly string[]): Content =>
    lines.length > 0 &&
    markup`<p><b>${heading}:</b></p>\n${listElement(lines.map((line) => markup`<code>${line}</code>`))}`;
  return markup`<h2>Assumptions</h2>
${listElement(assumptionsOf(result))}<p><b>Settings:</b> ${settings}.</p>
${texts("Cases", describeCases(result))}${texts("Let", describeDefinitions(result))}${texts("Your formula", describeFormulas(result))}`;
}

export function tableSection(result: Result): Markup {
  const footnotes = new Footnotes();
  const tablesOf = (view: Result): Section[] => metricSections(view, metricsToShow(view), footnotes, "columns");
  const sections = [
    ...(contrastSummary(result)?.tables ?? []),
    ...tablesOf(result),
    ...byGroup(result).flatMap(tablesOf).map(ofGroups),
    ...stationSections(result),
  ];
  const hasUsers = result.points.some((point) => findingsOf(point).some(({ found }) => found.expected));
  return markup`<h2>Numbers</h2>
<p class="aside">The model error is formula / simulated − 1, with its ${percent(result.experiment.confidence, 6)} interval in percentage points.${hasUsers && " Where you gave a value, it is the error of yours."}
The bound is the error that an approximation is known to stay within. The detectable error is the smallest that the run would have caught 9 times in 10.</p>
${sections.map(foldedTable)}${footnotes.lines().map((note) => markup`<p class="aside">${note}</p>\n`)}`;
}

/** Open if it is the first or holds a rejection. */
function foldedTable({ heading, rows, legend }: Section, index: number): Markup {
  const more = rows.length - 1 - MAX_TABLE_ROWS;
  const open = index === 0 || rows.some((row) => row.includes("disagree"));
  const shown = rows.slice(0, MAX_TABLE_ROWS + 1).map((row) => row.map(withVerdictColoured));
  return markup`<details${open && " open"}><summary>${heading}</summary>
${tableElement(shown)}${legend && markup`<p class="aside">${legend}</p>`}
${more > 0 && markup`<p class="aside">${counted(more, "more row")} would not fit; results.json has them all.</p>`}
</details>\n`;
}

function withVerdictColoured(cell: string): Content {
  return VERDICTS.some((verdict) => verdict === cell) ? markup`<span class="${cell}">${cell}</span>` : cell;
}
