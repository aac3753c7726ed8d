import type { MetricResult } from "../../compare/verdict.js";
import type { Value } from "../../model/values/readers.js";
import { metricEntries, type PointResult, type Result } from "../../run/results.js";
import { nameOf } from "../wording/labels.js";
import { settingAt, sweptKeys } from "../wording/summary.js";
import { toCsv } from "./csv.js";

type Cell = string | number | boolean | undefined;

const COLUMNS: Readonly<Record<string, (found: MetricResult, point: PointResult) => Cell>> = {
  simulated: ({ simulated }) => simulated,
  low: ({ low }) => low,
  high: ({ high }) => high,
  analytic: ({ analytic }) => analytic,
  exact: ({ exact }) => exact,
  source: ({ analytic, expected }) => (analytic === undefined ? undefined : expected ? "expected" : "formula"),
  relativeError: ({ relativeError }) => relativeError?.value,
  relativeErrorLow: ({ relativeError }) => relativeError?.low,
  relativeErrorHigh: ({ relativeError }) => relativeError?.high,
  detectableError: ({ detectableError }) => detectableError,
  tolerance: ({ tolerance }) => tolerance,
  samples: (_, { samples }) => samples,
  verdict: ({ verdict }) => verdict,
  note: ({ note }, { notes = [] }) => [note, ...notes].filter(Boolean).join("; "),
};

/** Tidy data: one row for each point and metric. Power ratios are linear, as in the JSON. */
export function resultsCsv(results: readonly Result[]): string {
  const several = results.length > 1;
  // A sweep of `samples` is in the column of that name already.
  const keys = [...new Set(results.flatMap(sweptKeys))].filter((key) => !Object.hasOwn(COLUMNS, key));
  const rows = results.flatMap((result) =>
    result.points.flatMap((point) =>
      metricEntries(point).map(([metric, found]) => [
        ...(several ? [nameOf(result)] : []),
        ...keys.map((key) => cellOf(settingAt(key, point, result))),
        metric,
        ...Object.values(COLUMNS).map((column) => column(found, point)),
      ]),
    ),
  );
  return toCsv([[...(several ? ["experiment"] : []), ...keys, "metric", ...Object.keys(COLUMNS)], ...rows]);
}

function cellOf(value: Value | undefined): Cell {
  return typeof value === "object" ? value.join(" ") : value;
}
