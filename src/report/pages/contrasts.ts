import type { Result } from "../../run/results.js";
import { contrastSummary } from "../tables/contrasts.js";
import { type Content, markup } from "./markup.js";
import { listElement } from "./page.js";

/** The answer to `against`, in words. */
export function contrastSection(result: Result): Content {
  const summary = contrastSummary(result);
  if (!summary) return false;
  return markup`<h2>${summary.heading}</h2>
${listElement(summary.sentences)}${summary.caveats.map((caveat) => markup`<p class="aside">${caveat}</p>\n`)}`;
}
