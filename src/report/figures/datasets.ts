// The numbers of a figure, each stated once and to the digits that can be seen, so that its source can be edited.
import type { Bracketed } from "../../compare/verdict.js";
import { isRoughGuide } from "../wording/accuracy.js";
import { type Ruler, rounded } from "./axes.js";
import type { LowerPanel } from "./lower-panels.js";
import {
  builtInTicks,
  type Curve,
  isRejected,
  isUpperBound,
  type Plot,
  type Reading,
  type Series,
  tickedReadings,
} from "./plot.js";

export type Row = Readonly<Record<string, unknown>>;

export interface Rulers {
  readonly x: Ruler;
  readonly y: Ruler;
}

/** Undefined for a value that its axis has no place for. */
function drawable(value: number | undefined, ruler: Ruler): number | undefined {
  const hasPlace = Number.isFinite(value) && (ruler.scale.type === "linear" || Number(value) > 0);
  return hasPlace ? rounded(value as number, ruler) : undefined;
}

/** An end that is infinite, or has no place on a log axis, is put one panel's height beyond the edge. */
function barEnd(end: number, ruler: Ruler): number {
  const [bottom, top] = ruler.scale.domain;
  const [least, most] =
    ruler.scale.type === "log"
      ? [Math.max(Number.MIN_VALUE, bottom * (bottom / top)), Math.min(Number.MAX_VALUE, top * (top / bottom))]
      : [2 * bottom - top, 2 * top - bottom];
  return rounded(Math.min(most, Math.max(least, end)), ruler);
}

/** A value as `field`, with the ends of its bar as `fieldLow` and `fieldHigh`. */
function withBar(field: string, { value, low, high }: Partial<Bracketed>, ruler: Ruler): Row {
  const hasBar = low !== undefined && high !== undefined && low < high;
  const bar = hasBar && { [`${field}Low`]: barEnd(low, ruler), [`${field}High`]: barEnd(high, ruler) };
  return Number.isFinite(value) ? { [field]: drawable(value, ruler), ...bar } : {};
}

/** Its ring needs a place, even where a line shows the value. */
function isRejectedUnsimulated(reading: Reading): boolean {
  return isRejected(reading) && reading.simulated === undefined;
}

/** A row for each point, with a field for each mark that it has in any panel. */
export function pointRows(plot: Plot, { x, y }: Rulers, lower: readonly LowerPanel[]): Row[] {
  const simulations = new Set<string>();
  // Two models are held against one simulation, whose markers would otherwise blot each other.
  const isRepeat = ({ x, simulated, high }: Reading): boolean =>
    !plot.x.categories && simulations.size === simulations.add(`${x} ${simulated} ${high}`).size;
  const simulationAt = (reading: Reading): Row => {
    if (isUpperBound(reading, plot)) return { upperBound: drawable(reading.high, y) };
    const isCovered = isRepeat(reading) && !isRejected(reading);
    return isCovered ? {} : withBar("simulated", { ...reading, value: reading.simulated }, y);
  };
  return plot.series.flatMap((one, series) => {
    const [ticked, beside] = [tickedReadings(one), builtInTicks(one)];
    return one.readings.flatMap((reading) => {
      const marks: Row = Object.assign(
        { ...simulationAt(reading) },
        (ticked.includes(reading) || isRejectedUnsimulated(reading)) && { analytic: drawable(reading.analytic, y) },
        beside.includes(reading) && { builtIn: drawable(reading.builtIn, y) },
        ...lower.map(({ field, ruler, valueAt }) => withBar(field, valueAt(reading) ?? {}, ruler)),
      );
      if (Object.values(marks).every((value) => value === undefined)) return [];
      const flags = { ...(isRoughGuide(reading) && { rough: true }), ...(isRejected(reading) && { rejected: true }) };
      const { description } = reading;
      return { series, x: rounded(reading.x, x), ...marks, ...flags, ...(description && { description }) };
    });
  });
}

/** A row for each series that has such a line, with its `x` and `y` as lists. A null breaks the line. */
export function lineRows({ series }: Plot, rulers: Rulers, curveOf: (series: Series) => Curve | undefined): Row[] {
  return series.flatMap((one, index) => {
    const curve = curveOf(one) ?? [];
    const y = curve.map((point) => drawable(point.y, rulers.y) ?? null);
    if (y.every((value) => value === null)) return [];
    return { series: index, x: curve.map((point) => rounded(point.x, rulers.x)), y };
  });
}
