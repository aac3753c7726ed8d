import { dirname, join } from "node:path";
import { readOverride } from "../../input/text/overrides.js";
import { InputError } from "../../model/errors.js";
import { makeFolder, writeWhole } from "../../node/atomic-files.js";
import { isFolder, loadStudies, type StudyFile } from "../../node/experiment-files.js";
import { finishedResult, sealFolder } from "../../node/finished-run.js";
import { Journal } from "../../node/journal.js";
import { PLATFORM, readRunOptions } from "../../node/run.js";
import { readShard, runShard } from "../../node/shards.js";
import { fillJournalOnSlurm } from "../../node/slurm/driver.js";
import { readStored } from "../../node/stored-results.js";
import { Threads } from "../../node/threads.js";
import { toJson } from "../../report/data/json.js";
import { junitXml } from "../../report/data/junit.js";
import { resultsCsv } from "../../report/data/results-csv.js";
import { plainText } from "../../report/tables/columns.js";
import { resultTable } from "../../report/tables/table.js";
import { counted } from "../../report/wording/digits.js";
import { describeParams, nameOf } from "../../report/wording/labels.js";
import { Baseline, type Comparison, type Move } from "../../run/baseline.js";
import { RESULT_FORMAT, type Result } from "../../run/results.js";
import { runStudy, traceOf } from "../../run/run.js";
import { strictFailures } from "../../run/strict.js";
import { EXIT, say, wantsColour, withProgress } from "../terminal.js";
import { describePlan } from "./dry-run.js";
import { checkFlags, type RunFlags, slurmFlags } from "./flags.js";
import { withStoredMethod } from "./stored-method.js";
import { claimFolders, foldersOf, writeFolder, writeOverview } from "./write-results.js";

/** `fadesim run`. All input is checked before the first sample is drawn. */
export async function runFiles(flags: RunFlags): Promise<void> {
  const { workers } = readRunOptions({ workers: flags.workers });
  const written = await loadStudies(flags.files, (flags.set ?? []).map(readOverride));
  const several = flags.files.length > 1 || isFolder(flags.files[0]);
  checkFlags(
    flags,
    written.map(({ file }) => file),
  );
  const studies = flags.out
    ? foldersOf(flags.out, written, several).map((folder, index) => withStoredMethod(written[index], folder))
    : written;
  if (flags.slurm) slurmFlags(flags);
  const shard = flags.shard === undefined ? undefined : readShard(flags.shard);
  const baseline = flags.baseline
    ? new Baseline(flags.baseline, [readStored(flags.baseline)].flat(), studies)
    : undefined;
  if (flags.dryRun) {
    process.stdout.write(describePlan(studies, flags, several));
    return;
  }
  const trace = flags.trace && (await naming(studies[0].file, () => traceOf(studies[0].study)));
  const folders = flags.out ? claimFolders(flags.out, studies, several) : [];
  for (const file of [flags.junit, flags.trace]) if (file) makeFolder(dirname(file));
  if (flags.trace && trace) writeWhole(flags.trace, trace);

  const threads = new Threads(workers);
  const results: Result[] = [];
  try {
    for (const [index, entry] of studies.entries()) {
      const folder = folders.at(index);
      if (shard && folder) {
        await naming(entry.file, () => runShard(entry.study, shard, new Journal(folder), threads));
        continue;
      }
      const request = { ...entry, only: flags.only, traced: Boolean(trace) };
      const finished = folder ? await finishedResult(folder, request) : undefined;
      const result = finished ?? (await compute(entry, folder, threads, flags));
      if (flags.format === "table")
        process.stdout.write(`${index > 0 ? "\n" : ""}${resultTable(result, wantsColour())}`);
      if (folder && !finished) {
        await writeFolder(folder, result, trace, several);
        sealFolder(folder, request);
      }
      results.push(result);
    }
  } finally {
    await threads.close();
  }
  if (shard) {
    say(`Shard ${flags.shard} is in the journal. When all shards are done, run the same command without --shard.`);
    return;
  }
  if (several && flags.out) await writeOverview(flags.out, results);
  conclude(results, baseline, flags, several);
}

/** Some faults of a file show only in its run, such as a backoff rule that reaches a state without a value. */
async function naming<T>(file: string, run: () => T | Promise<T>): Promise<T> {
  try {
    return await run();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${plainText(file)}: ${error.message}`) : error;
  }
}

function runOnSlurm({ file, study }: StudyFile, folder: string, journal: Journal, flags: RunFlags): Promise<void> {
  const options = slurmFlags(flags);
  say("Ctrl-C leaves the Slurm tasks running, and the same command attaches to them again.");
  return withProgress(plainText(file), (onProgress) =>
    fillJournalOnSlurm(study, folder, journal, { ...options, onProgress, say }),
  );
}

async function compute(
  entry: StudyFile,
  folder: string | undefined,
  threads: Threads,
  flags: RunFlags,
): Promise<Result> {
  const [{ file, study }, { only }] = [entry, flags];
  const journal = folder === undefined ? undefined : new Journal(folder);
  if (flags.slurm && folder && journal) await runOnSlurm(entry, folder, journal, flags);
  const result = await naming(file, () =>
    withProgress(plainText(file), (onProgress) =>
      runStudy(study, { platform: PLATFORM, workers: threads, store: journal, only, onProgress }),
    ),
  );
  return { ...result, run: { file, ...result.run } };
}

function conclude(results: readonly Result[], baseline: Baseline | undefined, flags: RunFlags, several: boolean): void {
  if (flags.format === "json") process.stdout.write(toJson(several ? { format: RESULT_FORMAT, results } : results[0]));
  if (flags.format === "csv") process.stdout.write(resultsCsv(results));
  const comparison = baseline?.compare(results, flags.only !== "simulation");
  const shortfalls = flags.strict ? results.flatMap(strictFailures) : [];
  const tell = (lines: readonly string[]): void => {
    const text = lines.map(plainText).join("\n");
    if (flags.format === "table") process.stdout.write(`\n${text}\n`);
    else say(text);
  };
  if (comparison) tell(describeComparison(comparison, flags.baseline as string));
  if (shortfalls.length > 0)
    tell([`--strict fails on ${counted(shortfalls.length, "value")}:`, ...shortfalls.map(item)]);
  const failures = comparison ? [...comparison.moves, ...comparison.unpaired] : [];
  if (flags.junit) writeWhole(flags.junit, junitXml(results, failures, comparison?.revised, shortfalls));
  if (flags.out) say(`Wrote ${join(flags.out, several ? "index.html" : "report.html")}`);
  if (failures.length + shortfalls.length > 0 || results.some(({ verdict }) => verdict === "disagree"))
    process.exitCode = EXIT.disagree;
}

function item({ result, point, metric, message }: Move): string {
  return `- ${[nameOf(result), describeParams(point.params), metric].filter(Boolean).join(", ")}: ${message}`;
}

function describeComparison({ moves, unpaired, revised, compared, lostPoints }: Comparison, path: string): string[] {
  const lacking =
    (unpaired.length > 0 ? ` It lacks ${unpaired.length} of this run's points, which fails the check.` : "") +
    (lostPoints > 0 ? ` This run lacks ${lostPoints} of its points.` : "");
  const revisions = "It is from another version, so a revised approximation of fadesim's own does not fail the check:";
  return [
    `Against the baseline ${path}, ${moves.length || "none"} of ${compared} values moved.${lacking}`,
    ...[...moves, ...unpaired].map(item),
    ...(revised.length > 0 ? [revisions, ...revised.map(item)] : []),
  ];
}
