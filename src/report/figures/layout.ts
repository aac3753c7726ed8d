import { max, median, min } from "simple-statistics";
import { CASE } from "../../model/experiment/cases.js";
import { type FigureKeys, isNumericAxis, keyAcross, valuesAlong } from "../../model/experiment/figure.js";
import type { Settings } from "../../model/experiment/key.js";
import type { Value } from "../../model/values/readers.js";
import { groupedBy } from "../../run/grouping.js";
import type { PointResult, Result } from "../../run/results.js";
import { GROUP } from "../wording/groups.js";
import { isShownInDecibels } from "../wording/labels.js";
import { COLOURS } from "./theme.js";

const MAX_SERIES = COLOURS.length;
/** Over a narrower range, a log axis only distorts. */
const MIN_LOG_RANGE = 10;

/** The points along one line, which differ only in the key on the horizontal axis. */
export interface Line {
  readonly params: Settings;
  readonly points: readonly PointResult[];
}

/** The swept key on the horizontal axis. */
export interface Abscissa {
  /** Empty when nothing is swept. */
  readonly key: string;
  readonly values: readonly Value[];
  readonly numeric: boolean;
  readonly log: boolean;
}

export function figureKeysOf({ experiment }: Result): FigureKeys {
  return (experiment.figure ?? {}) as FigureKeys;
}

/** An axis in dB is logarithmic already, whatever `xScale` says. */
export function abscissaOf(result: Result): Abscissa {
  const { x, xScale } = figureKeysOf(result);
  const key = keyAcross(result.points, x);
  const values = key ? valuesAlong(key, result.points) : [];
  if (!isNumericAxis(values)) return { key, values, numeric: false, log: false };
  const canBeLog = !isShownInDecibels(key) && min(values) > 0;
  return { key, values, numeric: true, log: canBeLog && (xScale ? xScale === "log" : suitsLogAxis(key, values)) };
}

/** Load is logarithmic by convention, and any other key if its values are spaced that way. */
export function suitsLogAxis(key: string, values: number[]): boolean {
  const [least, most] = [min(values), max(values)];
  if (least <= 0 || most / least < MIN_LOG_RANGE) return false;
  return key === "load" || median(values) < (Math.sqrt(least * most) + (least + most) / 2) / 2;
}

/**
 * The lines of each figure. Cases and groups are there to be compared, so they are the first to share one. Then come
 * the keys that change fastest, as far as their lines can be told apart.
 */
export function panelsOf(result: Result, across: string): Line[][] {
  const lines = linesOf(result, across);
  const rank = (key: string): number => [GROUP, CASE].indexOf(key);
  const keys = Object.keys(lines[0].params).sort((a, b) => rank(a) - rank(b));
  const splitBy = (count: number): Line[][] =>
    groupedBy(lines, ({ params }) => keys.slice(0, count).map((key) => params[key]));
  let splitting = 0;
  while (splitting < keys.length - 1 && splitBy(splitting).some(({ length }) => length > MAX_SERIES)) splitting++;
  return splitBy(splitting).flatMap((panel) =>
    Array.from({ length: Math.ceil(panel.length / MAX_SERIES) }, (_, index) =>
      panel.slice(index * MAX_SERIES, (index + 1) * MAX_SERIES),
    ),
  );
}

export function linesOf({ points }: Result, across: string): Line[] {
  const otherKeys = ({ params: { [across]: _, ...others } }: PointResult): Settings => others;
  return groupedBy(points, otherKeys).map((line) => ({ params: otherKeys(line[0]), points: line }));
}
