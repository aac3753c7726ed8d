import { setImmediate as nextTurn } from "node:timers/promises";
import type { Piscina } from "piscina";
import { messageOf, RunError } from "../run/failure.js";
import type { Outcome, Task } from "../run/task.js";
import { stopped, ThisThread, type Workers } from "../run/workers.js";

/** A run shorter than this ends before a thread could start. */
const SECONDS_WITHOUT_THREADS = { expected: 0.04, spent: 0.25 };
const MAX_TRIES = 3;
/** Imported by this name, so that a bundler leaves the package and its native code alone. */
const POOL_PACKAGE: string = "piscina";

/** The compiled worker, from `src` as from `dist`. There is none once this module is part of a bundle. */
function workerFile(): URL | null {
  // A CommonJS bundle has no import.meta.url. webpack keeps that of the source, and sets import.meta.webpack.
  const here: string | undefined = import.meta.url;
  const bundled = (import.meta as { webpack?: number }).webpack || !/\/node\/threads\.[jt]s(\?|$)/.test(here ?? "");
  return bundled ? null : new URL("../../dist/node/worker.js", here);
}

/** Does tasks on this thread at first, and on a pool of `width` worker threads once that pays. */
export class Threads implements Workers {
  readonly width: number;
  private readonly here = new ThisThread(nextTurn);
  private expected = 0;
  private pool: Promise<Piscina> | undefined;
  private closing: Promise<void> | undefined;
  /** Node 20 can abort the whole process if a thread is ended while it imports its modules. */
  private loaded: Promise<unknown> | undefined;

  constructor(
    width: number,
    private readonly worker: URL | null = workerFile(),
  ) {
    this.width = worker ? width : 1;
  }

  expect(seconds: number): void {
    this.expected = Math.max(this.expected, seconds);
  }

  run(task: Task): Promise<Outcome> {
    if (this.closing) return Promise.reject(stopped());
    const pays = this.expected > SECONDS_WITHOUT_THREADS.expected || this.here.busy > SECONDS_WITHOUT_THREADS.spent;
    return this.width > 1 && pays ? this.onPool(task) : this.here.run(task);
  }

  cancel(): void {
    this.here.cancel();
    this.closing ??=
      this.pool?.then((pool) => this.loaded?.then(() => pool.destroy())).catch(() => {}) ?? Promise.resolve();
  }

  /** Ends the threads for good, and waits until they are gone. */
  async close(): Promise<void> {
    this.cancel();
    await this.closing;
  }

  private async onPool(task: Task): Promise<Outcome> {
    this.pool ??= this.startPool();
    const pool = await this.pool;
    for (let tries = 1; !this.closing; tries++) {
      try {
        return await pool.run(task);
      } catch (error) {
        if (tries < MAX_TRIES) continue;
        throw new RunError(`a worker failed ${tries} times on one batch (${messageOf(error)}); try --workers 1`);
      }
    }
    throw stopped();
  }

  private async startPool(): Promise<Piscina> {
    const { Piscina }: typeof import("piscina") = await import(/* webpackIgnore: true */ POOL_PACKAGE);
    const pool = new Piscina({
      filename: this.worker?.href,
      minThreads: this.width,
      maxThreads: this.width,
      // Flags of the parent, such as --input-type or --eval, would stop a worker from starting.
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    // A thread's first message says that it is ready.
    this.loaded = Promise.all(
      pool.threads.map((thread) => new Promise((done) => thread.once("message", done).once("exit", done))),
    );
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
