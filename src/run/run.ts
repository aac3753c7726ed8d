import { FALSE_ALARM_RATE, overall } from "../compare/verdict.js";
import { workPerSample } from "../model/experiment/effort.js";
import { metricsOf } from "../model/experiment/metrics.js";
import type { Scenario } from "../model/kinds/registry.js";
import { kindSpec } from "../model/kinds/registry.js";
import { runTrace } from "../sim/simulate.js";
import { Job } from "./job.js";
import { pointKey } from "./point-identity.js";
import { pointResult } from "./point-result.js";
import { findingsOf, type PointResult, RESULT_FORMAT, type Result } from "./results.js";
import { complete, inParallel, Sampling } from "./sampling.js";
import type { Study } from "./study.js";
import { type TallySource, type TallyStore, withStore } from "./tally-source.js";

const TRACE_EVENTS = 10_000;

export type Side = "analytic" | "simulation";

/** Where a study runs, for the record. */
export interface Platform {
  /** Of fadesim. */
  readonly version: string;
  readonly host: string;
  readonly node: string;
}

interface Means {
  readonly platform: Platform;
  readonly workers: TallySource;
  readonly store?: TallyStore;
  /** Leaves the other side out. */
  readonly only?: Side;
  /** Is told the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

/** Each metric is tested for the whole point and for each of its groups. */
function testsAt(scenario: Scenario): number {
  const groups = kindSpec(scenario.kind).groupNames?.(scenario) ?? [];
  return metricsOf(scenario).length * (1 + groups.length);
}

/** Simulates every point, evaluates its formulas, and compares the two. */
export async function runStudy(study: Study, { platform, workers, store, only, onProgress }: Means): Promise<Result> {
  const started = new Date();
  const { points, tolerance } = study;
  const alpha = FALSE_ALARM_RATE / points.reduce((tests, { scenario }) => tests + testsAt(scenario), 0);
  let reusedSamples = 0;
  const source = store ? withStore(workers, store, (samples) => (reusedSamples += samples)) : workers;
  const active = new Set<Sampling>();
  const results: PointResult[] = [];
  let finished = 0;
  const report = (): void =>
    onProgress?.(
      [...active].reduce((done, { pool, target }) => done + Math.min(1, pool.samples / target), finished) /
        points.length,
    );

  await inParallel(points.entries(), workers.width + 1, async ([index, point]) => {
    const sampling = only === "analytic" ? undefined : new Sampling(new Job(point));
    if (sampling) {
      workers.expect?.(sampling.target * workPerSample(point.scenario) * points.length);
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
  const { version, host, node } = platform;
  return {
    format: RESULT_FORMAT,
    version,
    experiment: study.described,
    verdict: overall(results.map((point) => findingsOf(point).map(({ found }) => found))),
    points: results,
    run: { started: started.toISOString(), seconds, workers: workers.width, host, node, reusedSamples },
  };
}

/** The first events of the first point, as JSON Lines. */
export function traceOf({ points: [first] }: Study): string {
  return runTrace(first.scenario, pointKey(first), TRACE_EVENTS)
    .map((event) => `${JSON.stringify(event)}\n`)
    .join("");
}
