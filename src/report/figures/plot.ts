import type { MetricResult } from "../../compare/verdict.js";
import { isRoughGuide } from "../wording/accuracy.js";

/** A metric at one place along the horizontal axis. */
export interface Reading extends Partial<MetricResult> {
  readonly x: number;
}

/** A formula's line. It is broken where `y` is absent, and `rough` where the formula is only a rough guide. */
export type Curve = readonly { readonly x: number; readonly y?: number; readonly rough?: boolean }[];

export interface Series {
  readonly label: string;
  readonly readings: readonly Reading[];
  /** Empty when the values under test are to stand alone, as ticks. */
  readonly curve: Curve;
  /** The line that the curve approaches at a high SNR. */
  readonly asymptote?: Curve;
}

/** What a figure shows, apart from how it is drawn. */
export interface Plot {
  /** The settings that set this figure apart from the others of its metric. */
  readonly subtitle: string;
  /** With `categories`, each x is an index into them. */
  readonly x: { readonly title: string; readonly log: boolean; readonly categories?: readonly string[] };
  readonly y: { readonly title: string; readonly log: boolean };
  readonly series: readonly Series[];
  readonly confidence: number;
}

export function readingsOf({ series }: Plot): Reading[] {
  return series.flatMap(({ readings }) => readings);
}

export function hasRoughGuide({ series }: Plot): boolean {
  return series.some(({ readings, curve }) => readings.some(isRoughGuide) || curve.some(({ rough }) => rough));
}

/** A run with no events has no place on a log axis, so the upper end of its interval stands in. */
export function isUpperBound({ simulated }: Reading, { y }: Plot): boolean {
  return y.log && simulated === 0;
}

/** An unsettled error of over 100% in width says nothing, and would flatten all the others. */
export function hasTellingError({ relativeError: error, verdict }: Reading): boolean {
  return error !== undefined && (verdict !== "inconclusive" || error.high - error.low <= 1);
}
