import { setTimeout as sleep } from "node:timers/promises";
import { RunError } from "../../run/failure.js";
import type { Study } from "../../run/study.js";
import type { Journal } from "../journal.js";
import { Backlog, belongsTo } from "../shards.js";
import { Submissions } from "./submissions.js";

const MAX_FRUITLESS_TRIES = 3;
const MAX_FAILED_POLLS = 10;
const [FIRST_POLL_MS, LONGEST_POLL_MS] = [500, 30_000];

interface SlurmOptions {
  readonly tasks: number;
  readonly sbatch: readonly string[];
  onProgress(share: number): void;
  say(message: string): void;
}

/** Keeps a Slurm task alive for every shard that has work left, until the journal holds the whole study. */
export async function fillJournalOnSlurm(
  study: Study,
  out: string,
  journal: Journal,
  options: SlurmOptions,
): Promise<void> {
  const submissions = new Submissions(out, study, options.tasks, options.sbatch);
  const backlogs = study.points.map((_, point) => new Backlog(study, point, options.tasks, journal));
  const tries = new Map<number, { work: string; count: number }>();
  for (const started = Date.now(); ; await sleep(pollInterval(started))) {
    // The queue is read before the journal, or a task that ends between the two would look as if it had failed.
    const live = await patiently(() => submissions.liveShards(), started);
    journal.refresh();
    const work = workByShard(backlogs, options.tasks);
    if (work.size === 0) return;
    const shares = backlogs.map(({ sampling }) => Math.min(1, journal.samplesOf(sampling.job) / sampling.target));
    options.onProgress(shares.reduce((a, b) => a + b) / shares.length);

    const orphans = [...work].filter(([shard]) => !live.has(shard));
    for (const [shard, left] of orphans) {
      const last = tries.get(shard);
      const count = last?.work === left ? last.count + 1 : 1;
      if (count > MAX_FRUITLESS_TRIES) {
        throw new RunError(
          `a Slurm task ended ${MAX_FRUITLESS_TRIES} times without progress; see the logs in ${submissions.folder}`,
        );
      }
      tries.set(shard, { work: left, count });
    }
    if (orphans.length === 0) continue;
    const ids = submissions.submit(orphans.map(([shard]) => shard));
    options.say(`Submitted ${orphans.length} of ${options.tasks} tasks as Slurm job ${ids.join(", ")}.`);
  }
}

/** A short run is watched closely, and a long one spares the controller. */
function pollInterval(started: number): number {
  return Math.min(LONGEST_POLL_MS, Math.max(FIRST_POLL_MS, (Date.now() - started) / 20));
}

/** For each shard that has work left, a summary of that work, which changes whenever the shard makes progress. */
function workByShard(backlogs: readonly Backlog[], shards: number): Map<number, string> {
  const open = backlogs.flatMap((backlog) => backlog.open());
  const work = new Map<number, string>();
  for (let shard = 0; shard < shards; shard++) {
    const own = open.filter((task) => belongsTo(task, shard));
    if (own.length > 0) work.set(shard, `${own.length} ${own.reduce((sum, { batches }) => sum + batches[0].index, 0)}`);
  }
  return work;
}

/** A busy controller sometimes does not answer. */
async function patiently<T>(ask: () => T, started: number): Promise<T> {
  for (let failures = 1; ; failures++) {
    try {
      return ask();
    } catch (error) {
      if (!(error instanceof RunError) || failures === MAX_FAILED_POLLS) throw error;
      await sleep(pollInterval(started));
    }
  }
}
