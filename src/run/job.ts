import { createHash } from "node:crypto";
import { WORK_PER_SECOND, workPerSample } from "../model/experiment/effort.js";
import type { Resolved } from "../model/experiment/resolve.js";
import type { Scenario } from "../model/scenario.js";
import { type Pilot, runPilot, SIMULATOR_VERSION, warmUpSamples } from "../sim/simulate.js";

/** Batches are pooled into this many independent groups, whose spread gives the intervals. */
export const GROUPS = 40;
const SMALLEST_BATCH = 256;
/** A few milliseconds: less than this is not worth a message to a thread or a line in the journal. */
const SMALLEST_TASK = WORK_PER_SECOND / 200;

export interface Batch {
  readonly index: number;
  readonly size: number;
}

/**
 * The simulation of one point, cut into batches. Their sizes double after every 40, up to about a second of work.
 * They depend on the scenario alone, so a longer run starts with the batches of a shorter one. Only a run too short
 * to fill the first 40 has sizes of its own.
 */
export class Job {
  readonly scenario: Scenario;
  /** Names the point's random streams and its records in a journal. It knows nothing of the sweep around it. */
  readonly key: string;
  /** The most samples that the point may take. */
  readonly limit: number;
  /** The samples in one batch for each group. */
  readonly firstStage: number;
  private readonly firstSize: number;
  private readonly largestSize: number;
  private knownPilot: Pilot | undefined;

  constructor(readonly point: Resolved) {
    const { scenario, seed, effort } = point;
    this.scenario = scenario;
    this.key = createHash("sha256")
      .update(
        JSON.stringify([SIMULATOR_VERSION, seed, scenario], (name, value) =>
          name === "fixedWaitAfterLoss" ? undefined : value,
        ),
      )
      .digest("hex")
      .slice(0, 32);
    this.limit = "samples" in effort ? effort.samples : effort.maxSamples;
    const second = Math.ceil(WORK_PER_SECOND / workPerSample(scenario));
    const warmUp = warmUpSamples(scenario);
    this.firstSize = Math.max(SMALLEST_BATCH, 2 * warmUp);
    this.largestSize = Math.max(second, 8 * warmUp);
    this.firstStage = Math.min(this.limit, GROUPS * this.firstSize);
  }

  get pilot(): Pilot {
    this.knownPilot ??= runPilot(this.scenario, this.key);
    return this.knownPilot;
  }

  *batches(): Generator<Batch, void> {
    const even = this.limit < GROUPS * this.firstSize;
    for (let index = 0, done = 0; done < this.limit; index++) {
      const left = this.limit - done;
      const growing = Math.min(this.largestSize, this.firstSize * 2 ** Math.floor(index / GROUPS));
      const size = even ? Math.ceil(left / (GROUPS - index)) : Math.min(left, growing);
      yield { index, size };
      done += size;
    }
  }

  /** Takes batches from `schedule` until they hold `samples`, in bundles that are worth sending somewhere. */
  *tasks(schedule: Iterator<Batch, void>, samples: number): Generator<Batch[], void> {
    let task: Batch[] = [];
    for (let left = samples; left > 0; ) {
      const batch = schedule.next().value as Batch;
      task.push(batch);
      left -= batch.size;
      if (left > 0 && this.workOf(task) < SMALLEST_TASK) continue;
      yield task;
      task = [];
    }
  }

  workOf(batches: readonly Batch[]): number {
    return (sizeOf(batches) + batches.length * warmUpSamples(this.scenario)) * workPerSample(this.scenario);
  }
}

function sizeOf(batches: readonly Batch[]): number {
  return batches.reduce((total, { size }) => total + size, 0);
}
