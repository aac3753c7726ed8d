import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { empiricalOf } from "../../fit/checks/empirical.js";
import { shortlist } from "../../fit/checks/recommendation.js";
import type { FileFit, Outcome } from "../../fit/files/file.js";
import type { Measurement } from "../../fit/readings/measurement.js";
import { InputError, quote } from "../../model/errors.js";
import { drawFigure, type Figure, filesOf } from "../figures/svg.js";
import { type Markup, markup } from "../pages/markup.js";
import { figureElement, listElement, page, tableElement } from "../pages/page.js";
import { cdfSpec, histogramSpec } from "./figures.js";
import {
  conclusion,
  describeReadings,
  describeRefusal,
  familyNotes,
  fitJson,
  parameterRows,
  rankingRows,
} from "./table.js";

/** More curves than this could not be told apart. */
const MAX_CURVES = 6;

/** Writes report.html, its figures and fit.json into `folder`. The figures of groups are numbered. */
export async function writeFitReport(
  folder: string,
  outcomes: readonly Outcome[],
  by: string | undefined,
): Promise<void> {
  const files = [["fit.json", fitJson(outcomes, by)]];
  const sections: Markup[] = [];
  let file = "";
  for (const [index, outcome] of outcomes.entries()) {
    if (!("result" in outcome)) {
      sections.push(markup`<p>${describeRefusal(outcome)}</p>`);
      continue;
    }
    const figures = await figuresOf(outcome.result, outcome.measurement, by === undefined ? "" : `-${index + 1}`);
    files.push(...figures.flatMap(filesOf));
    sections.push(section(outcome.result, figures));
    ({ file } = outcome.result.source);
  }
  files.push(["report.html", page(`Fading fit of ${basename(file)}`, markup`${sections}`)]);
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`the folder ${quote(folder)} cannot be written (${code}); give --out another one`);
  }
}

async function figuresOf({ fits, readings }: FileFit, measurement: Measurement, suffix: string): Promise<Figure[]> {
  const empirical = empiricalOf(measurement);
  const shown = [...new Set([...shortlist(fits, readings), ...fits])].slice(0, MAX_CURVES);
  return [
    await drawFigure(
      `histogram${suffix}`,
      histogramSpec(shown, empirical),
      "The readings (bars) and the best fitted densities.",
    ),
    await drawFigure(
      `cdf${suffix}`,
      cdfSpec(shown, empirical),
      "The measured CDF (points) and the fitted ones. Deep fades, which cause outages, are on the left.",
    ),
  ];
}

function section(result: FileFit, figures: readonly Figure[]): Markup {
  const [advice, fading] = conclusion(result);
  const warnings = result.warnings.map(({ message }) => markup`<p><b>Warning:</b> ${message}.</p>`);
  return markup`${result.group !== undefined && markup`<h2>Group ${quote(result.group)}</h2>`}
${warnings.length > 0 && markup`<div class="banner ${advice ? "inconclusive" : "disagree"}">${warnings}</div>`}
${listElement(describeReadings(result))}
${advice && markup`<p>${advice}</p><pre>${fading.trim()}</pre>`}
<h2>Ranking</h2>
${tableElement(rankingRows(result))}
<p class="aside">Families within about 2 of the best BIC fit equally well. The test of fit allows for the estimated
parameters. The CDF error is the largest gap between the fitted and the measured CDF.</p>
<h2>Figures</h2>
${figures.map(({ svg, caption }) => figureElement(svg, caption))}
<h2>Parameters</h2>
${tableElement(parameterRows(result))}
${listElement(familyNotes(result))}`;
}
