import { availableParallelism, hostname } from "node:os";
import { FALSE_ALARM_RATE, overall } from "../compare/verdict.js";
import { InputError, Problems, quote } from "../model/errors.js";
import { workPerSample } from "../model/experiment/effort.js";
import { metricsOf } from "../model/experiment/metrics.js";
import { isMapping, readMapping } from "../model/experiment/sweep.js";
import { choice, integer } from "../model/values/readers.js";
import type { Journal } from "../node/journal.js";
import { Threads } from "../node/threads.js";
import { VERSION } from "../node/version.js";
import { runTrace } from "../sim/simulate.js";
import { Job } from "./job.js";
import { pointResult } from "./point-result.js";
import { type PointResult, RESULT_FORMAT, type Result } from "./results.js";
import { complete, inParallel, Sampling } from "./sampling.js";
import { prepareStudy, type Study } from "./study.js";

const MAX_WORKERS = 1024;
const TRACE_EVENTS = 10_000;

export interface RunOptions {
  /** Threads that simulate. All cores by default. The points do not depend on it. */
  readonly workers?: number;
  /** Leaves the other side out. */
  readonly only?: "analytic" | "simulation";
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
  const { workers, only } = readRunOptions(options);
  const study = prepareStudy(experiment);
  const threads = new Threads(workers);
  try {
    return await runStudy(study, { threads, only });
  } finally {
    await threads.close();
  }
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

interface Means {
  readonly threads: Threads;
  readonly only?: RunOptions["only"];
  readonly journal?: Journal;
  /** Is told the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

export async function runStudy(study: Study, { threads, only, journal, onProgress }: Means): Promise<Result> {
  const started = new Date();
  const { points, tolerance } = study;
  const alpha = FALSE_ALARM_RATE / (points.length * metricsOf(points[0].scenario).length);
  let reusedSamples = 0;
  const source = journal?.around(threads, (samples) => (reusedSamples += samples)) ?? threads;
  const active = new Set<Sampling>();
  const results: PointResult[] = [];
  let finished = 0;
  const report = (): void =>
    onProgress?.(
      [...active].reduce((done, { groups, target }) => done + Math.min(1, groups.samples / target), finished) /
        points.length,
    );

  await inParallel(points.entries(), threads.width + 1, async ([index, point]) => {
    const sampling = only === "analytic" ? undefined : new Sampling(new Job(point));
    if (sampling) {
      threads.expect(sampling.target * workPerSample(point.scenario) * points.length);
      active.add(sampling);
      await complete(sampling, source, report);
      active.delete(sampling);
    }
    const checks = { withFormulas: only !== "simulation", expected: study.expected[index], tolerance, alpha };
    results[index] = pointResult(point, sampling, checks);
    finished++;
    report();
  });

  const seconds = (Date.now() - started.getTime()) / 1000;
  return {
    format: RESULT_FORMAT,
    version: VERSION,
    experiment: study.described,
    verdict: overall(results.map(({ metrics }) => Object.values(metrics))),
    points: results,
    run: {
      started: started.toISOString(),
      seconds,
      workers: threads.width,
      host: hostname(),
      node: process.version,
      reusedSamples,
    },
  };
}

/** The first events of the first point, as JSON Lines. */
export function traceOf({ points }: Study): string {
  const { scenario, key } = new Job(points[0]);
  return runTrace(scenario, key, TRACE_EVENTS)
    .map((event) => `${JSON.stringify(event)}\n`)
    .join("");
}
