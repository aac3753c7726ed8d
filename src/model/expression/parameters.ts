import { refuse } from "../errors.js";
import { brief, describeRange, type Range } from "../values/quantity.js";

/** The mean power E[R²]. */
export const OMEGA = { range: { min: 1e-30, max: 1e30 }, decibels: "ratio" } as const;
/** The number of multipath clusters, which need not be whole. */
export const CLUSTERS = { range: { min: 0.01, max: 1e5 } } as const;
/** The shape of the gamma variable that scales a dominant power. The larger it is, the milder the shadowing. */
export const SHADOWING = { range: { min: 0.05, max: 1e5 } } as const;

export function checked(name: string, value: number, range: Range): number {
  if (value >= range.min && value <= range.max) return value;
  return refuse(name, `${name} is ${brief(value)}; it must be ${describeRange(range)}`);
}
