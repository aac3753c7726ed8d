import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { toJson } from "../report/data/json.js";
import type { Result } from "../run/results.js";
import type { Side } from "../run/run.js";
import { VERSION } from "../version.js";
import { whileLocked, writeWhole } from "./atomic-files.js";
import type { StudyFile } from "./experiment-files.js";
import { journalFolder } from "./journal.js";
import { REPORT_LIST } from "./result-store.js";
import { RESULTS_FILE } from "./stored-results.js";

const SEAL_FILE = "finished.txt";
/** The compiled code that decides the results and the report. */
const CODE_FOLDERS = ["model", "sim", "analytic", "compare", "run", "report"];

/** All of a command that decides what it leaves in a folder. */
interface Request extends StudyFile {
  readonly only?: Side;
  readonly traced: boolean;
}

function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));
}

/** A hash of all that a finished folder follows from, and of all that it holds. */
function sealOf(folder: string, { study, file, only, traced }: Request): string {
  const code = CODE_FOLDERS.flatMap((name) => filesIn(fileURLToPath(new URL(`../${name}`, import.meta.url)), ".js"));
  const report: string[] = JSON.parse(readFileSync(join(folder, REPORT_LIST), "utf8"));
  const written = [RESULTS_FILE, "results.csv", ...report].map((name) => join(folder, name));
  const hash = createHash("sha1").update(JSON.stringify([process.version, study.described, file, only, traced]));
  for (const path of [...code, ...filesIn(journalFolder(folder), ".jsonl"), ...written])
    hash.update(readFileSync(path));
  return hash.digest("hex");
}

/** Notes that the folder holds the whole answer to this `request`. If that fails, the next run only takes longer. */
export function sealFolder(folder: string, request: Request): void {
  try {
    writeWhole(join(journalFolder(folder), SEAL_FILE), sealOf(folder, request));
  } catch {}
}

/**
 * The folder's result, if this release made it for the same request and nothing there has changed since. That spares
 * the formulas and the figures, which no journal holds. The result then says that all its samples were reused.
 */
export async function finishedResult(folder: string, request: Request): Promise<Result | undefined> {
  const sealed = sealedResult(folder, request);
  if (sealed?.version !== VERSION) return undefined;
  const reusedSamples = sealed.points.reduce(
    (total, { samples, solution }) => total + samples + (solution?.samples ?? 0),
    0,
  );
  if (reusedSamples === sealed.run.reusedSamples) return sealed;
  const result = { ...sealed, run: { ...sealed.run, reusedSamples } };
  await whileLocked(folder, () => {
    writeWhole(join(folder, RESULTS_FILE), toJson(result));
    sealFolder(folder, request);
  });
  return result;
}

function sealedResult(folder: string, request: Request): Result | undefined {
  try {
    if (readFileSync(join(journalFolder(folder), SEAL_FILE), "utf8") !== sealOf(folder, request)) return undefined;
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
