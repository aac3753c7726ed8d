import { CONTENTS_ID, type Contents, type Example } from "../contents.js";
import { Controls } from "./controls.js";
import { byId, download, element } from "./dom.js";
import { Editor } from "./editor.js";
import { goToAddress, keepInAddress, type Linked, linkTo, readAddress } from "./link.js";
import { Runner } from "./runner.js";
import { Stage } from "./stage.js";

/** A half-typed line is no mistake yet. */
const TYPING_PAUSE_MS = 250;
const NOTICE_MS = 2500;
const MEDIA_TYPES = { yaml: "application/yaml", csv: "text/csv", json: "application/json", svg: "image/svg+xml" };

const { opening, groups, worker }: Contents = JSON.parse(byId(CONTENTS_ID).textContent ?? "");
const shipped = groups.flatMap(({ examples }) => examples);
const own = shipped.some(({ text }) => text === opening.text) ? [] : [opening];
/** In the order of the menu, and with line ends as the editor gives them back. */
const offered = [...own, ...shipped].map((example) => ({ ...example, text: example.text.replace(/\r\n?/g, "\n") }));
const menu = byId<HTMLSelectElement>("examples");
let typing: number | undefined;

const stage: Stage = new Stage(() => {
  keepInAddress(onShow());
  void runner.redraw();
});
const editor: Editor = new Editor(() => {
  runner.stop("formulas");
  controls.reset();
  clearTimeout(typing);
  typing = window.setTimeout(run, TYPING_PAUSE_MS);
  keepInAddress(onShow());
});
const controls = new Controls(worker, editor, (text) => {
  editor.text = text;
  run();
});
const runner = new Runner(worker, stage, controls, (problems) => editor.show(problems));

function onShow(): Linked {
  return { text: editor.text, figure: stage.wanted };
}

/** Sets the menu to the example that the editor holds unchanged, if any, and returns it. */
function markExample(): Example | undefined {
  const index = offered.findIndex(({ text }) => text === editor.text);
  menu.selectedIndex = 1 + index;
  return offered[index];
}

function run(): void {
  clearTimeout(typing);
  markExample();
  void runner.start(editor.text);
  keepInAddress(onShow());
}

/** A text is trusted if it is one that the page came with. */
function load(linked: Linked | "incomplete" = { text: opening.text, figure: "" }): void {
  clearTimeout(typing);
  editor.open(linked === "incomplete" ? "" : linked.text);
  const example = markExample();
  stage.title = example?.title ?? "An experiment from a link";
  controls.clear();
  if (linked === "incomplete") runner.refuse();
  else void runner.load({ ...linked, text: editor.text }, example !== undefined);
}

/** An edited example keeps its name for as long as it keeps its title. No name comes from a link. */
function nameOfDownloads(): string {
  const titleLine = (text: string): string => text.match(/^title:.*/m)?.[0] ?? text;
  return offered.find(({ text }) => titleLine(text) === titleLine(editor.text))?.name ?? "experiment";
}

async function save(type: keyof typeof MEDIA_TYPES): Promise<void> {
  const name = nameOfDownloads();
  const figure = stage.current?.figure;
  if (type === "svg") return figure && download(`${name}-${figure.name}.svg`, MEDIA_TYPES.svg, figure.svg);
  download(`${name}.${type}`, MEDIA_TYPES[type], type === "yaml" ? editor.text : await runner.file(type));
}

async function share(button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(linkTo(onShow()));
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy link"), NOTICE_MS);
  } catch {
    // A page on a plain http host has no clipboard.
    prompt("Copy this link:", linkTo(onShow()));
  }
}

const optionsOf = (examples: readonly Example[]) => examples.map(({ title }) => new Option(title));
menu.append(
  element("option", { disabled: true }, "Examples…"),
  ...optionsOf(own),
  ...groups.map(({ heading, examples }) => element("optgroup", { label: heading }, ...optionsOf(examples))),
);
menu.onchange = () => {
  const linked = { text: offered[menu.selectedIndex - 1].text, figure: "" };
  goToAddress(linked);
  load(linked);
};
// A press takes the focus from a box, whose new value starts a run and turns Run into Stop before the click.
let pressedWhileRunning = false;
byId("run").onpointerdown = () => {
  pressedWhileRunning = stage.running;
};
byId("run").onclick = ({ detail: clicks }) => {
  const meansStop = clicks > 0 ? pressedWhileRunning : stage.running;
  if (!meansStop) return run();
  clearTimeout(typing);
  if (stage.running) runner.stop("stopped");
};
byId("share").onclick = () => share(byId("share"));
for (const type of ["yaml", "csv", "json", "svg"] as const) byId(type).onclick = () => save(type);
addEventListener("hashchange", () => load(readAddress()));
load(readAddress());
