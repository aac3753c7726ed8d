import type { MetricResult } from "../../compare/verdict.js";
import type { PointResult, Result } from "../../run/results.js";
import { toWidth } from "../wording/digits.js";
import { describeValue, shortKey } from "../wording/labels.js";
import { sweptKeys } from "../wording/summary.js";

/** A table in words and digits, for a terminal or a page. The first row is the header. */
export interface Section {
  readonly heading: string;
  readonly rows: string[][];
  /** What the marks in its cells mean. */
  readonly legend?: string;
  /** Lines that go under the table. */
  readonly remarks?: readonly string[];
}

export type Column<T> = readonly [header: string, cell: (row: T) => string | undefined];

/** Columns with nothing in them are left out. */
export function rowsOf<T>(items: readonly T[], columns: readonly Column<T>[]): string[][] {
  const headers = columns.map(([header]) => header);
  const filled = columns
    .map(([header, cell]) => [shortKey(header, headers), ...items.map((item) => cell(item) ?? "")])
    .filter((cells) => cells.slice(1).some(Boolean));
  return Array.from({ length: items.length + 1 }, (_, row) => filled.map((cells) => cells[row]));
}

export function keyColumns(result: Result): Column<{ point: PointResult }>[] {
  return sweptKeys(result).map((key) => [key, ({ point }) => describeValue(key, point.params[key])]);
}

/** A value with as many digits as the interval of a metric warrants. */
export function valueCell({ low = 0, high = 0 }: Partial<MetricResult>, value: number | undefined): string | undefined {
  return value === undefined ? undefined : toWidth(value, high - low);
}
