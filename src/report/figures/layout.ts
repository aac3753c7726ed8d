import { max, median, min } from "simple-statistics";
import type { Settings } from "../../model/experiment/key.js";
import type { Value } from "../../model/values/readers.js";
import type { PointResult, Result } from "../../run/results.js";
import { isShownInDecibels } from "../wording/labels.js";
import { sweptKeys, valuesOf } from "../wording/summary.js";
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

/** `at` goes across if there is one, else the numeric key with the most values, else any. The last wins a tie. */
export function abscissaOf(result: Result): Abscissa {
  const candidates = sweptKeys(result).map((key) => {
    const values = valuesOf(key, result);
    const numeric = values.length > 1 && values.every((value) => typeof value === "number");
    return { key, values, numeric, log: numeric && suitsLogAxis(key, values) };
  });
  const ranked = candidates.toSorted(
    (a, b) =>
      Number(a.numeric) - Number(b.numeric) ||
      Number(a.key === "at") - Number(b.key === "at") ||
      a.values.length - b.values.length,
  );
  return ranked.at(-1) ?? { key: "", values: [], numeric: false, log: false };
}

/** Load is logarithmic by convention, and any other key if its values are spaced that way. */
function suitsLogAxis(key: string, values: number[]): boolean {
  const [least, most] = [min(values), max(values)];
  if (isShownInDecibels(key) || least <= 0 || most / least < MIN_LOG_RANGE) return false;
  return key === "load" || median(values) < (Math.sqrt(least * most) + (least + most) / 2) / 2;
}

/** The lines of each figure. The keys that change fastest share a figure, as far as their lines can be told apart. */
export function panelsOf(result: Result, across: string): Line[][] {
  const lines = linesOf(result, across);
  let size = 1;
  for (const key of Object.keys(lines[0].params).reverse()) {
    const grown = size * valuesOf(key, result).length;
    if (grown > MAX_SERIES && size > 1) break;
    size = Math.min(grown, MAX_SERIES);
  }
  return Array.from({ length: Math.ceil(lines.length / size) }, (_, i) => lines.slice(i * size, (i + 1) * size));
}

export function linesOf({ points }: Result, across: string): Line[] {
  const lines = new Map<string, { params: Settings; points: PointResult[] }>();
  for (const point of points) {
    const { [across]: _, ...params } = point.params;
    const name = JSON.stringify(params);
    const line = lines.get(name) ?? { params, points: [] };
    line.points.push(point);
    lines.set(name, line);
  }
  return [...lines.values()];
}
