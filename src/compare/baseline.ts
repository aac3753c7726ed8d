import type { MetricResult } from "./verdict.js";

/** Ten times the accuracy of the formulas. */
const FORMULA_CHANGE = 1e-9;

function differ(a: number, b: number, noise: number): boolean {
  return Math.abs(a - b) > noise + FORMULA_CHANGE * Math.max(Math.abs(a), Math.abs(b));
}

/** Whether the formula's value changed or is gone. Undefined when there was none to compare with. */
export function formulaMoved(before: MetricResult, after: MetricResult): boolean | undefined {
  if (before.analytic === undefined) return undefined;
  return after.analytic === undefined || differ(before.analytic, after.analytic, 0);
}

/** Whether the formula was an approximation of fadesim's own, and no value of the user's has taken its place. */
export function wasOurApproximation(before: MetricResult, after: MetricResult): boolean {
  return before.exact === false && !before.expected && !after.expected;
}

/** Whether two simulations differ by more than chance. Undefined when one is missing or has no margin to go by. */
export function simulationMoved(before: MetricResult, after: MetricResult): boolean | undefined {
  if (before.simulated === undefined || after.simulated === undefined || !before.margin || !after.margin)
    return undefined;
  // Each margin already allows for the number of tests, and independent errors add in quadrature.
  const [lower, upper] =
    before.simulated < after.simulated ? [before.margin, after.margin] : [after.margin, before.margin];
  return differ(before.simulated, after.simulated, Math.hypot(lower.above, upper.below));
}
