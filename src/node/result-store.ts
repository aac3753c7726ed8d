import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../model/errors.js";
import { differenceOf, supersedes } from "../run/experiment-identity.js";
import type { Result } from "../run/results.js";
import { makeFolder, whileLocked, writeUnlessPresent, writeWhole } from "./atomic-files.js";
import { journalFolder } from "./journal.js";
import { NotResults, RESULTS_FILE, readStored } from "./stored-results.js";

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

/** Stands for a results.json that no longer holds results, in a folder whose journals can give them again. */
const DAMAGED = Symbol("damaged");

/** Whether the folder has the journal of one experiment, or folders with journals for `several`. */
function hasJournal(path: string, several: boolean): boolean {
  if (existsSync(journalFolder(path))) return !several;
  return several && readdirSync(path).some((name) => existsSync(journalFolder(join(path, name))));
}

/**
 * What the folder's results.json holds, if it has one. It must be of one experiment, or of `several`. Without a
 * journal, a file of that name may be anybody's, so it is refused if it holds no results.
 */
function storedIn(path: string, several: boolean): Result | Result[] | typeof DAMAGED | undefined {
  if (!existsSync(join(path, RESULTS_FILE))) return undefined;
  try {
    const stored = readStored(path);
    if (Array.isArray(stored) === several) return stored;
  } catch (error) {
    if (error instanceof NotResults && hasJournal(path, several)) return DAMAGED;
    throw error;
  }
  throw new InputError(
    `${path}: this folder holds the results of ${several ? "one experiment" : "several experiments"}; use another --out folder`,
  );
}

/** The results of a folder, for a command that cannot compute them. */
export function resultsIn(path: string): Result | Result[] {
  const file = join(path, RESULTS_FILE);
  try {
    return readStored(file);
  } catch (error) {
    if (!(error instanceof NotResults && (hasJournal(path, false) || hasJournal(path, true)))) throw error;
    throw new InputError(
      `${file}: this file is damaged; repeat the fadesim run that wrote it, which rebuilds it from the journal`,
    );
  }
}

/** Refuses a folder that holds anything other than the results of several experiments. */
export function checkOverviewFolder(path: string): void {
  storedIn(path, true);
}

function claimIn(path: string): string {
  return join(journalFolder(path), "experiment.json");
}

/** The experiment that last finished in a folder, or else the one that took it. */
export function experimentIn(path: string): Described | undefined {
  const stored = readJson(join(path, RESULTS_FILE)) as Partial<Result> | null | undefined;
  return stored?.experiment ?? (readJson(claimIn(path)) as Described | undefined);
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
  const claim = claimIn(path);
  const stored = storedIn(path, false);
  if (stored !== DAMAGED) refuseOther((stored as Result | undefined)?.experiment);
  makeFolder(journalFolder(path));
  if (!existsSync(claim)) writeUnlessPresent(claim, JSON.stringify(experiment));
  refuseOther(readJson(claim) as Described | undefined);
}

/** Where an earlier results.json went. */
export interface SetAside {
  readonly file: string;
  readonly damaged: boolean;
}

/**
 * Writes results.json and results.csv, of one experiment or of several. A damaged results.json is set aside, and so are
 * the earlier results of one experiment if the new ones do not cover them.
 */
export function publishResults(
  path: string,
  results: Result | Result[],
  files: ReadonlyMap<string, string>,
): Promise<SetAside | undefined> {
  return whileLocked(path, () => {
    const several = Array.isArray(results);
    const earlier = storedIn(path, several);
    const damaged = earlier === DAMAGED;
    const uncovered = !damaged && !several && earlier && !supersedes(results, earlier as Result);
    const aside = damaged || uncovered ? { file: freeName(path, damaged), damaged } : undefined;
    if (aside) writeWhole(aside.file, readFileSync(join(path, RESULTS_FILE)));
    for (const [name, content] of files) writeWhole(join(path, name), content);
    return aside;
  });
}

/** A damaged file does not end in .json, so that nothing takes it for results or for an experiment. */
function freeName(path: string, damaged: boolean): string {
  for (let number = 1; ; number++) {
    const file = join(path, `results.${number}.${damaged ? "damaged" : "json"}`);
    if (!existsSync(file)) return file;
  }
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
