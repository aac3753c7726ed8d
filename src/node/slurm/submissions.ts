import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Study } from "../../run/study.js";
import { makeFolder, writeWhole } from "../atomic-files.js";
import { arrayLimit, queuedTasks, shellQuote, submitArray } from "./commands.js";

const CLI = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));

/**
 * The job arrays of one experiment in one folder. Each is noted in a file, with the shard of each of its tasks, so
 * that a later process finds them again.
 */
export class Submissions {
  readonly folder: string;
  private readonly out: string;
  private readonly name: string;

  constructor(
    out: string,
    study: Study,
    private readonly shards: number,
    private readonly sbatchOptions: readonly string[],
  ) {
    // Tasks read this copy, so that editing the user's file cannot change a run that is under way.
    const frozen = JSON.stringify({ ...study.described, expected: undefined, tolerance: undefined });
    this.name = createHash("sha256").update(`${shards} ${frozen}`).digest("hex").slice(0, 12);
    this.out = resolve(out);
    this.folder = join(this.out, "slurm");
    makeFolder(this.folder);
    writeWhole(join(this.folder, `${this.name}.json`), frozen);
  }

  /** The shards that have a task waiting or running. */
  liveShards(): Set<number> {
    const notes = readdirSync(this.folder).filter((file) => file.startsWith(`${this.name}.job-`));
    const queued = notes.length > 0 ? queuedTasks() : new Set();
    const liveIn = (note: string): number[] => {
      const { id, shards } = JSON.parse(readFileSync(join(this.folder, note), "utf8")) as {
        id: string;
        shards: number[];
      };
      return shards.filter((_, task) => queued.has(`${id}_${task}`));
    };
    return new Set(notes.flatMap(liveIn));
  }

  /** Submits as many arrays as the size limit makes necessary, and returns their ids. */
  submit(shards: readonly number[]): string[] {
    const limit = arrayLimit();
    return Array.from({ length: Math.ceil(shards.length / limit) }, (_, array) => {
      const part = shards.slice(array * limit, (array + 1) * limit);
      const id = submitArray(this.script(part), part.length, this.folder, this.sbatchOptions);
      writeWhole(join(this.folder, `${this.name}.job-${id}.json`), JSON.stringify({ id, shards: part }));
      return id;
    });
  }

  private script(shards: readonly number[]): string {
    const command = [process.execPath, CLI, "run", join(this.folder, `${this.name}.json`), "--out", this.out].map(
      shellQuote,
    );
    return [
      "#!/bin/sh",
      `set -- ${shards.join(" ")}`,
      'shift "$SLURM_ARRAY_TASK_ID"',
      `exec ${command.join(" ")} --shard "$1/${this.shards}" --workers "\${SLURM_CPUS_PER_TASK:-1}"`,
      "",
    ].join("\n");
  }
}
