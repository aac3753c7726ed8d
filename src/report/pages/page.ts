import type { Verdict } from "../../compare/verdict.js";
import { type Content, Markup, markup } from "./markup.js";

/** The least height of the text in a figure. */
const LEGIBLE_PIXELS = 11;

export const STYLE = new Markup(`
body { margin: 0; color: #1c2127; background: #fff; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 68rem; margin: 0 auto; padding: 2rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { margin: 0 0 1rem; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 2.5rem 0 0.75rem; padding-bottom: 0.25rem; border-bottom: 1px solid #d8dde3; font-size: 1.2rem; }
p, li { max-width: 48rem; }
ul { padding-left: 1.25rem; }
a { color: #0b5cad; }
summary { margin: 0.5rem 0; font-weight: 600; cursor: pointer; }
pre { padding: 0.75rem 1rem; border-radius: 4px; background: #f4f6f8; font-size: 0.85rem; overflow-x: auto; }
figure { margin: 1rem 0 1.5rem; }
.picture svg { display: block; min-width: var(--legible); max-width: 100%; height: auto; mix-blend-mode: multiply; }
figcaption, .aside { max-width: 48rem; color: #525c68; font-size: 0.875rem; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 26rem), 1fr)); gap: 0 1.5rem; }
/* A shadow lies at each edge, and a white cover that scrolls with the content hides it where there is no more. */
.scroll { overflow-x: auto; background:
  linear-gradient(to right, #fff 50%, #fff0) left / 3rem 100% no-repeat local,
  linear-gradient(to left, #fff 50%, #fff0) right / 3rem 100% no-repeat local,
  linear-gradient(to right, #0005, #0000) left / 1rem 100% no-repeat,
  linear-gradient(to left, #0005, #0000) right / 1rem 100% no-repeat #fff; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 1rem 0.25rem 0; text-align: left; white-space: nowrap; }
th { border-bottom: 1px solid #1c2127; font-weight: 600; }
td { border-bottom: 1px solid #e8ebee; }
td:has(a) { min-width: 12rem; white-space: normal; }
td small { display: block; color: #525c68; white-space: normal; }
.verdict:last-child { position: sticky; right: 0; padding: 0.25rem 0.5rem; background: #f4f6f8; }
.banner { padding: 0.25rem 1rem; border-left: 4px solid; background: #f4f6f8; }
.banner h2 { margin: 0.5rem 0 0; border: 0; }
.banner p, .banner ul, .banner li { max-width: none; }
.banner p, .banner ul { margin: 0.5rem 0; color: #1c2127; }
.agree { color: #17692f; }
.approximate { color: #0b5cad; }
.inconclusive { color: #8a5a00; }
.disagree { color: #b3261e; }
.unchecked { color: #525c68; }
@media (max-width: 30rem) { body { font-size: 15px; } h1 { font-size: 1.35rem; } main { padding-top: 1rem; }
  .picture { margin-inline: -1rem; }
  .verdict:last-child { box-shadow: -0.5rem 0 0.5rem -0.25rem #0004; } }
@media print { figure, tr { break-inside: avoid; } }
`);

/** A whole page that needs no other file. Its policy forbids scripts and requests, should an escape ever fail. */
export function page(title: string, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
</body>
</html>
`.source;
}

/** The first row is the header. A wide table scrolls by itself, and the page does not. Its verdicts stay in view. */
export function tableElement([header, ...rows]: readonly (readonly Content[])[]): Markup {
  const classOf = (column: number): Content => header[column] === "verdict" && markup` class="verdict"`;
  return markup`<div class="scroll"><table>
<thead><tr>${header.map((cell, column) => markup`<th${classOf(column)}>${cell}</th>`)}</tr></thead>
<tbody>
${rows.map((row) => markup`<tr>${row.map((cell, column) => markup`<td${classOf(column)}>${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>\n`;
}

export function listElement(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
}

/** Shrinks as far as its text stays legible, and then scrolls. `svg` comes from `toSvg`, which has escaped that text. */
export function pictureElement(svg: string): Markup {
  const width = Number(/<svg[^>]* width="([\d.]+)"/.exec(svg)?.[1]);
  const sizes = new Set(Array.from(svg.matchAll(/<text[^>]* font-size="([\d.]+)px"/g), ([, size]) => Number(size)));
  const legible = Math.ceil((width * LEGIBLE_PIXELS) / Math.min(...sizes));
  return markup`<div class="scroll picture" style="--legible: ${legible}px">${new Markup(svg)}</div>`;
}

export function figureElement(svg: string, caption: Content): Markup {
  return markup`<figure>${pictureElement(svg)}<figcaption>${caption}</figcaption></figure>\n`;
}

export function verdictBanner(verdict: Verdict, body: Content): Markup {
  return markup`<section class="banner ${verdict}"><h2>Verdict: ${verdict}</h2>\n${body}</section>\n`;
}
