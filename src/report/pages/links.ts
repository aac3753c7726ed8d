import { type Markup, markup } from "./markup.js";

/** They lie beside every report and every index. */
export const DATA_FILES = ["results.csv", "results.json"];

/** The line under a page's title: the way back to the index, if it is `listed` in one, and the files beside it. */
export function linksTo(files: readonly string[], listed = false): Markup {
  const back = listed && markup`<a href="../index.html">← All experiments</a> · `;
  const links = files.map((file, index) => markup`${index > 0 && ", "}<a href="${file}">${file}</a>`);
  return markup`<nav><p class="aside">${back}Data: ${links}</p></nav>\n`;
}

/** From an index to the report in one of its folders. */
export function reportAddress(folder: string): string {
  return `./${folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
}
