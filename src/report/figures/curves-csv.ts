import { toCsv } from "../data/csv.js";
import { asSpreadsheet, cellOf, inDecibels, USERS_SOURCES } from "../data/results-csv.js";
import { GROUP } from "../wording/groups.js";
import { isShownInDecibels, shortKey } from "../wording/labels.js";
import type { NamedPlot } from "./selection.js";

/** The points of the formula lines in the `plots`, under the column names of results.csv. A gap has an empty cell. */
export function curvesCsv(plots: readonly NamedPlot[], sweptKeys: readonly string[]): string {
  const rows = plots.flatMap(({ plot, origin }) => {
    if (!origin) return [];
    const { across, metric, panel } = origin.subject;
    return origin.series.flatMap(({ curve, usersCurve = [] }, index) =>
      [
        { source: "formula", line: curve },
        { source: plot.source && USERS_SOURCES[plot.source], line: usersCurve },
      ].flatMap(({ source, line }) =>
        line.map(({ at, y }) => ({ params: { ...panel[index].params, [across.key]: at }, cells: [metric, source, y] })),
      ),
    );
  });
  const keys = [...sweptKeys, ...(rows.some(({ params }) => GROUP in params) ? [GROUP] : [])];
  const withDecibels = <T>(key: string, linear: T, decibels: T): T[] =>
    isShownInDecibels(key) ? [linear, decibels] : [linear];
  const names = [...keys.flatMap((key) => withDecibels(key, key, `${key}_dB`)), "metric", "source", "analytic"];
  const lines = rows.map(({ params, cells }) => [
    ...keys.flatMap((key) => withDecibels(key, cellOf(key, params[key]), inDecibels(params[key]))),
    ...cells,
  ]);
  return asSpreadsheet(toCsv([names.map((name) => shortKey(name, names)), ...lines]));
}
