import { InputError, quote } from "../model/errors.js";
import { WORK_PER_SECOND } from "../model/experiment/effort.js";
import { type Batch, Job } from "../run/job.js";
import { pointResult } from "../run/point-result.js";
import { rulesOf } from "../run/run.js";
import { inParallel, Sampling } from "../run/sampling.js";
import { type Step, type Steps, stepCounts, stepsOf } from "../run/solve/steps.js";
import type { Study } from "../run/study.js";
import { talliesFrom, withStore } from "../run/tally-source.js";
import type { Workers } from "../run/workers.js";
import type { Journal } from "./journal.js";

export const MAX_SHARDS = 10_000;
const EVERY_SHARD = -1;

export interface Shard {
  /** From 0 to `count` − 1. */
  readonly index: number;
  readonly count: number;
}

/** Shard n is shard 0, so that counting from 0 (Kubernetes, Slurm) and from 1 (GNU parallel) both cover all. */
export function readShard(written: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(written.trim())?.slice(1).map(Number) ?? [];
  if (count >= 1 && count <= MAX_SHARDS && index <= count) return { index: index % count, count };
  throw new InputError(
    `--shard: expected i/n with i from 1 to n and n at most ${MAX_SHARDS}, such as 2/8, got ${quote(written)}`,
  );
}

interface OpenTask {
  readonly job: Job;
  readonly batches: readonly Batch[];
  readonly owner: number;
}

export function belongsTo({ owner }: OpenTask, shard: number): boolean {
  return owner === shard || owner === EVERY_SHARD;
}

/**
 * What a journal still lacks of one point, and which shard is to compute it. A `precision` run goes in stages that
 * need each other's results, and so do the runs of a search. If there are enough points, each shard takes whole ones.
 * Otherwise every shard repeats the short stages, and they share the long ones.
 */
export class Backlog {
  private readonly steps: Steps;
  /** The run that is under way. Undefined once the point is done. */
  private current: { readonly step: Step; readonly sampling: Sampling } | undefined;
  private stage: OpenTask[] = [];
  private runsDone = 0;

  constructor(
    private readonly study: Study,
    private readonly point: number,
    private readonly shards: number,
    private readonly journal: Journal,
  ) {
    this.steps = stepsOf(study, point, rulesOf(study, true), true);
    this.start(this.steps.next());
  }

  /** How much of its work is done, as far as that is known. */
  get share(): number {
    if (!this.current) return 1;
    const { job, target } = this.current.sampling;
    return (this.runsDone + Math.min(1, this.journal.samplesOf(job) / target)) / stepCounts(this.study).runs;
  }

  /** The missing tasks of the first stage that is not complete. None are left when the point is done. */
  open(): OpenTask[] {
    const { journal } = this;
    while (this.current) {
      const { step, sampling } = this.current;
      const { job } = sampling;
      const missing = this.stage.filter(({ batches }) => !batches.every((batch) => journal.has(job, batch)));
      if (missing.length > 0 || !this.isStaged(job)) return missing;
      for (const { batches } of this.stage)
        sampling.add(
          batches,
          batches.map((batch) => journal.read(job, batch)),
        );
      if (sampling.nextStage()) this.stage = this.planStage(sampling);
      else if (step.point.run === undefined) this.current = undefined;
      else {
        this.runsDone++;
        this.start(this.steps.next(pointResult(step.point, sampling, step.checks)));
      }
    }
    return [];
  }

  /** Goes on to the next run. The formulas on the way there are evaluated here. */
  private start(first: IteratorResult<Step>): void {
    let next = first;
    while (!next.done && !next.value.simulated)
      next = this.steps.next(pointResult(next.value.point, undefined, next.value.checks));
    this.current = next.done ? undefined : { step: next.value, sampling: new Sampling(new Job(next.value.point)) };
    if (this.current) this.stage = this.planStage(this.current.sampling);
  }

  private isStaged({ point }: Job): boolean {
    return this.study.solve !== undefined || "precision" in point.effort;
  }

  private planStage(sampling: Sampling): OpenTask[] {
    const { point, shards } = this;
    const { job } = sampling;
    const tasks = [...sampling.tasks()];
    const staged = this.isStaged(job);
    const short = job.workOf(tasks.flat()) <= WORK_PER_SECOND;
    const ownerOf = (task: number): number => {
      if (staged && this.study.points.length >= shards) return point % shards;
      return staged && short ? EVERY_SHARD : (point + task) % shards;
    };
    return tasks.map((batches, task) => ({ job, batches, owner: ownerOf(task) }));
  }
}

/** Adds one shard's batches to the journal. */
export async function runShard(study: Study, shard: Shard, journal: Journal, threads: Workers): Promise<void> {
  const source = withStore(talliesFrom(threads), journal);
  await inParallel(study.points.keys(), threads.width, async (point) => {
    const backlog = new Backlog(study, point, shard.count, journal);
    const own = (): OpenTask[] => backlog.open().filter((task) => belongsTo(task, shard.index));
    for (let tasks = own(); tasks.length > 0; tasks = own()) {
      await inParallel(tasks, threads.width + 1, async ({ job, batches }) => void (await source.tallies(job, batches)));
    }
  });
}
