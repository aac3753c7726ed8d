import { withValue } from "../../input/text/edit.js";
import { CONTENTS_ID, type Contents } from "../contents.js";
import { Controls } from "./controls.js";
import { byId, download } from "./dom.js";
import { Editor } from "./editor.js";
import { keepInAddress, leaveInHistory, linkedText, linkTo, onNewLink } from "./link.js";
import { Runner } from "./runner.js";
import { Stage } from "./stage.js";

/** A half-typed line is no mistake yet. */
const TYPING_PAUSE_MS = 250;
const NOTICE_MS = 2500;
const MEDIA_TYPES = { yaml: "application/yaml", csv: "text/csv", json: "application/json", svg: "image/svg+xml" };

const { opening, examples, worker }: Contents = JSON.parse(byId(CONTENTS_ID).textContent ?? "");
const offered = examples.some(({ text }) => text === opening.text) ? examples : [opening, ...examples];
const menu = byId<HTMLSelectElement>("examples");
/** Of downloads. It never comes from a link. */
let name = opening.name;
let typing: number | undefined;

const stage: Stage = new Stage(() => runner.redraw());
const controls = new Controls((path, value) => {
  editor.text = withValue(editor.text, path, value);
  run();
});
const editor: Editor = new Editor(() => {
  runner.stop("formulas");
  controls.reset();
  clearTimeout(typing);
  typing = window.setTimeout(run, TYPING_PAUSE_MS);
});
const runner = new Runner(worker, stage, controls, (problems) => editor.show(problems));

function run(): void {
  clearTimeout(typing);
  menu.selectedIndex = 1 + offered.findIndex(({ text }) => text === editor.text);
  keepInAddress(editor.text);
  void runner.start(editor.text);
}

/** A text is trusted if it is one that the page came with. */
function load(text: string): void {
  const index = offered.findIndex((example) => example.text === text);
  clearTimeout(typing);
  menu.selectedIndex = 1 + index;
  name = offered[index]?.name ?? "experiment";
  stage.title = offered[index]?.title ?? "An experiment from a link";
  editor.text = text;
  editor.show([]);
  controls.show([]);
  controls.reset();
  void runner.load(text, index >= 0);
}

async function save(type: keyof typeof MEDIA_TYPES): Promise<void> {
  const figure = stage.current?.figure;
  if (type === "svg") return figure && download(`${name}-${figure.name}.svg`, MEDIA_TYPES.svg, figure.svg);
  download(`${name}.${type}`, MEDIA_TYPES[type], type === "yaml" ? editor.text : await runner.file(type));
}

async function share(button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(linkTo(editor.text));
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy link"), NOTICE_MS);
  } catch {
    // A page on a plain http host has no clipboard.
    prompt("Copy this link:", linkTo(editor.text));
  }
}

menu.append(new Option("Examples…"), ...offered.map(({ title }) => new Option(title)));
menu.options[0].disabled = true;
menu.onchange = () => {
  const { text } = offered[menu.selectedIndex - 1];
  leaveInHistory(editor.text);
  keepInAddress(text);
  load(text);
};
byId("run").onclick = () => {
  if (!stage.running) return run();
  clearTimeout(typing);
  runner.stop("stopped");
};
byId("share").onclick = () => share(byId("share"));
for (const type of ["yaml", "csv", "json", "svg"] as const) byId(type).onclick = () => save(type);
onNewLink(() => load(linkedText() ?? opening.text));
load(linkedText() ?? opening.text);
