import type { MetricResult } from "./verdict.js";

/** Ten times the accuracy of the formulas. */
const FORMULA_CHANGE = 1e-9;

function differ(a: number, b: number, noise: number): boolean {
  return Math.abs(a - b) > noise + FORMULA_CHANGE * Math.max(Math.abs(a), Math.abs(b));
}

/** A computed value of the earlier run, and what stands for it in the later one. */
interface FormulaPair {
  readonly name: string;
  readonly from: number;
  readonly to: number | undefined;
  /** Whether it changed or is gone. */
  readonly moved: boolean;
  readonly ourApproximation: boolean;
}

/** Pairs the values under test, and our own formulas too where a user's value has put them aside. */
export function formulaPairs(before: MetricResult, after: MetricResult): FormulaPair[] {
  const users = before.expected || after.expected;
  const tested = {
    name: users ? "your value" : "the formula",
    from: before.analytic,
    to: after.analytic,
    noise: (before.rounding ?? 0) + (after.rounding ?? 0),
    ourApproximation: !users && before.exact === false,
  };
  const [earlier, later] = [before, after].map(({ expected, analytic, exact, builtIn, builtInExact }) =>
    expected ? { value: builtIn, exact: builtInExact } : { value: analytic, exact },
  );
  const ours = {
    name: "fadesim's formula",
    from: earlier.value,
    to: later.value,
    noise: 0,
    ourApproximation: earlier.exact === false,
  };
  const putAside = before.builtIn !== undefined || after.builtIn !== undefined;
  return (putAside ? [tested, ours] : [tested]).flatMap(({ from, noise, ...pair }) =>
    from === undefined ? [] : { ...pair, from, moved: pair.to === undefined || differ(from, pair.to, noise) },
  );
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
