import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadLibraryFor } from "../analytic/formula/loader.js";
import { MAX_EXPERIMENT_BYTES, readExperimentText } from "../input/text/experiment-text.js";
import { type Override, withOverrides } from "../input/text/overrides.js";
import { readText } from "../input/text/text.js";
import { describeProblem, InputError, type Problem, Problems } from "../model/errors.js";
import { isMapping } from "../model/experiment/sweep.js";
import { foldName } from "../model/values/names.js";
import type { Study } from "../run/study.js";
import { studyIn } from "./run.js";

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

function readExperimentFile(file: string): string {
  return readText(file, MAX_EXPERIMENT_BYTES);
}

/** Reads files and folders of experiments. Nothing runs unless all are sound, and all problems are reported together. */
export function readStudies(
  paths: readonly string[],
  overrides: readonly Override[],
  textOf = readExperimentFile,
): StudyFile[] {
  const problems = new Problems();
  const studies = filesOf(paths, problems).map((file) => ({
    file,
    study: problems.attempt([], () => readStudy(file, () => textOf(file), overrides)) as Study,
  }));
  problems.throwIfAny();
  return studies;
}

/** The same, after loading the special functions if a text calls them. Each file is read once, since it may be a pipe. */
export async function loadStudies(paths: readonly string[], overrides: readonly Override[]): Promise<StudyFile[]> {
  const texts = new Map<string, string>();
  const textOf = (file: string): string => {
    if (!texts.has(file)) texts.set(file, readExperimentFile(file));
    return texts.get(file) as string;
  };
  // `readStudies` meets any problem again, and reports it among the others.
  const ignored = new Problems();
  for (const file of filesOf(paths, ignored)) ignored.attempt([], () => textOf(file));
  await loadLibraryFor([[...texts.values()], overrides]);
  return readStudies(paths, overrides, textOf);
}

function filesOf(paths: readonly string[], problems: Problems): string[] {
  return paths.flatMap((path) => problems.attempt([], () => (isFolder(path) ? filesIn(path) : path)) ?? []);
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

function readStudy(file: string, text: () => string, overrides: readonly Override[]): Study {
  const reading = readExperimentText(
    text,
    (value) => studyIn(dirname(file), isMapping(value) ? withOverrides(value, overrides) : value),
    (problem) =>
      isOverridden(problem, overrides) ? { line: 0, message: `--set ${describeProblem(problem)}` } : undefined,
  );
  if ("read" in reading) return reading.read;
  throw new InputError(
    reading.problems.map(({ line, message }) => ({
      path: [],
      message: `${file}${line ? `:${line}` : ""}: ${message}`,
    })),
  );
}

function isOverridden({ path }: Problem, overrides: readonly Override[]): boolean {
  const names = path.map(foldName);
  return overrides.some((override) => names.includes(foldName(override.path[override.path.length - 1])));
}
