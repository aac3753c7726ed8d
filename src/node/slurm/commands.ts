import { spawnSync } from "node:child_process";
import { userInfo } from "node:os";
import { InputError } from "../../model/errors.js";
import { hasCode, RunError } from "../../run/failure.js";

const COMMAND_TIMEOUT_MS = 120_000;
/** Slurm's own default, for sites that hide their configuration. */
const DEFAULT_ARRAY_SIZE = 1001;

/** No shell is involved, so no argument needs quoting. */
function call(command: string, args: readonly string[], input = ""): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    input,
    encoding: "utf8",
    timeout: COMMAND_TIMEOUT_MS,
    maxBuffer: 1e8,
  });
  if (error && hasCode(error, "ENOENT"))
    throw new InputError(`--slurm: ${command} is not on the PATH; run this on a login node of the cluster`);
  if (status !== 0) throw new RunError(`${command} failed: ${stderr?.trim() || error?.message}`);
  return stdout;
}

/** The most tasks that one job array may hold. */
export function arrayLimit(): number {
  const { stdout } = spawnSync("scontrol", ["show", "config"], { encoding: "utf8", timeout: COMMAND_TIMEOUT_MS });
  const limits = [...(stdout ?? "").matchAll(/(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/g)].map((match) =>
    Number(match[1]),
  );
  return limits.length > 0 ? Math.max(1, Math.min(...limits)) : DEFAULT_ARRAY_SIZE;
}

/** Submits `script` as an array of `tasks` that run in `folder` and log there. Returns the job's id. */
export function submitArray(script: string, tasks: number, folder: string, options: readonly string[]): string {
  const own = ["--parsable", `--chdir=${folder}`, `--array=0-${tasks - 1}`];
  // Slurm expands % in the whole path of a log, unless the path holds a backslash, which is then an escape.
  const literal = folder.includes("\\") ? folder.replaceAll("\\", "\\\\") : folder.replaceAll("%", "%%");
  const answer = call("sbatch", ["--job-name=fadesim", `--output=${literal}/%A_%a.log`, ...options, ...own], script);
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (!id) throw new RunError(`sbatch gave no job id; it said ${JSON.stringify(answer.trim())}`);
  return id;
}

/** The user's array tasks that wait or run, each as "job_task". */
export function queuedTasks(): Set<string> {
  const lines = call("squeue", ["--noheader", "--array", "--all", `--user=${userInfo().uid}`, "--format=%F_%K"]);
  return new Set(lines.split(/\s+/));
}

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
