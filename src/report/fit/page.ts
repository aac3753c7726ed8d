import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { empiricalOf } from "../../fit/checks/empirical.js";
import type { FileFit } from "../../fit/readings/file.js";
import { InputError, quote } from "../../model/errors.js";
import { toJson } from "../data/json.js";
import { toSvg } from "../figures/svg.js";
import { markup } from "../pages/markup.js";
import { figureElement, listElement, page, tableElement } from "../pages/page.js";
import { cdfSpec, histogramSpec } from "./figures.js";
import { conclusion, describeReadings, familyNotes, parameterRows, rankingRows } from "./table.js";

/** Writes report.html, its two figures and fit.json into `folder`. */
export async function writeFitReport(folder: string, result: FileFit, readings: ArrayLike<number>): Promise<void> {
  const empirical = empiricalOf(readings, { unit: result.unit, window: result.window ?? undefined });
  const histogram = await toSvg(histogramSpec(result.fits, empirical));
  const cdf = await toSvg(cdfSpec(result.fits, empirical));
  const files = {
    "fit.json": toJson(result),
    "histogram.svg": histogram,
    "cdf.svg": cdf,
    "report.html": fitPage(result, histogram, cdf),
  };
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`the folder ${quote(folder)} cannot be written (${code}); give --out another one`);
  }
}

function fitPage(result: FileFit, histogram: string, cdf: string): string {
  const [advice, fading] = conclusion(result);
  const warnings = result.warnings.map(({ message }) => markup`<p><b>Warning:</b> ${message}.</p>`);
  return page(
    `Fading fit of ${basename(result.source.file)}`,
    markup`${warnings.length > 0 && markup`<div class="banner ${advice ? "inconclusive" : "disagree"}">${warnings}</div>`}
${listElement(describeReadings(result))}
${advice && markup`<p>${advice}</p><pre>${fading.trim()}</pre>`}
<h2>Ranking</h2>
${tableElement(rankingRows(result))}
<p class="aside">Families within about 2 of the best AIC fit equally well. The test of fit allows for the estimated
parameters. The CDF error is the largest gap between the fitted and the measured CDF.</p>
<h2>Figures</h2>
${figureElement(histogram, "The readings (bars) and the fitted densities.")}
${figureElement(cdf, "The measured CDF (points) and the fitted ones. Deep fades, which cause outages, are on the left.")}
<h2>Parameters</h2>
${tableElement(parameterRows(result))}
${listElement(familyNotes(result))}`,
  );
}
