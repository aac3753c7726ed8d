import { availableParallelism, hostname } from "node:os";
import { openExpectedTable } from "../input/expected/table.js";
import { withExpectedCurves } from "../report/figures/expected-curves.js";
import { checkedOptions, type ExperimentInput, type RunOptions } from "../run/options.js";
import type { Result } from "../run/results.js";
import { type Platform, runStudy } from "../run/run.js";
import { prepareStudy, type Study } from "../run/study.js";
import { VERSION } from "../version.js";
import { Threads } from "./threads.js";

export type { ExperimentInput };

export const PLATFORM: Platform = { version: VERSION, host: hostname(), node: process.version };

/** Simulates an experiment, evaluates its formulas, and compares the two. */
export async function run(experiment: ExperimentInput, options: RunOptions = {}): Promise<Result> {
  const { workers: width, ...means } = readRunOptions(options);
  const study = studyIn(".", experiment);
  const workers = new Threads(width);
  try {
    return withExpectedCurves(await runStudy(study, { ...means, platform: PLATFORM, workers }), experiment);
  } finally {
    await workers.close();
  }
}

/** A file of expected values is looked for relative to `folder`. */
export function studyIn(folder: string, raw: unknown): Study {
  return prepareStudy(raw, (outline, path) => openExpectedTable(outline, path, folder));
}

export function readRunOptions(options: unknown): RunOptions & { workers: number } {
  return checkedOptions(options, availableParallelism());
}
