import type { LineProblem } from "../../input/text/yaml.js";
import { messageOf } from "../../run/failure.js";
import type { PageService } from "../worker/session.js";
import type { Controls } from "./controls.js";
import type { Linked } from "./link.js";
import { Pool } from "./pool.js";
import type { Stage } from "./stage.js";

/** What an experiment from a link may take without a click: by its estimate, and then by the clock. */
const UNASKED_SECONDS = 10;
/** The simulation starts once a slider has rested this long, so that it does not slow the lines. */
const REST_MS = 120;
const MAX_THREADS = 8;

/** Takes each text from its formulas to its verdict, and gives up whatever was under way for the one before. */
export class Runner {
  private readonly session: Pool;
  private readonly pool: Pool;
  private controller = new AbortController();
  /** Counts the experiments that have been loaded, as against the edits of one. */
  private loads = 0;

  constructor(
    source: string,
    private readonly stage: Stage,
    private readonly controls: Controls,
    private readonly showProblems: (problems: readonly LineProblem[]) => void,
  ) {
    const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    // One core is left for the page and its drawing.
    this.pool = new Pool(script, Math.max(1, Math.min(MAX_THREADS, (navigator.hardwareConcurrency || 2) - 1)));
    const service: PageService = {
      task: (task, signal) => this.pool.call("task", task, signal),
      progress({ share, view }) {
        if (stage.state === "simulating") {
          stage.progress = share;
          if (view) stage.draw(view);
        }
        return stage.wanted;
      },
    };
    this.session = new Pool(script, 1, service);
  }

  /** For another experiment, of which the figure on show says nothing. */
  load({ text, figure }: Linked, trusted: boolean): Promise<void> {
    this.loads++;
    this.stage.clear();
    this.stage.wanted = figure;
    return this.start(text, trusted);
  }

  /** For a link that was cut short. */
  refuse(): void {
    this.loads++;
    this.stage.clear();
    this.stop("incomplete");
  }

  async start(text: string, trusted = true): Promise<void> {
    this.stop("formulas");
    void this.controls.read(text);
    this.controller = new AbortController();
    const { signal } = this.controller;
    const deadline = trusted
      ? undefined
      : setTimeout(() => signal.aborted || this.stop("waiting"), 1000 * UNASKED_SECONDS);
    try {
      await this.run(text, trusted ? Infinity : UNASKED_SECONDS, signal);
    } catch (error) {
      if (!signal.aborted) this.stop("failed", messageOf(error));
    } finally {
      clearTimeout(deadline);
    }
  }

  stop(...status: Parameters<Stage["enter"]>): void {
    this.controller.abort();
    this.stage.enter(...status);
  }

  /** Draws the chosen figure of a finished run. One under way does so by itself. */
  async redraw(): Promise<void> {
    if (this.stage.state !== "finished") return;
    const { signal } = this.controller;
    try {
      const view = await this.session.call("view", this.stage.wanted, signal);
      if (!signal.aborted) this.stage.draw(view);
    } catch (error) {
      if (!signal.aborted) this.stop("failed", messageOf(error));
    }
  }

  file(type: "csv" | "json"): Promise<string> {
    return this.session.call("file", type, new AbortController().signal);
  }

  private async run(text: string, maxSeconds: number, signal: AbortSignal): Promise<void> {
    const { session, stage, loads } = this;
    const reading = await session.call("open", { text, figure: stage.wanted, maxSeconds }, signal);
    // Under a moving slider all lines are out of date on arrival, and they are still the newest that there are.
    if ("read" in reading && reading.read.view && loads === this.loads) stage.draw(reading.read.view, !signal.aborted);
    signal.throwIfAborted();
    this.showProblems("problems" in reading ? reading.problems : []);
    if ("problems" in reading) return stage.enter("problems");
    const { title, view } = reading.read;
    stage.title = title;
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    signal.throwIfAborted();
    if (!view) return stage.enter("waiting");
    stage.enter("simulating");
    await session.call("simulate", this.pool.size, signal);
    const last = await session.call("view", stage.wanted, signal);
    signal.throwIfAborted();
    stage.draw(last);
    stage.enter("finished");
  }
}
