import { availableParallelism, hostname } from "node:os";
import { expectedFromFile } from "../input/expected/table.js";
import { InputError, Problems, quote } from "../model/errors.js";
import { isMapping, readMapping } from "../model/experiment/sweep.js";
import { choice, integer } from "../model/values/readers.js";
import type { Result } from "../run/results.js";
import { type Platform, runStudy, type Side } from "../run/run.js";
import { prepareStudy, type Study } from "../run/study.js";
import { Threads } from "./threads.js";
import { VERSION } from "./version.js";

const MAX_WORKERS = 1024;

export const PLATFORM: Platform = { version: VERSION, host: hostname(), node: process.version };

export interface RunOptions {
  /** Threads that simulate. All cores by default. The points do not depend on it. */
  readonly workers?: number;
  /** Leaves the other side out. */
  readonly only?: Side;
}

/** The keys of an experiment file. Here `expected` may also be a function of a point's keys. */
export interface ExperimentInput {
  readonly kind: string;
  // biome-ignore lint/suspicious/noExplicitAny: the keys of a point have many types, and a formula just uses them.
  readonly expected?: PerMetricOrFirst<number | string | ArrayLike<number> | ((point: Record<string, any>) => unknown)>;
  readonly [key: string]: unknown;
}

type PerMetricOrFirst<T> = T | Readonly<Record<string, T>>;

/** Simulates an experiment, evaluates its formulas, and compares the two. */
export async function run(experiment: ExperimentInput, options: RunOptions = {}): Promise<Result> {
  const { workers: width, only } = readRunOptions(options);
  const study = studyIn(".", experiment);
  const workers = new Threads(width);
  try {
    return await runStudy(study, { platform: PLATFORM, workers, only });
  } finally {
    await workers.close();
  }
}

/** A file of expected values is looked for relative to `folder`. */
export function studyIn(folder: string, raw: unknown): Study {
  return prepareStudy(raw, (experiment, path) => expectedFromFile(experiment, path, folder));
}

export function readRunOptions(options: unknown): RunOptions & { workers: number } {
  if (!isMapping(options))
    throw new InputError(`the options are an object, such as { workers: 2 }, not ${quote(options)}`);
  const problems = new Problems();
  const given = readMapping(options, ["workers", "only"], problems);
  const workers = problems.attempt(["workers"], () =>
    integer(1, MAX_WORKERS).read(given.workers ?? availableParallelism()),
  );
  const only = problems.attempt(["only"], () =>
    given.only === undefined ? undefined : choice("analytic", "simulation").read(given.only),
  );
  problems.throwIfAny();
  return { workers: workers as number, only };
}
