import { formulaMoved, simulationMoved } from "../compare/baseline.js";
import type { MetricResult } from "../compare/verdict.js";
import { InputError } from "../model/errors.js";
import { brief } from "../model/values/quantity.js";
import { pairedBy } from "./pairing.js";
import type { PointResult, Result } from "./results.js";
import { findingsOf } from "./results.js";
import type { Study } from "./study.js";

/** A metric that differs from the baseline, or that the baseline cannot vouch for. */
export interface Move {
  readonly result: Result;
  readonly point: PointResult;
  readonly metric: string;
  readonly message: string;
}

interface Comparison {
  readonly moves: Move[];
  /** The first metric of each point that only this run has. Nothing was checked there, which must not pass. */
  readonly unpaired: Move[];
  /** Values that both runs hold. */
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
    readonly path: string,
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
    const comparison: Comparison = { moves: [], unpaired: [], compared: 0, lostPoints: 0 };
    for (const [index, result] of results.entries()) {
      const earlier = this.earlier[index]?.points ?? [];
      const [earlierOf, laterOf] = [pairedBy(earlier), pairedBy(result.points)];
      comparison.lostPoints += earlier.filter((point) => !laterOf(point)).length;
      for (const point of result.points) {
        const old = earlierOf(point);
        if (!old) comparison.unpaired.push({ result, point, metric: Object.keys(point.metrics)[0], message: UNPAIRED });
        const now = new Map(findingsOf(point).map(({ name, found }) => [name, found]));
        for (const { name: metric, found: before } of old ? findingsOf(old) : []) {
          const after = now.get(metric) ?? { verdict: "unchecked" };
          const changes = changesOf(before, after, withFormulas && metric !== "goodnessOfFit");
          comparison.compared += changes.length;
          for (const message of changes) if (message) comparison.moves.push({ result, point, metric, message });
        }
      }
    }
    if (comparison.compared > 0) return comparison;
    throw new InputError(`${this.path}: it shares no side with this run; run both with the same --only`);
  }
}

/** For each side that can be compared, how it moved, or "" if it did not. */
function changesOf(before: MetricResult, after: MetricResult, withFormula: boolean): string[] {
  const sides = [
    {
      name: "the formula",
      field: "analytic",
      digits: 10,
      moved: withFormula ? formulaMoved(before, after) : undefined,
    },
    { name: "the simulation", field: "simulated", digits: 6, moved: simulationMoved(before, after) },
  ] as const;
  return sides.flatMap(({ name, field, digits, moved }) => {
    if (!moved) return moved === undefined ? [] : "";
    const [from, to] = [before[field] as number, after[field]];
    if (to === undefined) return `${name} gave ${brief(from, digits)} and now gives nothing`;
    const change = from === 0 ? "" : ` (${to > from ? "+" : ""}${brief(100 * (to / from - 1), 3)}%)`;
    return `${name} moved from ${brief(from, digits)} to ${brief(to, digits)}${change}`;
  });
}
