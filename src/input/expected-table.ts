import { resolve } from "node:path";
import { InputError, Problems, quote } from "../model/errors.js";
import { EXPECTED_VALUE } from "../model/expected.js";
import type { Experiment, Point } from "../model/experiment.js";
import { lookUpKey } from "../model/keys.js";
import { comparableMetrics, type MetricName, type PerMetric } from "../model/metrics.js";
import { findName, suggest } from "../model/names.js";
import { brief } from "../model/quantity.js";
import type { Reader, Value } from "../model/readers.js";
import type { Row } from "./rows.js";
import { readTable } from "./table.js";
import { readText } from "./text.js";

const MAX_BYTES = 10e6;
/** MATLAB's csvwrite keeps five digits. */
const JOIN_TOLERANCE = 1e-4;
const IN_DECIBELS = /^(.+?)[\s_]*[([]?db[)\]]?$/i;

type Column = { readonly metric: MetricName } | { readonly key: string; readonly read: (cell: string) => Value } | null;

interface Entry {
  readonly line: number;
  readonly keys: [string, Value][];
  readonly values: PerMetric<number>;
}

/** The expected values of each point, from a table that is joined on the swept keys. */
export function expectedFromFile(experiment: Experiment, path: string, folder: string): PerMetric<number>[] {
  try {
    const { header, rows } = readTable(readText(resolve(folder, path), MAX_BYTES));
    if (rows.length === 0) throw new InputError("it holds no rows of numbers; give one row for each point");
    const columns = header ? namedColumns(experiment, header) : unnamedColumns(experiment, rows);
    return join(experiment, entriesOf(rows, columns));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ message }) => ({ path: [], message: `${path}: ${message}` })));
  }
}

function sweptKeys({ points }: Experiment): string[] {
  return Object.keys(points[0].params);
}

function keyColumn({ name, reader }: { name: string; reader: Reader }, unit = ""): Column {
  // A grid from linspace or logspace may miss a whole number, or the end of a range, by a rounding error.
  const tidy = (cell: string): string =>
    reader.whole && Number.isFinite(Number(cell)) ? brief(Number(cell), 13) : cell;
  return { key: name, read: (cell) => reader.read(/db$/i.test(cell) ? cell : `${tidy(cell)}${unit}`) };
}

function namedColumns(experiment: Experiment, header: readonly string[]): Column[] {
  const metrics = comparableMetrics(experiment.kind);
  const problems = new Problems();
  const columns = header.map((name, index): Column => {
    // pandas and R write their index first, without a name.
    if (name === "" || (index === 0 && /^(unnamed: 0|index|row)$/i.test(name))) return null;
    const metric = findName(name, metrics);
    const column = metric ? { metric } : keyNamed(experiment, name);
    if (!column)
      problems.add(
        [],
        `column ${quote(name)} is no key or metric; ${suggest(name, [...sweptKeys(experiment), ...metrics])}`,
      );
    return column;
  });
  const names = columns.flatMap((column) => (column ? ("key" in column ? column.key : column.metric) : []));
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) problems.add([], `two columns hold ${twice}; keep one`);
  problems.throwIfAny();
  if (!columns.some((column) => column && "metric" in column))
    throw new InputError(`no column holds a metric; name one ${metrics[0]}`);
  return columns;
}

/** MATLAB allows no dot in a name, so `fading_kappa` and `kappa` also stand for a swept `fading.kappa`. */
function keyNamed(experiment: Experiment, written: string): Column {
  const bare = IN_DECIBELS.exec(written)?.[1] ?? written;
  const swept = sweptKeys(experiment).filter((key) => findName(bare, [key.replace(".", ""), key.replace(/.*\./, "")]));
  const found = new Problems().attempt([], () => lookUpKey(experiment.kind, swept.length === 1 ? swept[0] : bare));
  return found ? keyColumn(found, bare === written ? "" : " dB") : null;
}

/** Without a header the columns are the swept keys in their order, if any are given, and then the first metric. */
function unnamedColumns(experiment: Experiment, rows: readonly Row[]): Column[] {
  const [keys, [metric]] = [sweptKeys(experiment), comparableMetrics(experiment.kind)];
  const width = rows[0].cells.length;
  if (width === 1) return [{ metric }];
  if (width === keys.length + 1) return [...keys.map((key) => keyColumn(lookUpKey(experiment.kind, key))), { metric }];
  throw new InputError(
    `it has ${width} columns and no header; add a first line such as ${[...keys, metric].join(",")}`,
  );
}

function entriesOf(rows: readonly Row[], columns: readonly Column[]): Entry[] {
  const problems = new Problems();
  const entries = rows.map(({ line, cells }) => {
    const entry: Entry = { line, keys: [], values: {} };
    for (const [index, column] of columns.entries()) {
      try {
        const cell = cells[index] ?? "";
        if (column && "key" in column) entry.keys.push([column.key, column.read(cell)]);
        else if (column) entry.values[column.metric] = EXPECTED_VALUE.read(cell);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.add([], `line ${line}, column ${index + 1}: ${error.message}`);
      }
    }
    return entry;
  });
  problems.throwIfAny();
  return entries;
}

function join(experiment: Experiment, entries: readonly Entry[]): PerMetric<number>[] {
  const { points } = experiment;
  const given = entries[0].keys.map(([key]) => key);
  if (given.length === 0) {
    if (entries.length === points.length) return entries.map(({ values }) => values);
    throw new InputError(`it has ${entries.length} rows for ${points.length} points; add a column for each swept key`);
  }
  const varies = (key: string): boolean => points.some(({ params }) => params[key] !== points[0].params[key]);
  const absent = sweptKeys(experiment).find((key) => !given.includes(key) && varies(key));
  if (absent) throw new InputError(`it has no column for the swept key ${absent}; add one`);
  return points.map((point) => nearest(experiment, point, entries).values);
}

function nearest({ fixed }: Experiment, { params, settings }: Point, entries: readonly Entry[]): Entry {
  const own = entries[0].keys.map(([key]) => params[key] ?? fixed[key] ?? settings[key]);
  const gaps = entries.map(({ keys }) => keys.reduce((gap, [, value], i) => Math.max(gap, distance(value, own[i])), 0));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  const where = entries[0].keys
    .map(([key], i) => `${key} ${typeof own[i] === "number" ? brief(own[i]) : own[i]}`)
    .join(", ");
  if (least > JOIN_TOLERANCE)
    throw new InputError(`it has no row for ${where}; add one, and name a column in dB like threshold_dB`);
  const [entry, ...others] = entries.filter((_, index) => gaps[index] === least);
  const rival = others.find(({ values }) => JSON.stringify(values) !== JSON.stringify(entry.values));
  if (rival) throw new InputError(`lines ${entry.line} and ${rival.line} both give ${where}; keep one`);
  return entry;
}

function distance(a: Value, b: Value | undefined): number {
  if (a === b) return 0;
  return typeof a === "number" && typeof b === "number"
    ? Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b))
    : Infinity;
}
