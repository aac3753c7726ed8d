import { stringify } from "yaml";
import { metricEntries, type Result } from "../run/results.js";
import type { TraceEvent } from "../sim/mac/trace.js";
import { assumptionsOf } from "./assumptions.js";
import { counted, describeError, percent } from "./digits.js";
import { drawFigures, type Figure, type Figures } from "./figures/figures.js";
import { toJson } from "./json.js";
import { describeParams, describePlace, nameOf } from "./labels.js";
import { type Content, type Markup, markup } from "./markup.js";
import { figureElement, listElement, page, tableElement, verdictBanner } from "./page.js";
import { type Section, tabulate } from "./sections.js";
import { largestError, notableSettings, VERDICT_MEANINGS, verdictCounts } from "./summary.js";

const MAX_TABLE_ROWS = 500;
const MAX_LISTED_DISAGREEMENTS = 10;

/** report.html and the SVG of each figure in it, by file name. `trace` is of the first point. */
export async function reportFiles(given: Result, trace: readonly TraceEvent[] = []): Promise<Map<string, string>> {
  const result = withInfinities(given);
  const figures = await drawFigures(result, trace);
  const { comparisons, timeline } = figures;
  const html = page(nameOf(result), [
    verdictSection(result),
    figureSection(figures),
    timeline && markup`<h2>Timeline</h2>\n${linkedFigure(timeline)}`,
    modelSection(result),
    tableSection(result),
    repeatSection(result),
  ]);
  const drawn = timeline ? [...comparisons, timeline] : comparisons;
  return new Map([["report.html", html], ...drawn.map(({ file, svg }) => [file, svg] as const)]);
}

/** A result that was read from JSON has its infinities as text. */
function withInfinities(result: Result): Result {
  const revive = (_: string, value: unknown): unknown => (value === "Infinity" ? Infinity : value);
  return { ...result, points: JSON.parse(toJson(result.points), revive) };
}

function verdictSection(result: Result): Markup {
  const largest = largestError(result);
  const rejected = result.points.flatMap((point) =>
    metricEntries(point)
      .filter(([, { verdict }]) => verdict === "disagree")
      .map(([metric]) => describePlace(metric, point.params)),
  );
  const more = rejected.length - MAX_LISTED_DISAGREEMENTS;
  return verdictBanner(result.verdict, [
    `${VERDICT_MEANINGS[result.verdict]} Over ${counted(result.points.length, "point")}: ${verdictCounts(result)}.`,
    rejected.length > 0 &&
      `Rejected: ${rejected.slice(0, MAX_LISTED_DISAGREEMENTS).join("; ")}${more > 0 ? `; and ${more} more` : ""}.`,
    largest !== undefined &&
      `The largest error measured is ${describeError(largest.error)}, in ${describePlace(largest.metric, largest.params)}.`,
  ]);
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

function modelSection(result: Result): Markup {
  const settings = describeParams({ kind: result.experiment.kind, ...notableSettings(result) });
  return markup`<h2>Assumptions</h2>\n${listElement(assumptionsOf(result))}<p>Settings: ${settings}.</p>\n`;
}

function tableSection(result: Result): Markup {
  const { sections, footnotes } = tabulate(result);
  return markup`<h2>Numbers</h2>
<p class="aside">The model error is formula / simulated − 1, with its ${percent(result.experiment.confidence, 6)} interval.
The detectable error is the smallest that the run would have caught 9 times in 10.</p>
${sections.map(foldedTable)}${footnotes.map((note) => markup`<p class="aside">${note}</p>\n`)}`;
}

function foldedTable({ heading, rows }: Section, index: number): Markup {
  const more = rows.length - 1 - MAX_TABLE_ROWS;
  return markup`<details${index === 0 && " open"}><summary>${heading}</summary>
${tableElement(rows.slice(0, MAX_TABLE_ROWS + 1))}
${more > 0 && markup`<p class="aside">${counted(more, "more row")} would not fit; results.json has them all.</p>`}
</details>\n`;
}

function repeatSection({ experiment, version, run }: Result): Markup {
  return markup`<h2>To repeat this run</h2>
<p>Save the text below as experiment.yaml and run <code>fadesim run experiment.yaml --out report</code> with fadesim
${version}. It gives the same numbers on any number of workers. Power ratios are written linear here.</p>
<pre>${stringify(experiment, { collectionStyle: "block", aliasDuplicateObjects: false })}</pre>
<p class="aside">Started ${run.started}; took ${run.seconds} s on ${counted(run.workers, "worker")} with Node ${run.node}.</p>\n`;
}
