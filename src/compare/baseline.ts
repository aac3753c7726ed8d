import type { MetricResult } from "./verdict.js";

/** Ten times the accuracy of the formulas. */
const FORMULA_CHANGE = 1e-9;

export interface Move {
  readonly side: "formula" | "simulation";
  readonly before: number;
  readonly after: number;
}

/** The sides of a metric that both results hold, and those of them that moved. */
export function movesBetween(
  before: MetricResult,
  after: MetricResult,
  withFormula: boolean,
): { compared: number; moves: Move[] } {
  const moves: Move[] = [];
  let compared = 0;
  if (withFormula && before.analytic !== undefined && after.analytic !== undefined) {
    compared++;
    if (differ(before.analytic, after.analytic, 0))
      moves.push({ side: "formula", before: before.analytic, after: after.analytic });
  }
  if (before.simulated !== undefined && after.simulated !== undefined && before.margin && after.margin) {
    compared++;
    // Each margin already allows for the number of tests, and independent errors add in quadrature.
    const [lower, upper] =
      before.simulated < after.simulated ? [before.margin, after.margin] : [after.margin, before.margin];
    if (differ(before.simulated, after.simulated, Math.hypot(lower.above, upper.below))) {
      moves.push({ side: "simulation", before: before.simulated, after: after.simulated });
    }
  }
  return { compared, moves };
}

function differ(a: number, b: number, noise: number): boolean {
  return Math.abs(a - b) > noise + FORMULA_CHANGE * Math.max(Math.abs(a), Math.abs(b));
}
