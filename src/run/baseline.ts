import { formulaPairs, simulationMoved } from "../compare/baseline.js";
import type { MetricResult } from "../compare/verdict.js";
import { InputError } from "../model/errors.js";
import { type Kind, kindSpec } from "../model/kinds/registry.js";
import { brief } from "../model/values/quantity.js";
import { pairedBy, sameButForRounding } from "./pairing.js";
import type { PointResult, Result } from "./results.js";
import { findingsOf, SOLUTION } from "./results.js";
import { solutionPairs } from "./solve/moves.js";
import type { Study } from "./study.js";

/** A metric that a check beside the verdicts objects to: it differs from the baseline, say, or could not be tested. */
export interface Move {
  readonly result: Result;
  readonly point: PointResult;
  readonly metric: string;
  readonly message: string;
}

export interface Comparison {
  readonly moves: Move[];
  /** The first metric of each point that only this run has. Nothing was checked there, which must not pass. */
  readonly unpaired: Move[];
  /** Our own approximations that differ from those of another version. They are reported, and fail nothing. */
  readonly revised: Move[];
  /** Values that both runs hold, but for the revised ones. */
  compared: number;
  /** Points of the same experiments that only the baseline has. */
  lostPoints: number;
}

const UNPAIRED = "the baseline has no such point";

function baseName(path = ""): string | undefined {
  return path.split(/[/\\]/).at(-1);
}

/** Earlier results, paired with the experiments of this run. */
export class Baseline {
  private readonly earlier: (Result | undefined)[];

  /** Refuses at once a baseline with which nothing could be compared, since that check could never fail. */
  constructor(
    private readonly path: string,
    stored: readonly Result[],
    studies: readonly { readonly file: string; readonly study: Study }[],
  ) {
    this.earlier = studies.map(({ file, study }) => {
      const alike = stored.filter(({ experiment }) => experiment.kind === study.kind);
      if (stored.length === 1 && studies.length === 1) return alike[0];
      return (
        alike.find(({ run }) => run.file === file) ?? alike.find(({ run }) => baseName(run.file) === baseName(file))
      );
    });
    const shared = studies.some(({ study }, index) => study.points.some(pairedBy(this.earlier[index]?.points ?? [])));
    if (!shared)
      throw new InputError(`${path}: it has no point in common with this run; use results of the same experiment`);
  }

  compare(results: readonly Result[], withFormulas: boolean): Comparison {
    const comparison: Comparison = { moves: [], unpaired: [], revised: [], compared: 0, lostPoints: 0 };
    for (const [index, result] of results.entries()) {
      const { points: earlier = [], version = result.version } = this.earlier[index] ?? {};
      const [earlierOf, laterOf] = [pairedBy(earlier), pairedBy(result.points)];
      comparison.lostPoints += earlier.filter((point) => !laterOf(point)).length;
      for (const point of result.points) {
        const old = earlierOf(point);
        if (!old) comparison.unpaired.push({ result, point, metric: Object.keys(point.metrics)[0], message: UNPAIRED });
        for (const { metric, change, ourApproximation } of old
          ? valuesOf(old, point, result.experiment.kind, withFormulas)
          : []) {
          if (change && ourApproximation && version !== result.version) {
            comparison.revised.push({ result, point, metric, message: `since fadesim ${version}, ${change}` });
            continue;
          }
          comparison.compared++;
          if (change) comparison.moves.push({ result, point, metric, message: change });
        }
      }
    }
    if (comparison.compared + comparison.revised.length > 0) return comparison;
    throw new InputError(`${this.path}: it shares no side with this run; run both with the same --only`);
  }
}

/** One side of a metric, in two runs. */
interface ComparedValue {
  readonly metric: string;
  /** How it moved, if it did. */
  readonly change?: string;
  readonly ourApproximation?: boolean;
}

/** The values of the `old` point that can be compared. */
function* valuesOf(old: PointResult, point: PointResult, kind: Kind, withFormulas: boolean): Generator<ComparedValue> {
  yield* solutionsOf(old, point, withFormulas);
  // Metrics at two solutions are those of two systems.
  if (!sameButForRounding(old.solution?.at, point.solution?.at)) return;
  const derived = (metric: string): boolean => kindSpec(kind).metrics[metric]?.derived === true;
  const now = new Map(findingsOf(point).map(({ name, found }) => [name, found]));
  for (const { name: metric, found: before } of findingsOf(old)) {
    const after: MetricResult = now.get(metric) ?? { verdict: "unchecked" };
    const formulas = withFormulas && !derived(metric) ? formulaPairs(before, after) : [];
    for (const { name, from, to, moved, ourApproximation } of formulas) {
      yield { metric, change: moved ? `${name} ${describeMove(from, to, 10)}` : undefined, ourApproximation };
    }
    const simulation = simulationMoved(before, after);
    if (simulation !== undefined) {
      const change = simulation
        ? `the simulation ${describeMove(before.simulated as number, after.simulated, 6)}`
        : undefined;
      yield { metric, change };
    }
  }
}

function* solutionsOf(
  { solution: before }: PointResult,
  { solution: after }: PointResult,
  withFormulas: boolean,
): Generator<ComparedValue> {
  if (before?.key !== after?.key) yield { metric: SOLUTION, change: "the two runs do not solve for the same key" };
  else if (before && after) {
    for (const { name, from, to, moved, ourApproximation } of solutionPairs(before, after, withFormulas))
      yield { metric: SOLUTION, change: moved ? `${name} ${describeMove(from, to, 7)}` : undefined, ourApproximation };
  }
}

function describeMove(from: number | undefined, to: number | undefined, digits: number): string {
  if (from === undefined) return `gave nothing and now gives ${brief(to as number, digits)}`;
  if (to === undefined) return `gave ${brief(from, digits)} and now gives nothing`;
  const change = from <= 0 ? "" : ` (${to > from ? "+" : ""}${brief(100 * (to / from - 1), 3)}%)`;
  return `moved from ${brief(from, digits)} to ${brief(to, digits)}${change}`;
}
