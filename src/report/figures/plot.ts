import type { UsersValue } from "../../compare/users-value.js";
import type { MetricResult } from "../../compare/verdict.js";
import { isRoughGuide } from "../wording/accuracy.js";

/** A metric at one place along the horizontal axis. */
export interface Reading extends Partial<MetricResult> {
  readonly x: number;
  /** Its numbers in words, which its markers then carry as their `aria-label`. */
  readonly description?: string;
}

/** A formula's line. It is broken where `y` is absent, and `rough` where the formula is only a rough guide. */
export type Curve = readonly {
  readonly x: number;
  readonly y?: number;
  readonly rough?: boolean;
  /** The value of the key that goes across, which `x` may show in dB. */
  readonly at?: number;
}[];

export interface Series {
  readonly label: string;
  readonly readings: readonly Reading[];
  /** fadesim's own formula. Empty when its values stand alone as ticks, or lie under the user's line. */
  readonly curve: Curve;
  /** The user's formula or function. Absent when the user's values stand alone, as ticks. */
  readonly usersCurve?: Curve;
  /** The line that the curve approaches at a high SNR. */
  readonly asymptote?: Curve;
}

/** What a figure shows, apart from how it is drawn. */
export interface Plot {
  /** The settings that set this figure apart from the others of its metric. */
  readonly subtitle: string;
  /** Such as "by group" or "at the solution", where the figure is not simply of the whole system at each point. */
  readonly scope?: string;
  /** With `categories`, each x is an index into them. */
  readonly x: {
    readonly title: string;
    /** The title as it reads inside a sentence. */
    readonly phrase: string;
    readonly log: boolean;
    readonly categories?: readonly string[];
  };
  readonly y: {
    readonly title: string;
    readonly log: boolean;
    readonly inDecibels?: boolean;
    /** The two ends, if the user set them. */
    readonly range?: readonly number[];
  };
  readonly series: readonly Series[];
  readonly confidence: number;
  /** Where the values under test come from, if they are the user's. */
  readonly source?: UsersValue["source"];
  /** What the shortened labels stand for. */
  readonly meanings: readonly string[];
  /** The name of the case that the others are compared with. */
  readonly against?: string;
  /** False if the model error is not to be drawn. */
  readonly errors?: boolean;
  /** Set if it shows the solved key, and not a metric. */
  readonly isSolution?: boolean;
}

/** The title above a figure: "By group, κ = 2". Empty if the axes say it all. */
export function headingOf({ scope = "", subtitle }: Plot): string {
  return [scope.replace(/^./, (first) => first.toUpperCase()), subtitle].filter(Boolean).join(", ");
}

export function isRejected({ verdict }: Reading): boolean {
  return verdict === "disagree";
}

/** Whether the curve has a piece that can be drawn. */
export function joins(curve: Curve): boolean {
  return curve.some(({ y }, index) => y !== undefined && curve[index + 1]?.y !== undefined);
}

/** The readings whose value under test no line shows. In a gap of the user's line there is no value to show. */
export function tickedReadings({ readings, curve, usersCurve }: Series): Reading[] {
  const alone = usersCurve?.filter(
    ({ y }, i) => y !== undefined && !joins(usersCurve.slice(Math.max(0, i - 1), i + 2)),
  );
  return readings.filter(({ x, analytic, expected }) => {
    if (analytic === undefined) return false;
    return expected ? (alone?.some((at) => at.x === x) ?? true) : curve.length === 0;
  });
}

/** The readings at which fadesim's value stands beside the user's as a tick. */
export function builtInTicks({ readings, curve }: Series): Reading[] {
  return curve.length > 0 ? [] : readings.filter(({ builtIn }) => builtIn !== undefined);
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
