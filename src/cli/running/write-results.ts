import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { makeFolder, writeWhole } from "../../node/atomic-files.js";
import { isFolder, type StudyFile } from "../../node/experiment-files.js";
import { journalFolder } from "../../node/journal.js";
import { checkOverviewFolder, claimFolder, publishReport, publishResults, resultsIn } from "../../node/result-store.js";
import { RESULTS_FILE, readStoredTrace } from "../../node/stored-results.js";
import { toJson } from "../../report/data/json.js";
import { resultsCsv } from "../../report/data/results-csv.js";
import { reportAddress } from "../../report/pages/links.js";
import { RESULT_FORMAT, type Result } from "../../run/results.js";
import { say } from "../terminal.js";

const INDEX_FILE = "index.html";
const TRACE_FILE = "trace.jsonl";

/** The subfolder of each of several experiments: the name of its file, numbered where that repeats. */
function subfolders(files: readonly (string | undefined)[]): string[] {
  const taken = new Set<string>();
  return files.map((file) => {
    const stem = parse(file ?? "").name.replace(/^\.+/, "") || "experiment";
    let name = stem;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** `out` for one experiment, or a folder in it for each of `several`. */
export function foldersOf(out: string, studies: readonly StudyFile[], several: boolean): string[] {
  return several ? subfolders(studies.map(({ file }) => file)).map((name) => join(out, name)) : [out];
}

/** Claims the folder of each experiment, and returns them. */
export function claimFolders(out: string, studies: readonly StudyFile[], several: boolean): string[] {
  if (several) checkOverviewFolder(out);
  const folders = foldersOf(out, studies, several);
  for (const [index, folder] of folders.entries()) claimFolder(folder, studies[index].study.described);
  return folders;
}

/** The numbers are written before the figures are drawn, so that no failure of a figure can lose them. */
export async function writeFolder(
  folder: string,
  result: Result,
  trace: string | undefined,
  listed: boolean,
): Promise<void> {
  if (trace === undefined) rmSync(join(journalFolder(folder), TRACE_FILE), { force: true });
  else writeWhole(join(journalFolder(folder), TRACE_FILE), trace);
  await writeNumbers(folder, result);
  await drawReport(folder, result, listed);
}

export async function writeOverview(out: string, results: Result[]): Promise<void> {
  await writeNumbers(out, results);
  await drawIndex(out, results);
}

async function writeNumbers(folder: string, results: Result | Result[]): Promise<void> {
  const files = new Map([
    [RESULTS_FILE, toJson(Array.isArray(results) ? { format: RESULT_FORMAT, results } : results)],
    ["results.csv", resultsCsv([results].flat())],
  ]);
  const aside = await publishResults(folder, results, files);
  if (aside?.damaged)
    say(`${join(folder, RESULTS_FILE)} was damaged, and is rebuilt. What it held is kept as ${aside.file}.`);
  else if (aside) say(`These results do not cover the earlier ones in ${folder}, so those are kept as ${aside.file}.`);
}

/** Whether the index of an earlier run, in the folder above, links to this one. */
function isListed(folder: string): boolean {
  try {
    return readFileSync(join(folder, "..", INDEX_FILE), "utf8").includes(reportAddress(basename(resolve(folder))));
  } catch {
    return false;
  }
}

async function drawReport(folder: string, result: Result, listed = false): Promise<void> {
  const { reportFiles } = await import("../../report/pages/report.js");
  const trace = join(journalFolder(folder), TRACE_FILE);
  const events = existsSync(trace) ? readStoredTrace(trace) : undefined;
  await publishReport(folder, await reportFiles(result, events, listed || isListed(folder)));
}

async function drawIndex(out: string, results: readonly Result[]): Promise<void> {
  const { indexPage } = await import("../../report/pages/index-page.js");
  const folders = subfolders(results.map(({ run }) => run.file));
  writeWhole(join(out, INDEX_FILE), indexPage(results.map((result, index) => ({ folder: folders[index], result }))));
}

/** Draws the reports of a folder, or of its results file, again, and returns the page to open. */
export async function redraw(given: string): Promise<string> {
  const out = basename(given) === RESULTS_FILE && !isFolder(given) ? dirname(given) : given;
  const stored = resultsIn(out);
  if (!Array.isArray(stored)) {
    await drawReport(out, stored);
    return join(out, "report.html");
  }
  const folders = subfolders(stored.map(({ run }) => run.file)).map((name) => join(out, name));
  for (const [index, folder] of folders.entries()) {
    makeFolder(folder);
    const own = existsSync(join(folder, RESULTS_FILE)) ? resultsIn(folder) : undefined;
    await drawReport(folder, own && !Array.isArray(own) ? own : stored[index], true);
  }
  await drawIndex(out, stored);
  return join(out, INDEX_FILE);
}
