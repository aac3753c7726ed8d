import { WORK_PER_SECOND } from "../model/experiment/effort.js";
import type { Tally } from "../sim/tally.js";
import type { Batch, Job } from "./job.js";
import { ask, type Workers } from "./workers.js";

/** Where the tallies of batches come from. */
export interface TallySource {
  /** How many tasks it can work on at once. */
  readonly width: number;
  tallies(job: Job, task: readonly Batch[]): Promise<Tally[]>;
}

/** Where finished batches are kept from one run to the next. */
export interface TallyStore {
  has(job: Job, batch: Batch): boolean;
  /** The tally of a batch that the store `has`. */
  read(job: Job, batch: Batch): Tally;
  append(job: Job, batches: readonly Batch[], tallies: readonly Tally[]): void;
}

export function talliesFrom(workers: Workers): TallySource {
  const tallies = (job: Job, batches: readonly Batch[]): Promise<Tally[]> => {
    workers.expect?.(job.workOf(batches) / WORK_PER_SECOND);
    return ask(workers, "batches", { ...job.subject, pilot: job.pilot, batches });
  };
  return { width: workers.width, tallies };
}

/** A source that takes from the store what it has, and adds to it what `source` computes. */
export function withStore(source: TallySource, store: TallyStore, onReuse?: (samples: number) => void): TallySource {
  const tallies = async (job: Job, task: readonly Batch[]): Promise<Tally[]> => {
    const missing = task.filter((batch) => !store.has(job, batch));
    const computed = missing.length > 0 ? await source.tallies(job, missing) : [];
    if (missing.length > 0) store.append(job, missing, computed);
    return task.map((batch) => {
      if (missing.includes(batch)) return computed[missing.indexOf(batch)];
      onReuse?.(batch.size);
      return store.read(job, batch);
    });
  };
  return { width: source.width, tallies };
}
