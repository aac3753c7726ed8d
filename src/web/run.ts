import { withExpectedCurves } from "../report/figures/expected-curves.js";
import { checkedOptions, type ExperimentInput, type RunOptions } from "../run/options.js";
import type { Result } from "../run/results.js";
import { type Platform, runStudy } from "../run/run.js";
import { prepareStudy } from "../run/study.js";
import { ThisThread } from "../run/workers.js";
import { VERSION } from "../version.js";

export const PLATFORM: Platform = { version: VERSION, host: "browser", node: "none" };

/** The library's `run` in a bundle for the browser, where package.json puts it in the place of `node/run.js`. */
export async function run(experiment: ExperimentInput, options: RunOptions = {}): Promise<Result> {
  const means = checkedOptions(options, 1);
  const workers = new ThisThread();
  try {
    const result = await runStudy(prepareStudy(experiment), { ...means, platform: PLATFORM, workers });
    return withExpectedCurves(result, experiment);
  } finally {
    workers.cancel();
  }
}
