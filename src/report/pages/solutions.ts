import type { Result } from "../../run/results.js";
import { Footnotes } from "../tables/footnotes.js";
import { solutionSummary } from "../tables/solutions.js";
import { counted } from "../wording/digits.js";
import { type Content, markup } from "./markup.js";
import { tableElement } from "./page.js";

/** More would push the figure far down the page. */
const MAX_ROWS = 100;

/** The answer to `solve`, in words and numbers. */
export function solutionSection(result: Result): Content {
  const footnotes = new Footnotes();
  const summary = solutionSummary({ ...result, points: result.points.slice(0, MAX_ROWS) }, footnotes);
  if (!summary) return false;
  const { heading, sentences, rows, caveats } = summary;
  const more = result.points.length - MAX_ROWS;
  const rest = more > 0 ? [`${counted(more, "more row")} would not fit; results.csv has them all.`] : [];
  const asides = [...rest, ...footnotes.lines(), ...caveats].map((text) => markup`<p class="aside">${text}</p>\n`);
  return markup`<h2>${heading}</h2>
${sentences.map((sentence) => markup`<p>${sentence}</p>\n`)}${rows && tableElement(rows)}${asides}`;
}
