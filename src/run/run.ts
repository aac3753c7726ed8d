import { FALSE_ALARM_RATE, mostPressing, overall, type Verdict } from "../compare/verdict.js";
import type { Point } from "../model/experiment/experiment.js";
import { kindSpec } from "../model/kinds/registry.js";
import { runTrace } from "../sim/simulate.js";
import { withContrasts } from "./against.js";
import { withHints } from "./hints/hints.js";
import { pointKey } from "./point-identity.js";
import { PointRun } from "./point-run.js";
import { decisive, findingsOf, type PointResult, RESULT_FORMAT, type Result } from "./results.js";
import { inParallel } from "./sampling.js";
import { type Finished, type Rules, type Step, stepCounts, stepsOf } from "./solve/steps.js";
import type { Study } from "./study.js";
import { type TallySource, type TallyStore, talliesFrom, withStore } from "./tally-source.js";
import { untilAborted, type Workers } from "./workers.js";

const TRACE_EVENTS = 10_000;
/** Points under way at once, so that a worker has a task waiting when it ends one. */
const POINTS_PER_WORKER = 2;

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
  readonly workers: Workers;
  readonly store?: TallyStore;
  /** Leaves the other side out. */
  readonly only?: Side;
  /** Cancels the workers' tasks, and makes the run reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is told the share of the work that is done, and whether all the points under way are still warming up. */
  readonly onProgress?: (share: number, warmingUp: boolean) => void;
  /** Is told a point's result as its batches arrive, and once more when that is `final`. Hints come only with the whole. */
  readonly onPoint?: (index: number, result: PointResult, final: boolean) => void;
}

/** Each metric is tested for the whole point and for each of its groups. */
function testsAt({ scenario, metrics }: Point): number {
  const groups = kindSpec(scenario.kind).groupNames?.(scenario) ?? [];
  return metrics.length * (1 + groups.length);
}

/** The tests of all points share the chance of a false alarm. A solution is one more test. */
export function rulesOf({ points, tolerance, solve }: Study, withFormulas: boolean): Rules {
  const tests = points.reduce((total, point) => total + testsAt(point) + (solve ? 1 : 0), 0);
  return { withFormulas, tolerance, alpha: FALSE_ALARM_RATE / tests };
}

/** Every metric that the user chose counts in full. Otherwise a side metric may stay open without leaving the file so. */
function verdictOf({ kind, metrics }: Study, points: readonly PointResult[]): Verdict {
  if (metrics) return mostPressing(points.flatMap(findingsOf).map(({ found }) => found.verdict));
  return overall(points.map((point) => decisive(kind, point)));
}

/** Simulates every point, evaluates its formulas, and compares the two. */
export async function runStudy(study: Study, means: Means): Promise<Result> {
  const { platform, workers, store, signal } = means;
  const started = new Date();
  let reusedSamples = 0;
  const results = await untilAborted(workers, signal, async (guarded) => {
    const computed = talliesFrom(guarded);
    const source = store ? withStore(computed, store, (samples) => (reusedSamples += samples)) : computed;
    return withHintsAndContrasts(study, await runPoints(study, source, { ...means, workers: guarded }), guarded);
  });
  const seconds = (Date.now() - started.getTime()) / 1000;
  const { version, host, node } = platform;
  return {
    format: RESULT_FORMAT,
    version,
    experiment: study.described,
    verdict: mostPressing([verdictOf(study, results), ...results.flatMap(({ solution }) => solution?.verdict ?? [])]),
    points: results,
    run: { started: started.toISOString(), seconds, workers: workers.width, host, node, reusedSamples },
  };
}

async function runPoints(study: Study, source: TallySource, means: Means): Promise<Finished[]> {
  const { points, solve } = study;
  const { workers, only, signal, onProgress, onPoint } = means;
  const rules = rulesOf(study, only !== "simulation");
  const { runs } = stepCounts(study);
  const active = new Set<PointRun>();
  const finished: Finished[] = [];
  /** Each point counts for its most runs, whether it needs them all or not. */
  let runsDone = 0;
  const report = (): void =>
    onProgress?.(
      [...active].reduce((done, run) => done + run.share, runsDone) / (runs * points.length),
      active.size > 0 && [...active].every((run) => run.warmingUp),
    );
  const take = async ({ point, checks, simulated }: Step, index: number): Promise<PointResult> => {
    const run = new PointRun(point, checks, workers, simulated);
    workers.expect?.(run.seconds * points.length);
    active.add(run);
    report();
    await run.simulate(source, async () => {
      signal?.throwIfAborted();
      report();
      const interim = onPoint && !solve && (await run.interimResult());
      if (interim) onPoint(index, interim, false);
    });
    const result = await run.result();
    active.delete(run);
    return result;
  };

  await inParallel(points.keys(), POINTS_PER_WORKER * workers.width, async (index) => {
    const steps = stepsOf(study, index, rules, only !== "analytic");
    let [step, runsLeft] = [steps.next(), runs];
    while (!step.done) {
      const result = await take(step.value, index);
      if (step.value.simulated) [runsDone, runsLeft] = [runsDone + 1, runsLeft - 1];
      step = steps.next(result);
    }
    finished[index] = step.value;
    runsDone += runsLeft;
    report();
    onPoint?.(index, step.value.result, true);
  });
  return finished;
}

/** Adds what takes all the points: hints and contrasts. They speak of the points where `solve` has moved them. */
async function withHintsAndContrasts(
  study: Study,
  finished: readonly Finished[],
  workers: Workers,
): Promise<PointResult[]> {
  const [points, usersValues] = [finished.map(({ point }) => point), finished.map(({ usersValues }) => usersValues)];
  const moved = { ...study, points, usersValues };
  return withContrasts(
    moved,
    await withHints(
      moved,
      finished.map(({ result }) => result),
      workers,
    ),
  );
}

/** The first events of the first point, as JSON Lines. */
export function traceOf({ points: [first] }: Study): string {
  return runTrace(first.scenario, pointKey(first), TRACE_EVENTS)
    .map((event) => `${JSON.stringify(event)}\n`)
    .join("");
}
