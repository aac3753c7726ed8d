import { WORK_PER_SECOND } from "../../model/experiment/effort.js";
import { toJson } from "../../report/data/json.js";
import { resultsCsv } from "../../report/data/results-csv.js";
import { plainText } from "../../report/tables/columns.js";
import { Job } from "../../run/job.js";
import { AS_WRITTEN } from "../../run/method.js";
import { neverFalling } from "../../run/options.js";
import type { Result } from "../../run/results.js";
import { runStudy } from "../../run/run.js";
import { stepCounts } from "../../run/solve/steps.js";
import type { Study } from "../../run/study.js";
import type { Outcome, Task } from "../../run/task.js";
import { ThisThread } from "../../run/workers.js";
import { PLATFORM } from "../run.js";
import type { Call } from "./channel.js";
import { type View, viewOf } from "./view.js";

/** Between two drawings of a run that is under way there is at least this pause, and this many times their cost. */
const PAUSE = { milliseconds: 100, drawings: 3 };

/** What a session asks of the page. */
export type PageService = {
  task(task: Task, signal: AbortSignal): Promise<Outcome>;
  /** Returns the figure that the reader has chosen. */
  progress(news: { share: number; view?: View }, signal: AbortSignal): string;
};

export interface Opened {
  readonly title: string;
  /** Of the formulas alone. Absent if the experiment would take too long. */
  readonly view?: View;
}

/** One experiment, from its formulas to its verdict. Its results stay here, since copying many would stall the page. */
export class Session {
  private result!: Result;
  private finished = false;

  constructor(readonly study: Study) {}

  async open(figure: string, maxSeconds: number): Promise<Opened> {
    const { study } = this;
    const title = plainText(study.described.title || study.kind);
    if (maxSeconds < Infinity && leastSeconds(study) > maxSeconds) return { title };
    this.result = await runStudy(study, { platform: PLATFORM, workers: new ThisThread(), only: "analytic" });
    return { title, view: await this.view(figure) };
  }

  /** The page's pool does the tasks. Meanwhile each point's result takes the place of its formulas. */
  async simulate(page: Call<PageService>, width: number, signal: AbortSignal): Promise<void> {
    const { points } = this.result;
    let [share, changed] = [0, false];
    const running = runStudy(this.study, {
      platform: PLATFORM,
      workers: { width, run: (task) => page("task", task, signal) },
      signal,
      onProgress: neverFalling((done) => {
        share = done;
      }),
      onPoint(index, point) {
        points[index] = point;
        changed = true;
      },
    });
    const ended = running.then(
      () => true,
      () => true,
    );
    for (let pause = PAUSE.milliseconds, drawn: string | undefined; !(await Promise.race([ended, sleep(pause)])); ) {
      const start = performance.now();
      const figure = await page("progress", { share }, signal);
      if (changed || figure !== (drawn ?? figure)) {
        changed = false;
        await page("progress", { share, view: await this.view(figure) }, signal);
      }
      drawn = figure;
      pause = Math.max(PAUSE.milliseconds, PAUSE.drawings * (performance.now() - start));
    }
    this.result = await running;
    this.finished = true;
  }

  view(figure: string): Promise<View> {
    return viewOf(this.result, figure, this.finished);
  }

  file(type: "csv" | "json"): string {
    return type === "csv" ? resultsCsv([this.result]) : toJson(this.result);
  }
}

/** On one thread. With a `precision`, only the first stage is known beforehand. */
function leastSeconds(study: Study): number {
  const { points } = study;
  const workOf = (job: Job): number => job.workOfRun("samples" in job.point.effort ? job.limit : job.firstStage).likely;
  return (
    (stepCounts(study).runs * points.reduce((work, point) => work + workOf(new Job(point, AS_WRITTEN)), 0)) /
    WORK_PER_SECOND
  );
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
