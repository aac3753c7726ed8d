// How far one value lies from another, by the method of variance estimates recovery (MOVER; Donner and Zou 2012).
import type { Bracketed, MetricResult } from "./verdict.js";

export type Contrast = Pick<MetricResult, "difference" | "ratio" | "comparedByFormula">;

export const exactly = (value: number): Bracketed => ({ value, low: value, high: value });

/** a − b, for independent estimates. Each end adds in quadrature the two errors that lead towards it. */
export function differenceOf(a: Bracketed, b: Bracketed): Bracketed {
  const value = a.value - b.value;
  return {
    value,
    low: value - Math.hypot(a.value - a.low, b.high - b.value),
    high: value + Math.hypot(a.high - a.value, b.value - b.low),
  };
}

/** a / b, for independent estimates of quantities that cannot be negative. 0 / 0 has none. */
export function ratioOf(a: Bracketed, b: Bracketed): Bracketed | undefined {
  if (a.value === 0 && b.value === 0) return undefined;
  const value = a.value / b.value;
  return { value, low: Math.min(value, leastRatio(a, b)), high: Math.max(value, 1 / leastRatio(b, a)) };
}

/** The r at which the interval of a − r·b starts at 0. Relative errors keep the squares of tiny values in range. */
function leastRatio(a: Bracketed, b: Bracketed): number {
  if (a.low <= 0 || b.high === Infinity) return 0;
  if (b.high === 0) return Infinity;
  const [lowA, shareB] = [a.low / a.value, b.value / b.high];
  const t = lowA * (2 - lowA);
  return ((a.value / b.high) * t) / (shareB + Math.sqrt(Math.max(0, shareB ** 2 - t * (2 * shareB - 1))));
}

function contrastOf(a: Bracketed | undefined, b: Bracketed | undefined): Contrast {
  if (!a || !b || !Number.isFinite(a.value - b.value)) return {};
  const ratio = a.value >= 0 && b.value >= 0 && ratioOf(a, b);
  return { difference: differenceOf(a, b), ...(ratio && { ratio }) };
}

/** An estimate that no verdict could rest on has no margin, and then it bounds no difference either. */
function estimateIn({ simulated, low, high, margin }: MetricResult): Bracketed | undefined {
  if (simulated === undefined || low === undefined || high === undefined) return undefined;
  return margin ? { value: simulated, low, high } : { value: simulated, low: -Infinity, high: Infinity };
}

export function ofIndependentRuns(found: MetricResult, reference: MetricResult): Contrast {
  return contrastOf(estimateIn(found), estimateIn(reference));
}

/** Two runs of one simulation estimate the same number, even if one of them is longer. */
export function ofOneSimulation(found: MetricResult, reference: MetricResult): Contrast {
  if (found.simulated === undefined || reference.simulated === undefined) return {};
  return { difference: exactly(0), ratio: exactly(1) };
}

/** Formulas have no noise. The error of an approximation is left out, so the result says what it rests on. */
export function ofFormulas(found: MetricResult, reference: MetricResult): Contrast {
  const [a, b] = [found, reference].map(({ analytic }) => (analytic === undefined ? undefined : exactly(analytic)));
  const { difference, ratio } = contrastOf(a, b);
  return difference ? { difference, ...(ratio && { ratio: exactly(ratio.value) }), comparedByFormula: true } : {};
}
