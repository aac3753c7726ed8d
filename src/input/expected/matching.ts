import { Problems } from "../../model/errors.js";
import type { Value } from "../../model/values/readers.js";
import type { Row } from "../tables/rows.js";
import { type Column, readCell, takesDecibels } from "./columns.js";

/** MATLAB's csvwrite keeps five digits. */
const JOIN_TOLERANCE = 1e-4;
/** What adding up steps leaves of a zero. */
const NEARLY_ZERO = 1e-14;

/** For each list of values of the `keys`, the rows that come closest to it, if any is near. */
export function rowsAt(places: readonly (readonly Value[])[], rows: readonly Row[], keys: readonly Column[]): Row[][] {
  const matchers = keys.map((column, i) =>
    matcher(
      column,
      places.map((values) => values[i]),
    ),
  );
  const closest = new Map<string, { gap: number; rows: Row[] }>();
  const problems = new Problems();
  for (const row of rows) {
    const matches = matchers.map((match) => problems.attempt([], () => match(row)) ?? NO_MATCH);
    const gap = Math.max(...matches.map((match) => match.gap));
    const place = JSON.stringify(matches.map(({ value }) => value));
    const best = closest.get(place);
    if (gap === best?.gap) best.rows.push(row);
    else if (gap < (best?.gap ?? JOIN_TOLERANCE)) closest.set(place, { gap, rows: [row] });
  }
  problems.throwIfAny();
  return places.map((values) => closest.get(JSON.stringify(values))?.rows ?? []);
}

/** The value of a key that a cell stands for, and how far the cell is from it. */
interface Match {
  readonly value?: Value;
  readonly gap: number;
}

const NO_MATCH: Match = { gap: Infinity };

/** A curve may start at a load of 0, where no point can lie. But a ratio of 0 or less betrays a column in dB. */
export function liesBelowRange({ cells }: Row, column: Column): boolean {
  const { range } = column.reader.accepts;
  return !!range && Number(cells[column.index] || Number.NaN) < range.min && !takesDecibels(column);
}

function matcher(column: Column, values: readonly Value[]): (row: Row) => Match {
  const { whole } = column.reader;
  const numbers = Float64Array.from(new Set(values.filter((value) => typeof value === "number"))).sort();
  return (row) => {
    if (liesBelowRange(row, column)) return NO_MATCH;
    const value = readCell(row, column);
    if (typeof value !== "number" || whole) return { value, gap: 0 };
    const nearest = nearestIn(numbers, value);
    if (nearest === 0) return Math.abs(value) < NEARLY_ZERO ? { value: 0, gap: Math.abs(value) } : NO_MATCH;
    return { value: nearest, gap: Math.abs(value / nearest - 1) };
  };
}

function nearestIn(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle;
    else high = middle;
  }
  return value - ascending[low] < ascending[high] - value ? ascending[low] : ascending[high];
}
