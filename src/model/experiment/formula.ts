import { InputError, quote } from "../errors.js";
import { WORK_LIMIT, Work } from "../formula/library.js";
import { type Formula, parseFormula } from "../formula/syntax.js";
import type { PerMetric } from "../kinds/registry.js";
import { perMetric } from "./expected.js";
import type { Asked } from "./metrics.js";

/** The work that the formulas of all points may take together, beside that of one value. */
const WORK_OF_A_SWEEP = 15 * WORK_LIMIT;

/** The user's closed form for each named metric, or a bare text for the first. */
export function readFormulas(asked: Asked, raw: unknown): PerMetric<Formula> {
  if (raw === undefined) return {};
  return perMetric(asked, raw, (text) => {
    if (typeof text === "string" || typeof text === "number") return parseFormula(String(text));
    throw new InputError(
      `expected a text such as "1 - exp(-1/snr)", got ${quote(text)}; values and functions go under expected`,
    );
  });
}

/**
 * Visits the points of a sweep with one budget of work, which each point tops up by its share. So a sweep that would
 * take too long is refused after its first few points.
 */
export function withinWork<T>(points: readonly T[], visit: (point: T, work: Work) => void): void {
  const work = new Work();
  for (const point of points) {
    work.left = Math.min(WORK_LIMIT, work.left + WORK_OF_A_SWEEP / points.length);
    visit(point, work);
    if (work.left < 0)
      throw new InputError("its formulas take more work than a sweep may; simplify them, or use fewer points");
  }
}
