import { InputError, Problems } from "../../model/errors.js";
import { describeKeys } from "../../model/experiment/expected.js";
import type { Experiment } from "../../model/experiment/experiment.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import type { Value } from "../../model/values/readers.js";
import type { Row } from "../tables/rows.js";
import type { Table } from "../tables/table.js";
import { type Column, columnsOf, sweptKeys } from "./columns.js";
import { readExpectedTable } from "./file.js";

/** MATLAB's csvwrite keeps five digits. */
const JOIN_TOLERANCE = 1e-4;
/** What adding up steps leaves of a zero. */
const NEARLY_ZERO = 1e-14;

/** The expected values of each point, from a table that is joined on the swept keys. */
export function expectedFromFile(experiment: Experiment, path: string, folder: string): PerMetric<number>[] {
  try {
    return join(experiment, upright(readExpectedTable(experiment, path, folder), experiment));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ message }) => ({ path: [], message: `${path}: ${message}` })));
  }
}

/** MATLAB saves a row vector as one line. A line that could be the keys and a value is not taken for one. */
function upright(table: Table, experiment: Experiment): Table {
  const { header, rows } = table;
  if (rows.length === 0) throw new InputError("it holds no rows of numbers; give one row for each point");
  const [{ line, cells }] = rows;
  const isVector = cells.length === experiment.points.length && cells.length !== sweptKeys(experiment).length + 1;
  if (header || rows.length > 1 || !isVector) return table;
  return { header, rows: cells.map((cell) => ({ line, cells: [cell] })) };
}

function join(experiment: Experiment, table: Table): PerMetric<number>[] {
  const columns = columnsOf(experiment, table);
  const [keys, metrics] = (["key", "metric"] as const).map((role) => columns.filter(({ holds }) => holds === role));
  const { points } = experiment;
  const varying = sweptKeys(experiment).filter((key) =>
    points.some(({ params }) => params[key] !== points[0].params[key]),
  );
  const absent = varying.find((key) => !keys.some(({ name }) => name === key));
  // With two swept keys and no columns for them, MATLAB's order of the rows would differ from NumPy's.
  const inOrder = keys.length === 0 && varying.length <= 1 && countsRows(table, columns);
  if (absent && !inOrder) throw new InputError(`it has no column for the swept key ${absent}; add one with that name`);
  if (keys.length === 0 && table.rows.length !== points.length) {
    const hint = "give one row for each point, or add a column for each swept key";
    throw new InputError(`its rows number ${table.rows.length} and the points ${points.length}; ${hint}`);
  }
  const found = keys.length === 0 ? table.rows.map((row) => [row]) : rowsAtPoints(experiment, table.rows, keys);
  const problems = new Problems();
  const values = found.map((rows) => problems.attempt([], () => valuesIn(rows, metrics)));
  problems.throwIfAny();
  return values as PerMetric<number>[];
}

/** Whether the index of pandas or R, if there is one, only counts. Otherwise it may hold the values of a key. */
function countsRows({ rows }: Table, columns: readonly Column[]): boolean {
  const first = Number(rows[0].cells[0]);
  return columns[0].index === 0 || (first <= 1 && rows.every(({ cells }, i) => cells[0] === String(first + i)));
}

function valuesIn(rows: readonly Row[], metrics: readonly Column[]): PerMetric<number> {
  const [values, ...others] = rows.map((row) =>
    Object.fromEntries(metrics.map((column) => [column.name, readCell(row, column)])),
  );
  const rival = others.findIndex((other) => JSON.stringify(other) !== JSON.stringify(values));
  if (rival < 0) return values;
  throw new InputError(
    `lines ${rows[0].line} and ${rows[rival + 1].line} give different values for one point; keep one`,
  );
}

function readCell({ line, cells }: Row, { index, name, reader, unit }: Column): Value {
  const cell = cells[index] ?? "";
  // A grid from linspace or logspace may miss a whole number by a rounding error.
  const text = reader.whole && cell !== "" && Number.isFinite(Number(cell)) ? brief(Number(cell), 15) : cell;
  try {
    return reader.read(unit && /\d$/.test(text) ? `${text} ${unit}` : text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`line ${line}, ${name}: ${error.message}`) : error;
  }
}

/** For each point, the rows that come closest to it. Rows that belong to no point are passed over. */
function rowsAtPoints({ fixed, points }: Experiment, rows: readonly Row[], keys: readonly Column[]): Row[][] {
  const own = points.map(({ params, settings }) =>
    keys.map(({ name }) => params[name] ?? fixed[name] ?? settings[name]),
  );
  const unset = keys.find((_, i) => own[0][i] === undefined);
  if (unset)
    throw new InputError(`it has a column for ${unset.name}, which the experiment does not set; set or sweep it`);
  const matchers = keys.map((column, i) =>
    matcher(
      column,
      own.map((values) => values[i]),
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
  return own.map((values) => {
    const best = closest.get(JSON.stringify(values));
    if (best) return best.rows;
    const where = describeKeys(Object.fromEntries(keys.map(({ name }, i) => [name, values[i]])));
    const ratio = keys.find((column) => takesDecibels(column) && !column.unit);
    const hint = ratio ? `, or name the column ${ratio.name}_dB if it is in dB` : "";
    throw new InputError(`it has no row for ${where}; add one, with keys good to five digits${hint}`);
  });
}

/** The value of a key that a cell stands for, and how far the cell is from it. */
interface Match {
  readonly value?: Value;
  readonly gap: number;
}

const NO_MATCH: Match = { gap: Infinity };

function takesDecibels({ reader }: Column): boolean {
  return reader.accepts.units?.includes("db") ?? false;
}

function matcher(column: Column, values: readonly Value[]): (row: Row) => Match {
  const { whole, accepts } = column.reader;
  const numbers = Float64Array.from(new Set(values.filter((value) => typeof value === "number"))).sort();
  return (row) => {
    // A curve may start at a load of 0, where no point can lie. But a ratio of 0 or less betrays a column in dB.
    const cell = Number(row.cells[column.index] || Number.NaN);
    if (accepts.range && cell < accepts.range.min && !takesDecibels(column)) return NO_MATCH;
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
