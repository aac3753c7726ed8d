// A solution beside another: that of a baseline, or that of the reference case.
import { formulaPairs, simulationMoved } from "../../compare/baseline.js";
import { differenceOf, exactly, ratioOf } from "../../compare/contrast.js";
import type { Bracketed, MetricResult } from "../../compare/verdict.js";
import type { Solution } from "./solution.js";

/** The share of a formula's solution that its search may leave open, as at a flat peak. */
const ROUNDING_OF_SEARCH = 1e-6;

/** One side of a solution, in two runs. */
export interface SolutionPair {
  readonly name: string;
  readonly from?: number;
  readonly to?: number;
  readonly moved: boolean;
  readonly ourApproximation?: boolean;
}

/** The sides that both runs searched. To find no solution twice is to agree. */
export function solutionPairs(before: Solution, after: Solution, withFormulas: boolean): SolutionPair[] {
  const asMetric = (solution: Solution): MetricResult => ({
    ...solution,
    verdict: "unchecked",
    rounding: ROUNDING_OF_SEARCH * Math.abs(solution.analytic ?? 0),
  });
  const [earlier, later] = [before, after].map(asMetric);
  const formulas = withFormulas ? formulaPairs(earlier, later) : [];
  if (before.at === undefined && before.runs === 0 && withFormulas)
    return [{ name: "the formula", to: after.analytic, moved: after.analytic !== undefined }];
  if (before.runs === 0 || after.runs === 0) return formulas;
  // A bracket that only just closed may stay open by chance, and has no margin.
  const comesOrGoes = (sure: Solution, other: Solution): boolean => !!sure.margin && other.simulated === undefined;
  const moved = simulationMoved(earlier, later) ?? (comesOrGoes(before, after) || comesOrGoes(after, before));
  return [...formulas, { name: "the simulation", from: before.simulated, to: after.simulated, moved }];
}

/** How far a solution lies from that of the reference case: by the brackets, or by the formulas if nothing was simulated. */
export function shiftOf(
  solution: Solution,
  reference: Solution,
  same: boolean,
): Pick<Solution, "difference" | "ratio"> {
  const [a, b] = [solution, reference].map(({ runs, analytic, simulated, low, high }): Bracketed | undefined => {
    const value = runs === 0 ? analytic : simulated;
    if (value === undefined) return undefined;
    return same ? exactly(value) : { value, low: low ?? value, high: high ?? value };
  });
  if (!a || !b) return {};
  const ratio = a.low > 0 && b.low > 0 && ratioOf(a, b);
  return { difference: differenceOf(a, b), ...(ratio && { ratio }) };
}
