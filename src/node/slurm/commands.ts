import { spawnSync } from "node:child_process";
import { userInfo } from "node:os";
import { InputError } from "../../model/errors.js";
import { hasCode, RunError } from "../../run/failure.js";

const COMMAND_TIMEOUT_MS = 120_000;
/** Slurm's own default, for sites that hide their configuration. */
const DEFAULT_ARRAY_SIZE = 1001;

/** A job array, on the cluster that took it if that is not the local one. */
export interface JobName {
  readonly id: string;
  readonly cluster?: string;
}

export interface QueuedTask extends JobName {
  readonly task: number;
  /** Why it waits. Null if it does not. */
  readonly reason: string | null;
  /** Where it runs, by which an array is known whose id never arrived. */
  readonly folder: string;
}

/** The controller did not answer, or was too busy. The request may still have been carried out. */
export class NoAnswer extends RunError {}
/** The user has as many jobs in the queue as the site allows. */
export class QueueFull extends RunError {}
/** A limit that Slurm did not name, which may be that on jobs in the queue. */
export class UnnamedLimit extends QueueFull {}

const NO_ANSWER = /timed out|ETIMEDOUT|unable to contact|temporarily|zero bytes|connection re(fused|set)|standby mode/i;
const QUEUE_FULL = /MaxSubmit|GrpSubmit|MaxJobCount|queue full/i;
/** Slurm has this one text for every limit of its accounting, and puts the limit's name before it. */
const POLICY = /violates accounting/i;
const LIMIT_NAME = /\b(?:QOS|Assoc|Max|Grp)[A-Z]\w+/;
/** The states of a task that does not run. The unusual ones are shown with the reason. */
const UNUSUAL_WAIT = /HOLD|SPECIAL_EXIT|SUSPENDED|STOPPED/;
const USUAL_WAIT = /PENDING|REQUEUE/;

function failureOf(command: string, cause: string): RunError {
  const message = `${command} failed: ${cause}`;
  if (QUEUE_FULL.test(cause)) return new QueueFull(message);
  if (!POLICY.test(cause)) return NO_ANSWER.test(cause) ? new NoAnswer(message) : new RunError(message);
  const limit = LIMIT_NAME.exec(cause)?.[0];
  if (!limit) return new UnnamedLimit(message);
  const hint = /Wall|Minutes/.test(limit) ? "ask for a shorter --time" : "ask for less, with --sbatch or --partition";
  return new RunError(`sbatch refused the job by the site's limit ${limit}; ${hint}`);
}

/** No shell is involved, so no argument needs quoting. A user's defaults for squeue and scancel would hide tasks. */
function call(command: string, args: readonly string[], input = ""): string {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  const options = { input, env, encoding: "utf8", timeout: COMMAND_TIMEOUT_MS, maxBuffer: 1e8 } as const;
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error && hasCode(error, "ENOENT"))
    throw new InputError(`--slurm: ${command} is not on the PATH; run this on a login node of the cluster`);
  if (status === 0) return stdout;
  throw failureOf(command, stderr?.trim() || error?.message || "");
}

function on(cluster: string | undefined): string[] {
  return cluster ? [`--clusters=${cluster}`] : [];
}

/** The most tasks that one job array may hold. */
export function arrayLimit(): number {
  const { stdout } = spawnSync("scontrol", ["show", "config"], { encoding: "utf8", timeout: COMMAND_TIMEOUT_MS });
  const limits = [...(stdout ?? "").matchAll(/(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/g)].map((match) =>
    Number(match[1]),
  );
  return limits.length > 0 ? Math.max(1, Math.min(...limits)) : DEFAULT_ARRAY_SIZE;
}

export interface ArrayRequest {
  readonly script: string;
  /** As sbatch takes it, such as 0-15%4. */
  readonly array: string;
  /** Where the tasks run, and where they log. */
  readonly folder: string;
  readonly logs: string;
  readonly options: readonly string[];
}

export function submitArray({ script, array, folder, logs, options }: ArrayRequest): JobName {
  // Slurm expands % in the whole path of a log, unless the path holds a backslash, which is then an escape.
  const literal = logs.includes("\\") ? logs.replaceAll("\\", "\\\\") : logs.replaceAll("%", "%%");
  const defaults = ["--job-name=fadesim", `--output=${literal}/%A_%a.log`];
  const own = ["--parsable", `--chdir=${folder}`, `--array=${array}`];
  const answer = call("sbatch", [...defaults, ...options, ...own], script);
  const [, id, cluster] = /^(?:Submitted batch job )?(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
  // It did not fail, so the job may well be in the queue.
  if (!id) throw new NoAnswer(`sbatch gave no job id; it said ${JSON.stringify(answer.trim())}`);
  return { id, cluster };
}

function whyWaiting(state: string, reason: string): string | null {
  if (UNUSUAL_WAIT.test(state)) return reason === "None" ? state : `${state} (${reason})`;
  return USUAL_WAIT.test(state) ? reason : null;
}

/** The user's array tasks that wait or run on a cluster. */
export function queuedTasks(cluster?: string): QueuedTask[] {
  const args = ["--noheader", "--array", "--all", `--user=${userInfo().uid}`, "--format=%F_%K|%T|%r|%Z"];
  return call("squeue", [...args, ...on(cluster)])
    .split("\n")
    .flatMap((line) => {
      const [, id, task, state = "", reason, folder = ""] =
        /^\s*(\d+)_(\d+)(?:\|(\w*)\|([^|]*)\|(.*))?/.exec(line) ?? [];
      return id ? { id, cluster, task: Number(task), reason: whyWaiting(state, reason), folder } : [];
    });
}

export function cancelJob({ id, cluster }: JobName): void {
  call("scancel", [...on(cluster), id]);
}

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
