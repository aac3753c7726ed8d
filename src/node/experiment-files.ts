import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Override, withOverrides } from "../input/text/overrides.js";
import { readText } from "../input/text/text.js";
import { type Parsed, parseYaml } from "../input/text/yaml.js";
import { describeProblem, InputError, type Problem, Problems } from "../model/errors.js";
import { isMapping } from "../model/experiment/sweep.js";
import { foldName } from "../model/values/names.js";
import type { Study } from "../run/study.js";
import { studyIn } from "./run.js";

const MAX_BYTES = 1e6;
const EXPERIMENT_NAME = /^[^.].*\.(ya?ml|json)$/i;
const RESULTS_START = /^\s*\{\s*"format":/;

export interface StudyFile {
  readonly file: string;
  readonly study: Study;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Reads files and folders of experiments. Nothing runs unless all are sound, and all problems are reported together. */
export function readStudies(paths: readonly string[], overrides: readonly Override[]): StudyFile[] {
  const problems = new Problems();
  const files = paths.flatMap((path) => problems.attempt([], () => (isFolder(path) ? filesIn(path) : path)) ?? []);
  const studies = files.map((file) => ({
    file,
    study: problems.attempt([], () => readStudy(file, overrides)) as Study,
  }));
  problems.throwIfAny();
  return studies;
}

/** A baseline that is kept beside the experiments is not one of them. */
function filesIn(folder: string): string[] {
  const isResults = (file: string): boolean =>
    RESULTS_START.test(new Problems().attempt([], () => readText(file, 1e8)) ?? "");
  const names = readdirSync(folder).filter((name) => EXPERIMENT_NAME.test(name));
  const files = names
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => !isResults(file));
  if (files.length === 0)
    throw new InputError(`${folder}: this folder holds no .yaml or .json experiment; name another`);
  return files;
}

function readStudy(file: string, overrides: readonly Override[]): Study {
  let parsed: Parsed | undefined;
  let study: Study | undefined;
  let found: readonly Problem[] = [];
  try {
    parsed = parseYaml(readText(file, MAX_BYTES));
    const { value } = parsed;
    if (value === "") throw new InputError("the file is empty; an experiment starts with a line such as kind: csma");
    if (isMapping(value) && "format" in value && ("points" in value || "results" in value)) {
      throw new InputError("this file holds results; to repeat them, run its experiment, or use it as --baseline");
    }
    if (value !== undefined) study = studyIn(dirname(file), isMapping(value) ? withOverrides(value, overrides) : value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found = error.problems;
  }
  const located = [...(parsed?.problems ?? []), ...found.map((problem) => locate(problem, parsed, overrides))];
  if (study && located.length === 0) return study;
  located.sort((a, b) => a.line - b.line);
  throw new InputError(
    located.map(({ line, message }) => ({ path: [], message: `${file}${line ? `:${line}` : ""}: ${message}` })),
  );
}

/** Line 0 stands for a problem that has none. */
function locate(
  problem: Problem,
  parsed: Parsed | undefined,
  overrides: readonly Override[],
): { line: number; message: string } {
  const { path } = problem;
  const message = describeProblem(problem);
  const names = path.map(foldName);
  if (overrides.some((override) => names.includes(foldName(override.path[override.path.length - 1])))) {
    return { line: 0, message: `--set ${message}` };
  }
  const lines = path.map((_, index) => parsed?.lineOf(path.slice(0, index + 1)));
  return { line: lines.findLast(Boolean) ?? 0, message };
}
