import { setImmediate as nextTurn } from "node:timers/promises";
import type { Piscina } from "piscina";
import { AccuracyError } from "../model/errors.js";
import { WORK_PER_SECOND } from "../model/experiment/effort.js";
import { messageOf, RunError } from "../run/failure.js";
import type { Batch, Job } from "../run/job.js";
import type { TallySource } from "../run/tally-source.js";
import type { Tally } from "../sim/tally.js";
import runTask, { type Outcome, type Task } from "./worker.js";

/** The same path leads to the compiled worker from `src` and from `dist`. */
const WORKER = new URL("../../dist/node/worker.js", import.meta.url);
/** A run smaller than this ends before a thread could start. */
const WORK_WITHOUT_THREADS = WORK_PER_SECOND / 25;
const MAX_TRIES = 3;

/** Computes tallies: on this thread at first, and on a pool of `width` worker threads once that pays. */
export class Threads implements TallySource {
  private work = 0;
  private pool: Promise<Piscina> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly width: number,
    private readonly worker: URL = WORKER,
  ) {}

  expect(work: number): void {
    if (work > WORK_WITHOUT_THREADS) this.work += work;
  }

  async tallies(job: Job, batches: readonly Batch[]): Promise<Tally[]> {
    const task = { scenario: job.scenario, key: job.key, pilot: job.pilot, batches };
    this.work += job.workOf(batches);
    const outcome = await (this.width > 1 && this.work > WORK_WITHOUT_THREADS ? this.onPool(task) : this.here(task));
    if ("inaccurate" in outcome) throw new AccuracyError(outcome.inaccurate);
    return outcome.tallies;
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.pool)?.destroy();
  }

  /** Each task gets a turn of the event loop to itself, so the one before it reaches the journal first. */
  private here(task: Task): Promise<Outcome> {
    const outcome = this.turn.then(nextTurn).then(() => (this.closed ? Promise.reject(stopped()) : runTask(task)));
    this.turn = outcome;
    return outcome;
  }

  private async onPool(task: Task): Promise<Outcome> {
    for (let tries = 1; !this.closed; tries++) {
      this.pool ??= this.startPool();
      try {
        return await (await this.pool).run(task);
      } catch (error) {
        if (tries < MAX_TRIES) continue;
        throw new RunError(`a worker failed ${tries} times on one batch (${messageOf(error)}); try --workers 1`);
      }
    }
    throw stopped();
  }

  private async startPool(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const pool = new Piscina({
      filename: this.worker.href,
      minThreads: this.width,
      maxThreads: this.width,
      // Flags of the parent, such as --input-type or --eval, would stop a worker from starting.
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    // A thread that dies between tasks is replaced, and no work is lost with it.
    pool.on("error", () => {});
    // When threads cannot start, piscina stops replacing them, and would keep its queue waiting for ever.
    pool.on("workerDestroy", async () => {
      await nextTurn();
      if (pool.threads.length === 0 && pool.queueSize > 0) await pool.destroy();
    });
    return pool;
  }
}

function stopped(): RunError {
  return new RunError("the run was stopped");
}
