import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../model/errors.js";
import { differenceOf, supersedes } from "../run/experiment-identity.js";
import type { Result } from "../run/results.js";
import { makeFolder, whileLocked, writeUnlessPresent, writeWhole } from "./atomic-files.js";
import { journalFolder } from "./journal.js";
import { readStored } from "./stored-results.js";

export const RESULTS_FILE = "results.json";
/** Names the files of the last report. */
export const REPORT_LIST = ".report-files.json";

type Described = Result["experiment"];

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

/** What the folder's results.json holds, if it has one. It must be of one experiment, or of `several`. */
export function storedIn(path: string, several: boolean): Result | Result[] | undefined {
  if (!existsSync(join(path, RESULTS_FILE))) return undefined;
  const stored = readStored(path);
  if (Array.isArray(stored) === several) return stored;
  throw new InputError(
    `${path}: this folder holds the results of ${several ? "one experiment" : "several experiments"}; use another --out folder`,
  );
}

/** Takes the folder for an experiment. It may be run there again with another effort or sweep, but no other may. */
export function claimFolder(path: string, experiment: Described): void {
  const refuseOther = (owner: Described | undefined): void => {
    const there = owner && differenceOf(owner, experiment);
    if (!there) return;
    throw new InputError(
      `${path}: this folder belongs to another experiment (${there}); use another --out folder, or remove this one`,
    );
  };
  const claim = join(journalFolder(path), "experiment.json");
  refuseOther((storedIn(path, false) as Result | undefined)?.experiment);
  makeFolder(journalFolder(path));
  if (!existsSync(claim)) writeUnlessPresent(claim, JSON.stringify(experiment));
  refuseOther(readJson(claim) as Described | undefined);
}

/** Writes results.json and results.csv. Earlier results that they do not cover are kept, and the copy is returned. */
export function publishResult(
  path: string,
  result: Result,
  files: ReadonlyMap<string, string>,
): Promise<string | undefined> {
  return whileLocked(path, () => {
    const earlier = storedIn(path, false) as Result | undefined;
    let copy: string | undefined;
    if (earlier && !supersedes(result, earlier)) {
      let number = 1;
      while (existsSync(join(path, `results.${number}.json`))) number++;
      copy = join(path, `results.${number}.json`);
      writeWhole(copy, readFileSync(join(path, RESULTS_FILE), "utf8"));
    }
    for (const [name, content] of files) writeWhole(join(path, name), content);
    return copy;
  });
}

/** Writes a report's files, and removes those of the last report that it no longer has. */
export function publishReport(path: string, files: ReadonlyMap<string, string>): Promise<void> {
  return whileLocked(path, () => {
    const list = join(path, REPORT_LIST);
    const earlier = readJson(list);
    for (const [name, content] of files) writeWhole(join(path, name), content);
    for (const name of Array.isArray(earlier) ? earlier.map((entry) => basename(String(entry))) : []) {
      if (/\.(svg|vl\.json)$/.test(name) && !files.has(name)) rmSync(join(path, name), { force: true });
    }
    writeWhole(list, JSON.stringify([...files.keys()]));
  });
}
