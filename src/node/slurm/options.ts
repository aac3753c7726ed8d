import { InputError, quote } from "../../model/errors.js";

/** The user's options for sbatch, and what fadesim must know of them. */
export interface SbatchOptions {
  /** All but `--array`, whose indices are fadesim's own, and `--quiet`, which would hide the job's id. */
  readonly passed: readonly string[];
  /** The most tasks that may run at once, from `--array=…%N`. */
  readonly throttle?: number;
  /** Those that `--clusters` names, where jobs may be although sbatch never said so. */
  readonly clusters: readonly string[];
  /** Whether a task has its node to itself. */
  readonly exclusive: boolean;
}

const ARRAY = /^(?:--arr(?:ay?)?[= ]|-a\s*)(.*)$/;
const QUIET = /^(?:--qu(?:i|ie|iet)?|-Q+)$/;
const CLUSTERS = /^(?:--clusters?[= ]|-M\s*)(.+)$/;

export function readSbatchOptions(options: readonly string[], env: NodeJS.ProcessEnv = process.env): SbatchOptions {
  if (options.some((option) => !option.startsWith("-"))) {
    throw new InputError("--sbatch: give one whole option each time, as in --sbatch=--mem=1G");
  }
  if (options.includes("--test-only")) {
    throw new InputError("--sbatch: with --test-only no task would run; leave it out, or use --dry-run");
  }
  const last = (pattern: RegExp): string | undefined =>
    options.flatMap((option) => pattern.exec(option)?.[1] ?? []).at(-1);
  const array = last(ARRAY);
  const throttle = Number(/%(\d+)$/.exec(array ?? env.SBATCH_ARRAY_INX ?? "")?.[1]) || undefined;
  if (array !== undefined && !throttle) {
    throw new InputError(
      `--sbatch: --tasks sets the array, so ${quote(array)} has no use; to limit the tasks that run at once, write --sbatch=--array=%4`,
    );
  }
  return {
    passed: options.filter((option) => !ARRAY.test(option) && !QUIET.test(option)),
    throttle,
    clusters: (last(CLUSTERS) ?? env.SBATCH_CLUSTERS ?? env.SLURM_CLUSTERS)?.split(",") ?? [],
    exclusive: options.includes("--exclusive") || env.SBATCH_EXCLUSIVE !== undefined,
  };
}
