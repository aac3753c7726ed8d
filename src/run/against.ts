import { type Contrast, ofFormulas, ofIndependentRuns, ofOneSimulation } from "../compare/contrast.js";
import type { MetricResult } from "../compare/verdict.js";
import { CASE } from "../model/experiment/cases.js";
import type { Point } from "../model/experiment/experiment.js";
import { type Kind, kindSpec } from "../model/kinds/registry.js";
import { withChoice } from "./method.js";
import { pointKey } from "./point-identity.js";
import { metricEntries, type PointResult, paramsKey } from "./results.js";
import { shiftOf } from "./solve/moves.js";
import type { Study } from "./study.js";

type Metrics = PointResult["metrics"];
type Method = (found: MetricResult, reference: MetricResult) => Contrast;

/** For each point, the index of the point of the case `against` that has the same other keys. That case has none. */
function referencesOf(points: readonly PointResult[], against: unknown): (number | undefined)[] {
  if (against === undefined) return points.map(() => undefined);
  const indices = new Map(points.map((point, index) => [paramsKey(point), index]));
  return points.map(({ params }) =>
    params[CASE] === against ? undefined : indices.get(paramsKey({ params: { ...params, [CASE]: String(against) } })),
  );
}

/** Adds `difference` and `ratio` to the metrics of every case but the one that the study is `against`. */
export function withContrasts(study: Study, results: readonly PointResult[]): PointResult[] {
  return referencesOf(results, study.described.against).map((other, index) => {
    const point = results[index];
    if (other === undefined) return point;
    const reference = results[other];
    const same = streamsOf(study.points[index], point) === streamsOf(study.points[other], reference);
    const method = point.samples === 0 ? ofFormulas : same ? ofOneSimulation : ofIndependentRuns;
    const groups = Object.entries(point.groups ?? {}).map(([name, metrics]) => {
      // In one simulation, a name that has moved to another group gives values that are neither equal nor independent.
      const candidates = Object.entries(reference.groups ?? {});
      const moved =
        method === ofOneSimulation && placeOf(name, study.points[index]) !== placeOf(name, study.points[other]);
      const namesake = moved ? undefined : new Map(candidates).get(name);
      return [name, contrasted(study.kind, metrics, namesake ?? {}, method)];
    });
    return {
      ...point,
      ...(point.solution &&
        reference.solution && {
          solution: {
            ...point.solution,
            ...shiftOf(point.solution, reference.solution, isSameSearch(point, reference) && same),
          },
        }),
      metrics: contrasted(study.kind, point.metrics, reference.metrics, method),
      ...(point.groups && { groups: Object.fromEntries(groups) }),
    };
  });
}

/** Two cases may be one system at their solution alone, as at the last whole number that both admit. */
function isSameSearch({ solution: a }: PointResult, { solution: b }: PointResult): boolean {
  return a?.low === b?.low && a?.high === b?.high && a?.simulated === b?.simulated;
}

function placeOf(group: string, { scenario }: Point): number | undefined {
  return kindSpec(scenario.kind).groupNames?.(scenario).indexOf(group);
}

/** A derived metric tests a formula, and says nothing of the system. */
function contrasted(kind: Kind, metrics: Metrics, references: Metrics, method: Method): Metrics {
  return Object.fromEntries(
    metricEntries({ metrics }).map(([metric, found]) => {
      const reference = !kindSpec(kind).metrics[metric].derived && references[metric];
      return [metric, reference ? { ...found, ...method(found, reference) } : found];
    }),
  );
}

/** The name of the random streams that a point drew from, which under `method: auto` depends on what it chose. */
function streamsOf(point: Point, { method }: PointResult): string {
  return pointKey(withChoice(point, { weighted: method === "importance" }));
}
