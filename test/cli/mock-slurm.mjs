// Stands in for sbatch, squeue, scancel and scontrol. Usage: mock-slurm.mjs COMMAND ARGUMENTS…
// site.json in the folder $MOCK_SITE holds the site's quirks and its queue. Each look at the queue runs the tasks that may start.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [command, ...args] = process.argv.slice(2);
const path = join(process.env.MOCK_SITE, "site.json");
const site = { tasks: [], calls: [], jobs: 0, ...JSON.parse(readFileSync(path, "utf8")) };
const option = (name) => args.findLast((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3);
const cluster = option("clusters");

function fail(message) {
  console.error(`${command}: error: ${message}`);
  process.exitCode = 1;
}

function refuse(limit) {
  if (!site.namesNoLimit) fail(limit);
  fail(
    "Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)",
  );
}

function sbatch() {
  const [first, last = first] = option("array").split("%")[0].split("-").map(Number);
  if (site.maxTime && Number(option("time")) > site.maxTime) return refuse("QOSMaxWallDurationPerJobLimit");
  if (site.tasks.length + last - first + 1 > (site.maxSubmit ?? Infinity)) return refuse("QOSMaxSubmitJobPerUserLimit");
  const job = { id: ++site.jobs, cluster, folder: option("chdir"), script: readFileSync(0, "utf8") };
  const reason = option("time") === site.overLimit && site.overLimit ? "PartitionTimeLimit" : "Priority";
  const hold = site.holds?.[job.id - 1];
  for (let task = first; task <= last; task++) site.tasks.push({ ...job, task, reason, looks: 0, ...hold });
  if (site.timeouts-- > 0) return fail("Batch job submission failed: Socket timed out on send/recv operation");
  if (!site.silent && !args.includes("--quiet")) console.log(cluster ? `${job.id};${cluster}` : job.id);
}

/** A slow file system shows what the tasks wrote only at the next look at the queue. */
function hideJournal(folder) {
  const journal = join(folder, "journal");
  site.hidden = readdirSync(journal).map((name) => [join(journal, name), join(process.env.MOCK_SITE, name)]);
  for (const [shown, hidden] of site.hidden) renameSync(shown, hidden);
}

function squeue() {
  if (process.env.SQUEUE_STATES) return;
  for (const [shown, hidden] of site.hidden?.splice(0) ?? []) renameSync(hidden, shown);
  const here = site.tasks.filter((task) => task.cluster === cluster);
  const due = here.filter((task) => task.looks++ > 0 && task.reason === "Priority").slice(0, site.nodes ?? Infinity);
  for (const { script, folder, task } of due) {
    spawnSync("sh", ["-c", script], {
      cwd: folder,
      env: { ...process.env, SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_ON_NODE: 2 },
    });
  }
  if (site.slowFolder && due.length > 0) hideJournal(site.slowFolder);
  site.tasks = site.tasks.filter((task) => !due.includes(task));
  for (const { id, task, state = "PENDING", reason, folder } of here.filter((task) => !due.includes(task)))
    console.log(`${id}_${task}|${state}|${reason}|${folder}`);
}

function scancel() {
  const named = ({ id, task }) => args.includes(`${id}`) || args.includes(`${id}_${task}`);
  site.tasks = site.tasks.filter((task) => task.cluster !== cluster || !named(task));
}

site.calls.push([command, ...args]);
({ sbatch, squeue, scancel })[command]?.();
writeFileSync(path, JSON.stringify(site));
