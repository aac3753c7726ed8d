import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError, quote } from "../model/errors.js";
import { makeFolder, whileLocked, writeUnlessPresent, writeWhole } from "./files.js";
import { journalFolder } from "./journal.js";
import { paramsKey, type Result } from "./results.js";
import { readStored } from "./stored.js";

export const RESULTS_FILE = "results.json";

type Described = Result["experiment"];

/** Keys that say how long to look. */
const EFFORT_KEYS = ["samples", "precision", "maxSamples"];
/** Keys that say how to judge and to present, and leave the simulation alone. */
const JUDGING_KEYS = ["title", "confidence", "tolerance", "expected", "model"];

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

/** The first key on which two experiments differ, apart from the `ignored` ones and those that either sweeps. */
function firstDifference(a: Described, b: Described, ignored: readonly string[]): string | undefined {
  const swept = [a, b].flatMap(({ sweep }) => Object.keys(sweep ?? {}).map((key) => key.split(".")[0]));
  const free = [...ignored, ...swept, "sweep", ...(swept.includes("fading") ? ["interferer"] : [])];
  // A default that follows a swept key is absent from the description, but these have no default.
  const compared = (key: string): boolean =>
    (key in a && key in b) || ["meanSir", "distances", ...JUDGING_KEYS].includes(key);
  return Object.keys({ ...a, ...b }).find(
    (key) => !free.includes(key) && compared(key) && JSON.stringify(a[key]) !== JSON.stringify(b[key]),
  );
}

/** Whether `later` holds all that `earlier` does, at least as well. */
function supersedes(later: Result, earlier: Result): boolean {
  const points = new Map(later.points.map((point) => [paramsKey(point), point]));
  const covers = earlier.points.every((old) => {
    const point = points.get(paramsKey(old));
    const formulaKept = ([name, { analytic }]: [string, { analytic?: number }]): boolean =>
      analytic === undefined || point?.metrics[name]?.analytic !== undefined;
    return point && point.samples >= old.samples && Object.entries(old.metrics).every(formulaKept);
  });
  return covers && firstDifference(later.experiment, earlier.experiment, EFFORT_KEYS) === undefined;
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
    const key = owner && firstDifference(owner, experiment, [...EFFORT_KEYS, ...JUDGING_KEYS]);
    if (!key) return;
    const there = key in owner ? `${key} is ${quote(owner[key])} there` : `it has no ${key}`;
    throw new InputError(
      `${path}: this folder belongs to another experiment (${there}); use another --out folder, or remove this one`,
    );
  };
  refuseOther((storedIn(path, false) as Result | undefined)?.experiment);
  makeFolder(journalFolder(path));
  const claim = join(journalFolder(path), "experiment.json");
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
    const list = join(path, ".report-files.json");
    const earlier = readJson(list);
    for (const [name, content] of files) writeWhole(join(path, name), content);
    for (const name of Array.isArray(earlier) ? earlier.map((entry) => basename(String(entry))) : []) {
      if (name.endsWith(".svg") && !files.has(name)) rmSync(join(path, name), { force: true });
    }
    writeWhole(list, JSON.stringify([...files.keys()]));
  });
}
