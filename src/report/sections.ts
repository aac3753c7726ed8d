import type { MetricResult } from "../compare/verdict.js";
import type { MetricName } from "../model/metrics.js";
import { brief } from "../model/quantity.js";
import type { PointResult, Result } from "../run/results.js";
import { plainText } from "./columns.js";
import { describeError, describeInterval, percent, toWidth } from "./digits.js";
import { describeValue, metricTitle } from "./labels.js";
import { distancesAt, metricsToShow, sweptKeys } from "./summary.js";

/** A table in words and digits, for a terminal or a page. The first row is the header. */
export interface Section {
  readonly heading: string;
  readonly rows: string[][];
}

interface Entry {
  readonly point: PointResult;
  readonly metric: MetricName;
  readonly found: MetricResult;
}

type Column<T> = readonly [header: string, cell: (row: T) => string | undefined];

/** Numbers each distinct note once, in the order of first use. */
class Footnotes {
  private readonly numbers = new Map<string, number>();

  mark(notes: readonly string[]): string {
    for (const note of notes) this.numbers.set(note, this.numbers.get(note) ?? this.numbers.size + 1);
    return notes.map((note) => `[${this.numbers.get(note)}]`).join("");
  }

  lines(): string[] {
    return [...this.numbers].map(([note, number]) => `[${number}] ${plainText(note)}`);
  }
}

/** A table for each metric, or one table of all metrics when there is a single point. */
export function tabulate(result: Result): { sections: Section[]; footnotes: string[] } {
  const { experiment, points } = result;
  const footnotes = new Footnotes();
  const titleOf = ({ metric }: Entry): string => metricTitle(metric, experiment);
  const byMetric = metricsToShow(result).map((metric) =>
    points.flatMap((point) => (point.metrics[metric] ? [{ point, metric, found: point.metrics[metric] }] : [])),
  );
  const section = (heading: string, lead: Column<Entry>[], entries: Entry[]): Section => {
    const shared = notesOf(entries[0]).filter((note) => entries.every((entry) => notesOf(entry).includes(note)));
    const ownNotes = (entry: Entry): string => footnotes.mark(notesOf(entry).filter((note) => !shared.includes(note)));
    return {
      heading: `${heading} ${footnotes.mark(shared)}`.trim(),
      rows: rowsOf(entries, [...lead, ...valueColumns(result, entries), ["", ownNotes]]),
    };
  };
  const sections =
    points.length === 1
      ? [section("Results", [...keyColumns(result), ["metric", titleOf]], byMetric.flat())]
      : byMetric.map((entries) => section(titleOf(entries[0]), keyColumns(result), entries));
  return { sections: [...sections, ...stationSections(result)], footnotes: footnotes.lines() };
}

/** A point's own notes are about its effort, which the first metric steers. */
function notesOf({ point, metric, found }: Entry): string[] {
  const ofPoint = Object.keys(point.metrics)[0] === metric ? (point.notes ?? []) : [];
  return [...(found.note ? [found.note] : []), ...ofPoint];
}

/** Columns with nothing in them are left out. */
function rowsOf<T>(items: readonly T[], columns: readonly Column<T>[]): string[][] {
  const filled = columns
    .map(([header, cell]) => [header, ...items.map((item) => cell(item) ?? "")])
    .filter((cells) => cells.slice(1).some(Boolean));
  return Array.from({ length: items.length + 1 }, (_, row) => filled.map((cells) => cells[row]));
}

function keyColumns(result: Result): Column<{ point: PointResult }>[] {
  return sweptKeys(result).map((key) => [key, ({ point }) => describeValue(key, point.params[key])]);
}

function measuredColumns({ experiment }: Result): Column<{ found: Partial<MetricResult> }>[] {
  return [
    ["simulated", ({ found }) => toWidthOf(found, found.simulated)],
    [
      `${percent(experiment.confidence, 6)} interval`,
      ({ found: { low, high } }) => (low === undefined || high === undefined ? "" : describeInterval(low, high)),
    ],
  ];
}

function valueColumns(result: Result, entries: readonly Entry[]): Column<Entry>[] {
  const compared = result.verdict !== "unchecked" && entries.some(({ found }) => found.verdict !== "unchecked");
  return [
    ...measuredColumns(result),
    ["formula", ({ found }) => (found.expected ? "" : toWidthOf(found, found.analytic))],
    ["expected", ({ found }) => found.expected && toWidthOf(found, found.analytic)],
    ["model error", ({ found }) => found.relativeError && describeError(found.relativeError)],
    ["detectable", ({ found }) => (found.detectableError ? percent(found.detectableError) : "")],
    ["tolerance", ({ found }) => (found.tolerance === undefined ? "" : percent(found.tolerance, 6))],
    ["samples", ({ point }) => (point.samples > 0 ? describeCount(point.samples) : "")],
    ["verdict", ({ found }) => (compared ? found.verdict : "")],
  ];
}

function toWidthOf({ low = 0, high = 0 }: Partial<MetricResult>, value: number | undefined): string | undefined {
  return value === undefined ? undefined : toWidth(value, high - low);
}

function describeCount(count: number): string {
  return count < 1e5 ? String(count) : Number(brief(count, 2)).toExponential(1).replace("+", "");
}

function stationSections(result: Result): Section[] {
  const stations = result.points.flatMap((point) => {
    const distances = distancesAt(point, result);
    if (!distances) return [];
    return (point.stationThroughput ?? []).map((found, index) => ({ point, found, index, distance: distances[index] }));
  });
  if (stations.length === 0) return [];
  const rows = rowsOf(stations, [
    ...keyColumns(result),
    ["station", ({ index }) => String(index)],
    ["distance", ({ distance }) => brief(distance)],
    ...measuredColumns(result),
  ]);
  return [{ heading: "Throughput of each station", rows }];
}
