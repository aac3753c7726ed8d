import { createHash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Study } from "../../run/study.js";
import { makeFolder, writeWhole } from "../atomic-files.js";
import {
  cancelJob,
  type JobName,
  NoAnswer,
  type QueuedTask,
  queuedTasks,
  shellQuote,
  submitArray,
} from "./commands.js";
import type { SbatchOptions } from "./options.js";

const CLI = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));

/** What is kept of a job array. It is written before sbatch is called, so `id` is absent if no answer came. */
interface Note extends Partial<JobName> {
  /** The shard of each of its tasks. */
  readonly shards: readonly number[];
  /** The name of the folder in which it runs. */
  readonly mark?: string;
  readonly options?: string;
}

export interface LiveTask extends QueuedTask {
  readonly shard: number;
  /** Whether it was submitted with other options than the present ones. */
  readonly outdated: boolean;
}

/** The job arrays of one experiment in one folder. Each is noted in a file, so that a later process finds it again. */
export class Submissions {
  readonly folder: string;
  private readonly out: string;
  private readonly name: string;
  private readonly optionsText: string;

  constructor(
    out: string,
    study: Study,
    private readonly shards: number,
    private readonly options: SbatchOptions,
  ) {
    // Tasks read this copy, so that editing the user's file cannot change a run that is under way.
    const frozen = JSON.stringify({ ...study.described, expected: undefined, tolerance: undefined });
    this.name = createHash("sha256").update(`${shards} ${frozen}`).digest("hex").slice(0, 12);
    this.out = resolve(out);
    this.folder = join(this.out, "slurm");
    this.optionsText = JSON.stringify([options.passed, options.throttle]);
    makeFolder(this.folder);
    writeWhole(join(this.folder, `${this.name}.json`), frozen);
  }

  /** The tasks that wait or run. It asks each cluster once. */
  liveTasks(): LiveTask[] {
    const notes = readdirSync(this.folder)
      .filter((file) => file.startsWith(`${this.name}.job-`) && file.endsWith(".json"))
      .map((file): Note => JSON.parse(readFileSync(join(this.folder, file), "utf8")));
    const { clusters } = this.options;
    const placesOf = ({ id, cluster }: Note): readonly (string | undefined)[] =>
      id || clusters.length === 0 ? [cluster] : clusters;
    const places = new Set(notes.flatMap(placesOf));
    return [...places]
      .flatMap((cluster) => queuedTasks(cluster))
      .flatMap((queued) => {
        const note = notes.find(({ id, cluster, mark }) =>
          id ? id === queued.id && cluster === queued.cluster : mark === basename(queued.folder),
        );
        const shard = note?.shards[queued.task];
        return shard === undefined ? [] : { ...queued, shard, outdated: note?.options !== this.optionsText };
      });
  }

  /** Submits one array with a task for each of the `shards`, of which so many may run at once. */
  submit(shards: readonly number[], throttle?: number): JobName {
    const mark = `${this.name}.job-${randomBytes(4).toString("hex")}`;
    const [folder, file] = [join(this.folder, mark), join(this.folder, `${mark}.json`)];
    const note: Note = { shards, mark, options: this.optionsText };
    makeFolder(folder);
    writeWhole(file, JSON.stringify(note));
    const array = `0-${shards.length - 1}${throttle ? `%${throttle}` : ""}`;
    let job: JobName;
    try {
      job = submitArray({
        script: this.script(shards),
        array,
        folder,
        logs: this.folder,
        options: this.options.passed,
      });
    } catch (error) {
      if (!(error instanceof NoAnswer)) for (const path of [file, folder]) rmSync(path, { recursive: true });
      throw error;
    }
    writeWhole(file, JSON.stringify({ ...note, ...job }));
    return job;
  }

  /** Whether a log of one of these arrays has arrived, and holds more than the line with which a shard ends. */
  showsFailure(ids: readonly string[]): boolean {
    const logs = readdirSync(this.folder).filter((file) => ids.some((id) => file.startsWith(`${id}_`)));
    return logs.some((log) => !/^(Shard .*\s*)?$/.test(readFileSync(join(this.folder, log), "utf8")));
  }

  /** Cancels some tasks, by whole arrays where none of their `live` tasks is to stay. */
  cancel(tasks: readonly LiveTask[], live: readonly LiveTask[] = tasks): void {
    const staying = new Set(live.filter((task) => !tasks.includes(task)).map(({ id }) => id));
    for (const [id, { cluster }] of new Map(tasks.map((task) => [task.id, task]))) {
      const own = tasks.filter((task) => task.id === id).map(({ task }) => task);
      cancelJob({ id: staying.has(id) ? `${id}_[${own.join(",")}]` : id, cluster });
    }
  }

  private script(shards: readonly number[]): string {
    const command = [process.execPath, CLI, "run", join(this.folder, `${this.name}.json`), "--out", this.out];
    // Slurm sets the first only when --cpus-per-task was given.
    const cores = `\${SLURM_CPUS_PER_TASK:-${this.options.exclusive ? `\${SLURM_CPUS_ON_NODE:-1}` : 1}}`;
    return [
      "#!/bin/sh",
      `set -- ${shards.join(" ")}`,
      'shift "$SLURM_ARRAY_TASK_ID"',
      `exec ${command.map(shellQuote).join(" ")} --shard "$1/${this.shards}" --workers "${cores}"`,
      "",
    ].join("\n");
  }
}
