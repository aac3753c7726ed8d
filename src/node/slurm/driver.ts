import { setTimeout as sleep } from "node:timers/promises";
import { RunError } from "../../run/failure.js";
import type { Study } from "../../run/study.js";
import type { Journal } from "../journal.js";
import { Backlog, belongsTo } from "../shards.js";
import type { SbatchOptions } from "./options.js";
import { type LiveTask, Submissions } from "./submissions.js";
import { Submitter } from "./submitter.js";

const MAX_FRUITLESS_TRIES = 3;
const MAX_FAILED_POLLS = 10;
/** In milliseconds. The journal costs the controller nothing, so it is read more often than the queue. */
const QUEUE_POLL = { first: 2000, longest: 60_000, shareOfAge: 0.3 };
const JOURNAL_POLL = { first: 300, longest: 10_000, shareOfAge: 0.02 };
/** A shared file system may show what a task wrote only this long after its end, which is NFS's usual minute. */
const FILE_LAG = { beforeRetry: 3000, beforeGivingUp: 60_000 };

/** States and reasons that last until someone acts. */
const HELD = /HOLD|Held|SPECIAL_EXIT/;
/** Reasons for waiting that pass by themselves. */
const ORDINARY_WAITS = /^(None|Priority|Resources|JobArrayTaskLimit|BeginTime|Prolog|Cleaning|Nodes required|$)/;

interface SlurmOptions {
  readonly tasks: number;
  readonly sbatch: SbatchOptions;
  onProgress(share: number): void;
  say(message: string): void;
}

/** What is known of the last task of a shard. */
interface Try {
  /** The work that was left when it was submitted, and how often that has been the same. */
  readonly work: string;
  readonly count: number;
  /** The arrays that were submitted with it. */
  readonly ids: readonly string[];
  endedAt?: number;
}

/** Keeps a Slurm task alive for every shard that has work left, until the journal holds the whole study. */
export async function fillJournalOnSlurm(
  study: Study,
  out: string,
  journal: Journal,
  options: SlurmOptions,
): Promise<void> {
  const { tasks, sbatch, onProgress, say } = options;
  const submissions = new Submissions(out, study, tasks, sbatch);
  const watch = new Watch(submissions, new Submitter(submissions, sbatch.throttle, say), options);
  const backlogs = study.points.map((_, point) => new Backlog(study, point, tasks, journal));
  const started = Date.now();
  for (let nextLook = 0; ; ) {
    // The queue is read before the journal, or a task that ends between the two would look as if it had failed.
    const due = Date.now() >= nextLook;
    const live = due ? watch.look() : undefined;
    journal.refresh();
    const work = workByShard(backlogs, tasks);
    if (work.size === 0) return watch.cancelAll();
    onProgress(backlogs.reduce((done, { share }) => done + share, 0) / backlogs.length);

    if (live) watch.tend(live, work);
    if (due) nextLook = Date.now() + intervalOf(QUEUE_POLL, started);
    await sleep(intervalOf(JOURNAL_POLL, started));
  }
}

/** A short run is watched closely, and a long one spares the controller. */
function intervalOf({ first, longest, shareOfAge }: typeof QUEUE_POLL, started: number): number {
  return Math.min(longest, Math.max(first, shareOfAge * (Date.now() - started)));
}

/** The state of the tasks from one look at the queue to the next. */
class Watch {
  private readonly tries = new Map<number, Try>();
  private readonly toldReasons = new Set<string>();
  private failedPolls = 0;

  constructor(
    private readonly submissions: Submissions,
    private readonly submitter: Submitter,
    private readonly options: SlurmOptions,
  ) {}

  /** Undefined if the controller did not answer, as a busy one sometimes does not. */
  look(): LiveTask[] | undefined {
    try {
      const live = this.submissions.liveTasks();
      this.failedPolls = 0;
      return live;
    } catch (error) {
      if (error instanceof RunError && ++this.failedPolls < MAX_FAILED_POLLS) return undefined;
      throw error;
    }
  }

  /** Replaces waiting tasks whose options have changed, and submits those shards with `work` that have no task. */
  tend(queued: readonly LiveTask[], work: ReadonlyMap<number, string>): void {
    const { tasks, say } = this.options;
    const outdated = queued.filter((task) => task.outdated && task.reason !== null);
    if (outdated.length > 0)
      say(`Cancelling ${outdated.length} waiting tasks, which were submitted with other options.`);
    this.submissions.cancel(outdated, queued);
    const live = queued.filter((task) => !outdated.includes(task));
    for (const task of live) this.explainWait(task);

    const alive = new Set(live.map(({ shard }) => shard));
    const orphans = [...work].filter(([shard, left]) => !alive.has(shard) && this.isDue(shard, left));
    const { shards, ids } = this.submitter.submit(
      orphans.map(([shard]) => shard),
      live,
    );
    for (const shard of shards) {
      const [last, left] = [this.tries.get(shard), work.get(shard) as string];
      this.tries.set(shard, { ids, work: left, count: last?.work === left ? last.count + 1 : 1 });
    }
    if (ids.length > 0) say(`Submitted ${shards.length} of ${tasks} tasks as Slurm job ${ids.join(", ")}.`);
  }

  /** Tasks that still wait when the study is complete have nothing to do. */
  cancelAll(): void {
    try {
      this.submissions.cancel(this.submissions.liveTasks());
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.options.say(`Some tasks may still be queued, and will end at once when they start (${error.message}).`);
    }
  }

  private explainWait({ id, reason }: LiveTask): void {
    if (reason === null || ORDINARY_WAITS.test(reason) || this.toldReasons.has(reason)) return;
    this.toldReasons.add(reason);
    const hint = HELD.test(reason)
      ? `Release it with scontrol, or end it with scancel ${id}, and it is submitted again.`
      : "If that will not pass, press Ctrl-C and run the command with other options, which replaces it.";
    this.options.say(`Slurm job ${id} is waiting: ${reason}. ${hint}`);
  }

  /** Whether a shard without a task needs a new one. One that seems to have done nothing gets time for its files to show. */
  private isDue(shard: number, work: string): boolean {
    const last = this.tries.get(shard);
    if (last?.work !== work) return true;
    last.endedAt ??= Date.now();
    const waited = Date.now() - last.endedAt;
    if (last.count < MAX_FRUITLESS_TRIES) return waited >= FILE_LAG.beforeRetry * last.count;
    if (waited < FILE_LAG.beforeGivingUp && !this.submissions.showsFailure(last.ids)) return false;
    throw new RunError(
      `a Slurm task ended ${MAX_FRUITLESS_TRIES} times without progress; see the logs in ${this.submissions.folder}`,
    );
  }
}

/** For each shard that has work left, a summary of that work, which changes whenever the shard makes progress. */
function workByShard(backlogs: readonly Backlog[], shards: number): Map<number, string> {
  const open = backlogs.flatMap((backlog) => backlog.open());
  const work = new Map<number, string>();
  for (let shard = 0; shard < shards; shard++) {
    const own = open.filter((task) => belongsTo(task, shard));
    const jobs = [...new Set(own.map(({ job }) => job.key))];
    const indices = own.reduce((sum, { batches }) => sum + batches[0].index, 0);
    if (own.length > 0) work.set(shard, `${jobs} ${own.length} ${indices}`);
  }
  return work;
}
