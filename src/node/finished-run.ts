import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Result } from "../run/results.js";
import type { Study } from "../run/study.js";
import { writeWhole } from "./atomic-files.js";
import { journalFolder } from "./journal.js";
import { REPORT_LIST, RESULTS_FILE } from "./result-store.js";

const SEAL_FILE = "finished.txt";
/** The compiled code that decides the results and the report. */
const CODE_FOLDERS = ["model", "sim", "analytic", "compare", "run", "report"];

function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));
}

/** A hash of all that a finished folder follows from, and of all that it holds. */
function sealOf(folder: string, study: Study, request: unknown): string {
  const code = CODE_FOLDERS.flatMap((name) => filesIn(fileURLToPath(new URL(`../${name}`, import.meta.url)), ".js"));
  const report: string[] = JSON.parse(readFileSync(join(folder, REPORT_LIST), "utf8"));
  const written = [RESULTS_FILE, "results.csv", ...report].map((name) => join(folder, name));
  const hash = createHash("sha1").update(JSON.stringify([process.version, study.described, request]));
  for (const file of [...code, ...filesIn(journalFolder(folder), ".jsonl"), ...written])
    hash.update(readFileSync(file));
  return hash.digest("hex");
}

/** Notes that the folder holds the whole answer to this `request`. If that fails, the next run only takes longer. */
export function sealFolder(folder: string, study: Study, request: unknown): void {
  try {
    writeWhole(join(journalFolder(folder), SEAL_FILE), sealOf(folder, study, request));
  } catch {}
}

/** The folder's result, if the same code made it for the same request and nothing there has changed since. */
export function finishedResult(folder: string, study: Study, request: unknown): Result | undefined {
  const seal = join(journalFolder(folder), SEAL_FILE);
  try {
    if (!existsSync(seal) || readFileSync(seal, "utf8") !== sealOf(folder, study, request)) return undefined;
    const result: Result = JSON.parse(readFileSync(join(folder, RESULTS_FILE), "utf8"));
    restoreInfinities(result.points);
    return result;
  } catch {
    return undefined;
  }
}

function restoreInfinities(value: object): void {
  const fields = value as Record<string, unknown>;
  for (const name in fields) {
    const field = fields[name];
    if (field === "Infinity" || field === "-Infinity") fields[name] = Number(field);
    else if (typeof field === "object" && field !== null && name !== "params") restoreInfinities(field);
  }
}
