import { existsSync, statSync } from "node:fs";
import { Problems } from "../../model/errors.js";
import { integer } from "../../model/values/readers.js";
import { MAX_SHARDS } from "../../node/shards.js";
import { readSbatchOptions, type SbatchOptions } from "../../node/slurm/options.js";

const DEFAULT_TASKS = 16;

export interface RunFlags {
  readonly files: readonly string[];
  readonly set?: readonly string[];
  readonly only?: "analytic" | "simulation";
  readonly workers?: string;
  readonly format: "table" | "json" | "csv";
  readonly out?: string;
  readonly baseline?: string;
  readonly strict?: boolean;
  readonly junit?: string;
  readonly trace?: string;
  readonly dryRun?: boolean;
  readonly shard?: string;
  readonly slurm?: boolean;
  readonly tasks?: string;
  readonly partition?: string;
  readonly time?: string;
  readonly sbatch?: readonly string[];
}

type Flag = keyof RunFlags;

const NEEDS: Partial<Record<Flag, Flag>> = {
  shard: "out",
  slurm: "out",
  tasks: "slurm",
  partition: "slurm",
  time: "slurm",
  sbatch: "slurm",
};

/** Refuses flags that cannot work together, and outputs that would overwrite one of the `inputs`. */
export function checkFlags(flags: RunFlags, inputs: readonly string[]): void {
  const problems = new Problems();
  const given = (flag: Flag): boolean => flags[flag] !== undefined && flags[flag] !== false;
  for (const [flag, needed] of Object.entries(NEEDS) as [Flag, Flag][]) {
    if (given(flag) && !given(needed)) problems.add([`--${flag}`], `this needs --${needed}; add it`);
  }
  for (const flag of ["slurm", "baseline", "strict", "junit", "trace"] as const) {
    if (given(flag) && given("shard"))
      problems.add([`--${flag}`], "a shard gives no results; use this in the run that merges them");
  }
  for (const flag of ["shard", "slurm", "trace"] as const) {
    if (given(flag) && flags.only === "analytic")
      problems.add([`--${flag}`], "--only analytic simulates nothing; drop one of them");
  }
  if (given("trace") && inputs.length > 1) problems.add(["--trace"], "a trace is of one experiment; name one file");
  for (const flag of ["out", "baseline", "junit", "trace", "partition", "time"] as const) {
    if (flags[flag] === "") problems.add([`--${flag}`], "the name is empty; give one, or leave the flag out");
  }
  const identity = (path?: string): string | undefined => {
    const stats = path && existsSync(path) ? statSync(path) : undefined;
    return stats?.isDirectory() ? "folder" : stats && `${stats.dev} ${stats.ino}`;
  };
  for (const flag of ["junit", "trace"] as const) {
    const target = identity(flags[flag]);
    if (target && ["folder", ...[...inputs, flags.baseline].map(identity)].includes(target)) {
      problems.add([`--${flag}`], `${flags[flag]} is a folder or an input of this run; name another file`);
    }
  }
  problems.throwIfAny();
}

export function slurmFlags({ tasks, partition, time, sbatch = [] }: RunFlags): {
  tasks: number;
  sbatch: SbatchOptions;
} {
  const problems = new Problems();
  const count = problems.attempt(["--tasks"], () => integer(1, MAX_SHARDS).read(tasks ?? DEFAULT_TASKS));
  problems.throwIfAny();
  const named = Object.entries({ partition, time }).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  return { tasks: count as number, sbatch: readSbatchOptions([...named, ...sbatch]) };
}
