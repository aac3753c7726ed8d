import { sha256 } from "@noble/hashes/sha2.js";
import { Markup, markup } from "../report/pages/markup.js";
import { STYLE } from "../report/pages/page.js";
import { VERSION } from "../version.js";
import { CONTENTS_ID, type Contents, type Example, type ExampleGroup } from "./contents.js";

/** What `npm run build` makes of the folders `page` and `worker`. */
export interface Bundle {
  readonly script: string;
  readonly style: string;
  readonly worker: string;
  /** The licences of all that is in the two scripts. */
  readonly notices: string;
}

/** No request, no eval, and no script but this one and the workers that it starts. */
function policy(script: string): string {
  const hash = btoa(String.fromCharCode(...sha256(new TextEncoder().encode(script))));
  const allowed = `script-src 'sha256-${hash}'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  return `default-src 'none'; ${allowed}; base-uri 'none'; form-action 'none'`;
}

/** Only a `<` could end a script element early, and JSON can do without it. */
function embedded(contents: Contents): Markup {
  return new Markup(JSON.stringify(contents).replaceAll("<", "\\u003c"));
}

const DOWNLOADS = ["yaml", "csv", "json", "svg"];

function downloadButton(type: string): Markup {
  return markup`<button id="${type}" aria-label="Download ${type.toUpperCase()}">↓ ${type.toUpperCase()}</button>`;
}

/** The whole playground as one HTML text. */
export function playgroundPage(bundle: Bundle, opening: Example, groups: readonly ExampleGroup[]): string {
  const { script, style, worker, notices } = bundle;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy(script)}">
<link rel="icon" href="data:,">
<title>${opening.title}</title>
<style>${STYLE}${new Markup(style)}</style>
</head>
<body>
<header>
<p><b>fadesim</b> playground</p>
<select id="examples" aria-label="Examples"></select>
<div class="actions">
<button id="share">Copy link</button>
${DOWNLOADS.map(downloadButton)}
</div>
</header>
<main>
<section id="stage" aria-label="Results">
<h1 id="title">${opening.title}</h1>
<noscript><p>The playground needs JavaScript.</p></noscript>
<div class="status">
<button id="run">Stop</button>
<p><span id="status" role="status"></span> <span id="counts"></span></p>
<select id="figures" aria-label="Figure" hidden></select>
</div>
<progress id="progress" value="0" aria-label="Progress"></progress>
<figure>
<div id="figure" role="application" tabindex="0" aria-label="Results as a figure. The arrow keys read its markers." aria-describedby="caption"></div>
<div id="tip" role="status"></div>
<figcaption id="caption"></figcaption></figure>
</section>
<section id="settings" aria-label="Settings">
<fieldset id="controls"></fieldset>
<h2>Experiment</h2>
<div id="editor"></div>
<ul id="problems" aria-label="Problems" aria-live="polite"></ul>
</section>
<section id="report" aria-label="Report"></section>
</main>
<footer><details><summary>fadesim ${VERSION} runs in this page and sends nothing anywhere. Licences</summary><pre>${notices}</pre></details></footer>
<script type="application/json" id="${CONTENTS_ID}">${embedded({ opening, groups, worker })}</script>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}
