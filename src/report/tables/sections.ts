import { max, min } from "simple-statistics";
import type { MetricResult } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import type { Result } from "../../run/results.js";
import { distancesAt } from "../points.js";
import { accuracyOf, describeAccuracy, isRoughGuide } from "../wording/accuracy.js";
import { usersSource } from "../wording/definitions.js";
import { describeCount, describeError, describeInterval, percent, toWidth } from "../wording/digits.js";
import { metricTitle } from "../wording/labels.js";
import { type Entry, entriesOf } from "../wording/summary.js";
import type { Footnotes } from "./footnotes.js";
import { type Column, keyColumns, rowsOf, type Section, valueCell } from "./section.js";

/** Where the samples and the detectable errors go: in columns, or as a range under a table that must be narrow. */
type EffortAs = "columns" | "remark";

/** A table for each of the metrics, or one table of them all when there is a single point. */
export function metricSections(
  result: Result,
  metrics: readonly MetricName[],
  footnotes: Footnotes,
  effortAs: EffortAs,
): Section[] {
  const titleOf = ({ metric }: Entry): string => metricTitle(metric, result.experiment);
  const notesOf = (entry: Entry): string[] => notesOn(entry, metrics[0]);
  const section = (heading: string, lead: Column<Entry>[], entries: Entry[]): Section => {
    const shared = notesOf(entries[0]).filter((note) => entries.every((entry) => notesOf(entry).includes(note)));
    const ownNotes = (entry: Entry): string => footnotes.mark(notesOf(entry).filter((note) => !shared.includes(note)));
    const compared = entries.some(({ found }) => found.verdict !== "unchecked");
    const oneMetric = result.points.length > 1;
    return {
      heading: `${heading} ${footnotes.mark(shared)}`.trim(),
      rows: rowsOf(entries, [
        ...lead,
        ...measuredColumns(result),
        ...valueColumns(result, entries),
        ...ERROR_COLUMNS,
        ...(effortAs === "columns" ? EFFORT_COLUMNS : []),
        ...methodColumns(result),
        ["verdict", ({ found }) => (compared ? found.verdict : "")],
        ["accuracy", (entry) => (oneMetric ? "" : accuracyCell(entry))],
        ["", ownNotes],
      ]),
      remarks: [
        ...(oneMetric ? accuracyRemarks(entries) : []),
        ...(effortAs === "remark" ? effortRemarks(entries) : []),
      ],
    };
  };
  if (result.points.every(({ solution }) => solution && solution.at === undefined)) return [];
  const byMetric = metrics.map((metric) => entriesOf(result, metric));
  return result.points.length === 1
    ? [section("Results", [...keyColumns(result), ["metric", titleOf]], byMetric.flat())]
    : byMetric.map((entries) => section(titleOf(entries[0]), keyColumns(result), entries));
}

/** Only where `method: auto` has left plain sampling at some point. */
function methodColumns({ experiment, points }: Result): Column<Entry>[] {
  const switched = points.some(
    ({ method, params }) => method === "importance" && (params.method ?? experiment.method) !== method,
  );
  return switched ? [["sampling", ({ point }) => point.method]] : [];
}

function accuracyCell(entry: Entry): string | undefined {
  return isRoughGuide(entry.found) ? "rough guide" : accuracyOf([entry])?.words;
}

function accuracyRemarks(entries: readonly Entry[]): string[] {
  const accuracy = describeAccuracy(entries);
  return accuracy ? [`model error: ${accuracy}`] : [];
}

/** A point's own notes are about its effort, and go with the first metric that is shown. */
function notesOn({ point, metric, found }: Entry, first: MetricName): string[] {
  const ofPoint = metric === first ? (point.notes ?? []) : [];
  return [...(found.note ? [found.note] : []), ...ofPoint];
}

function measuredColumns({ experiment }: Result): Column<{ found: Partial<MetricResult> }>[] {
  return [
    ["simulated", ({ found }) => valueCell(found, found.simulated)],
    [
      `${percent(experiment.confidence, 6)} interval`,
      ({ found: { low, high } }) => (low === undefined || high === undefined ? "" : describeInterval(low, high)),
    ],
  ];
}

/** The user's value and ours, side by side. */
function valueColumns(result: Result, entries: readonly Entry[]): Column<Entry>[] {
  const users =
    (source: string): Column<Entry>[1] =>
    ({ metric, found }) =>
      usersSource(result, metric, found) === source ? claimCell(found, found.analytic) : "";
  return [
    ["your formula", users("formula")],
    ["expected", users("expected")],
    [
      entries.some(({ found }) => found.expected) ? "fadesim's" : "formula",
      ({ found }) => claimCell(found, found.expected ? found.builtIn : found.analytic),
    ],
  ];
}

/** A rejected value that would read the same as ours gets the digits that tell the two apart. */
function claimCell(found: MetricResult, value: number | undefined): string | undefined {
  const { analytic = 0, builtIn, verdict } = found;
  const hidesGap = verdict === "disagree" && valueCell(found, analytic) === valueCell(found, builtIn);
  if (!hidesGap || value === undefined || builtIn === undefined || builtIn === analytic) return valueCell(found, value);
  return toWidth(value, Math.abs(analytic - builtIn));
}

const ERROR_COLUMNS: Column<Entry>[] = [
  ["model error", ({ found }) => found.relativeError && describeError(found.relativeError)],
  ["bound", ({ found: { errorBound, tolerance } }) => (errorBound && !tolerance ? percent(errorBound) : "")],
  ["tolerance", ({ found }) => (found.tolerance === undefined ? "" : percent(found.tolerance, 6))],
];

const EFFORT_COLUMNS: Column<Entry>[] = [
  ["detectable", (entry) => detectableErrors([entry]).map((error) => percent(error))[0]],
  ["samples", ({ point }) => (point.samples > 0 ? describeCount(point.samples) : "")],
];

/** Where too few events were seen, the figure is astronomical and says nothing. */
function detectableErrors(entries: readonly Entry[]): number[] {
  return entries.flatMap(({ found: { verdict, detectableError: error } }) =>
    error && (verdict !== "inconclusive" || error < 1) ? error : [],
  );
}

function effortRemarks(entries: readonly Entry[]): string[] {
  const samples = entries.map(({ point }) => point.samples).filter((count) => count > 0);
  if (samples.length === 0) return [];
  const errors = detectableErrors(entries);
  const power = errors.length > 0 ? `; an error of ${range(errors, percent)} would be caught 9 times in 10` : "";
  return [`${range(samples, describeCount)} samples a point${power}`];
}

function range(values: number[], describe: (value: number) => string): string {
  return [...new Set([describe(min(values)), describe(max(values))])].join(" to ");
}

/** Marks the tables of a result's groups as such. */
export function ofGroups(section: Section): Section {
  return { ...section, heading: `By group: ${section.heading}` };
}

/** Only for stations at given `distances`, since the others are all alike. */
export function stationSections(result: Result): Section[] {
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
