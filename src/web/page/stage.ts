import { pictureElement } from "../../report/pages/page.js";
import type { View } from "../worker/view.js";
import { byId, element, setOptions } from "./dom.js";
import { MarkerTip } from "./markers.js";
import { holdSettingsSteady } from "./steady.js";

/** Where a run stands. The style sheet and the tests read it from the body's `data-state`. */
export type State =
  "formulas" | "simulating" | "finished" | "stopped" | "waiting" | "problems" | "failed" | "incomplete";

const SENTENCES: Readonly<Record<State, string>> = {
  formulas: "Evaluating the formulas…",
  simulating: "Simulating…",
  finished: "",
  stopped: "Stopped, so there is no verdict.",
  waiting: "The experiment in this link takes a while. Press Run if you want it.",
  incomplete: "Nothing was run, since this link is incomplete. Copy all of it, or ask for it again.",
  problems: "The experiment cannot run. Its problems are listed below.",
  failed: "The run failed:",
};

/** The results: the status line, one figure and the report. */
export class Stage {
  state: State = "formulas";
  /** The name of the figure that the reader has chosen. */
  wanted = "";
  /** Absent while the figure on show is not that of the present text. */
  current: View | undefined;
  private shown: View | undefined;
  private readonly tip = new MarkerTip();
  /** Whether each table that the reader has opened or shut is open, by its heading. */
  private readonly unfolded = new Map<string, boolean>();

  constructor(onChoice: () => void) {
    const menu = byId<HTMLSelectElement>("figures");
    menu.onchange = () => {
      this.wanted = this.shown?.figures[menu.selectedIndex].name ?? "";
      onChoice();
    };
    byId("report").onclick = ({ target }) => {
      const table = (target as Element).closest("summary")?.closest("details");
      if (table) this.unfolded.set(headingOf(table), !table.open);
    };
    holdSettingsSteady();
  }

  get running(): boolean {
    return this.state === "formulas" || this.state === "simulating";
  }

  set title(title: string) {
    document.title = title;
    byId("title").textContent = title;
  }

  set progress(share: number) {
    byId<HTMLProgressElement>("progress").value = share;
  }

  enter(state: State, detail = ""): void {
    this.state = state;
    if (state === "formulas") [this.current, this.progress] = [undefined, 0];
    document.body.dataset.state = state;
    byId("run").textContent = this.running ? "Stop" : "Run";
    const verdict = state === "finished" && this.current?.report?.verdict;
    const sentence = verdict ? element("b", { className: verdict }, `Verdict: ${verdict}`) : SENTENCES[state];
    byId("status").replaceChildren(sentence, detail && ` ${detail}`);
    this.refresh();
  }

  /** The SVG and the report come from the code that writes reports, which escapes a user's text. */
  draw(view: View, isCurrent = true): void {
    const { figures, figure, report } = view;
    if (figure?.name !== this.shown?.figure?.name) this.tip.hide();
    [this.shown, this.current] = [view, isCurrent ? view : undefined];
    this.tip.keepThrough(() => {
      byId("figure").innerHTML = figure ? pictureElement(figure.svg).source : "";
    });
    byId("caption").textContent =
      figure?.caption ?? "There is no formula to draw, so the figure waits for the simulation.";
    const menu = byId<HTMLSelectElement>("figures");
    const titles = figures.map(({ title }) => title);
    const chosen = figures.findIndex(({ name }) => name === this.wanted);
    setOptions(menu, titles, Math.max(0, chosen));
    menu.hidden = figures.length < 2;
    if (report && this.state !== "finished") this.showReport(report.html);
    this.refresh();
  }

  private showReport(html: string): void {
    byId("report").innerHTML = html;
    for (const table of byId("report").querySelectorAll("details"))
      table.open = this.unfolded.get(headingOf(table)) ?? table.open;
  }

  clear(): void {
    [this.shown, this.current, this.wanted] = [undefined, undefined, ""];
    for (const id of ["figure", "caption", "report"]) byId(id).replaceChildren();
    byId("figures").hidden = true;
    byId("stage").style.removeProperty("--held-height");
    this.unfolded.clear();
  }

  /** Nothing may pass for the result of the present text unless it is. */
  private refresh(): void {
    const { current, state } = this;
    const finished = state === "finished";
    const counted = current && current.counts.match(/[a-z]+/g)?.join() !== "unchecked" && state !== "failed";
    byId("counts").textContent = counted ? `${current.counts}${finished ? "" : " so far"}` : "";
    byId("figure").classList.toggle("stale", !current);
    if (!current) this.tip.hide();
    byId<HTMLSelectElement>("figures").disabled = !finished && !this.running;
    const offered = { yaml: true, svg: Boolean(current?.figure), csv: finished, json: finished };
    for (const [type, isOffered] of Object.entries(offered)) byId<HTMLButtonElement>(type).disabled = !isOffered;
  }
}

/** Without the marks of its footnotes, which change from run to run. */
function headingOf(table: HTMLDetailsElement): string {
  return (table.querySelector("summary")?.textContent ?? "").replace(/\s*\[[\d, ]+\]/g, "");
}
