import { InputError, Problems, quote } from "../errors.js";
import { parseFormula } from "../formula/syntax.js";
import { type Kind, kindSpec, type MetricName, type PerMetric } from "../kinds/registry.js";
import { brief, readQuantity, roundOff } from "../values/quantity.js";
import type { Units, Value } from "../values/readers.js";
import { asList, fraction, PERCENT, type Reader, real } from "../values/readers.js";
import type { Settings } from "./key.js";
import { lastPlace, type WrittenValue, writtenTo } from "./last-digit.js";
import { type Asked, comparableMetrics, firstMetric } from "./metrics.js";
import { isMapping, readMapping } from "./sweep.js";

export const TOLERANCE = fraction(1e-9, 1);
/** A probability above 1 is let through: that is a wrong formula, which the verdict will say. */
const EXPECTED_RANGE = { min: 0, max: 1e300 };
const SECONDS: Units = {
  s: (value) => value,
  ms: (value) => roundOff(value / 1e3),
  us: (value) => roundOff(value / 1e6),
};
/** What a value may be written in, by the unit of its metric. */
const UNITS_OF_METRICS: Readonly<Record<string, Units>> = { s: SECONDS, "Mb/s": { "mb/s": (value) => value } };
const NUMBER_LIKE = /^[\d\s.,_%e+−/-]*$|^[+-]?\.?(?:nan|inf|infinity)$/i;
const FILE_ENDING = /\.(?:csv|tsv|txt|dat|xlsx?|ods|mat|np[yz]|json|gz)(?:#.*)?$/i;

type Formula = (keys: Settings) => unknown;
type Values = WrittenValue | readonly WrittenValue[] | Formula;

/** The user's own values: a table, one function for all metrics, or something for each metric. */
export type Expected = ExpectedTable | Formula | PerMetric<Values>;

export type Axes = Readonly<Record<string, readonly Value[]>>;

/** What is known of an experiment before its points are. */
export interface Outline extends Asked {
  readonly fixed: Settings;
  readonly axes: Axes;
  /** As it was written, with its units. */
  readonly sweep: unknown;
  readonly tolerance: PerMetric<number>;
}

/** A file of expected values. */
export interface ExpectedTable {
  /** The keys whose values its own rows give. */
  readonly axes: Axes;
  valuesAt(places: readonly Place[]): PerMetric<WrittenValue>[];
}

export type TableOpener = (outline: Outline, path: string) => ExpectedTable;

export interface Place {
  /** The swept keys. */
  readonly params: Settings;
  /** The keys of the kind, with their defaults. */
  readonly settings: Settings;
  /** All of these and the names of `let`, with a number for each formula. */
  readonly keys: Settings;
}

export function noFiles(_: Outline, path: string): never {
  refuseFormula(path, "is no number");
  throw new InputError("files cannot be read here; give the values as a list");
}

/** Reads `2%` as a setting of the first metric, and `{throughput: 2%}` as one of those named. */
export function perMetric<T>(
  asked: Asked,
  raw: unknown,
  read: (value: unknown, metric: MetricName) => T,
): PerMetric<T> {
  const metrics = comparableMetrics(asked.kind);
  if (!isMapping(raw)) return { [firstMetric(asked)]: read(raw, firstMetric(asked)) };
  const problems = new Problems();
  const entries = Object.entries(readMapping(raw, metrics, problems)) as [MetricName, unknown][];
  const values = entries.map(([metric, value]) => [metric, problems.attempt([metric], () => read(value, metric))]);
  problems.throwIfAny();
  if (values.length === 0) throw new InputError(`name a metric, as in {${metrics[0]}: 0.5}`);
  return Object.fromEntries(values);
}

export function readTolerance(asked: Asked, raw: unknown): PerMetric<number> {
  return raw === undefined ? {} : perMetric(asked, raw, TOLERANCE.read);
}

/** Reads an expected value into the unit of its metric, and keeps its last digit. */
export function metricReader(kind: Kind, metric: MetricName): Reader<WrittenValue> {
  const units = UNITS_OF_METRICS[kindSpec(kind).metrics[metric].unit ?? ""] ?? PERCENT;
  const plain = real(EXPECTED_RANGE, units);
  const read = (raw: unknown): WrittenValue => {
    const value = plain.read(raw);
    if (typeof raw !== "string") return value;
    const shift = Math.round(Math.log10(units[readQuantity(raw).unit]?.(1) ?? 1));
    return writtenTo(lastPlace(raw) + shift, value);
  };
  return { ...plain, read };
}

/** Whether a text that is no number and names no file was meant as a formula, even one with a slip in it. */
export function looksLikeFormula(text: string): boolean {
  if (FILE_ENDING.test(text)) return false;
  const root = new Problems().attempt([], () => parseFormula(text).root);
  if (!root) return /[(*^]/.test(text);
  return (root.type === "negation" ? root.operand : root).type !== "number" && root.type !== "name";
}

/** Points a formula to its own key. `fault` says what the text is not. */
export function refuseFormula(text: unknown, fault: string): void {
  if (typeof text !== "string" || !looksLikeFormula(text)) return;
  throw new InputError(`${quote(text)} ${fault}; a formula goes under the key formula, in place of expected`);
}

/** Whether `expected` is the name of a file, as opposed to a number written as text. */
export function namesFile(expected: unknown): expected is string {
  return typeof expected === "string" && !NUMBER_LIKE.test(expected);
}

/** Checks what can be checked before the points are known. The name of a file is left as it is. */
export function readExpected(asked: Asked, raw: unknown): string | Expected {
  if (raw === undefined) return {};
  if (namesFile(raw) || typeof raw === "function") return raw as string | Formula;
  return perMetric(asked, raw, (values, metric): Values => {
    if (typeof values === "function") return values as Formula;
    if (typeof values === "string" && FILE_ENDING.test(values)) {
      throw new InputError(`a file names its own metrics in its header; write expected: ${values}`);
    }
    const read = (value: unknown): WrittenValue => {
      refuseFormula(value, "is no number");
      return metricReader(asked.kind, metric).read(value);
    };
    return asList(values)?.map(read) ?? read(values);
  });
}

/** The user's own values at each point. A list is in the order of the grid. */
export function expectedAtPoints(
  asked: Asked,
  expected: Expected,
  places: readonly Place[],
): PerMetric<WrittenValue>[] {
  if (typeof expected === "function") return fromOneFormula(asked, expected, places);
  if ("valuesAt" in expected) return expected.valuesAt(places);
  const columns = Object.entries(expected) as [MetricName, Values][];
  const problems = new Problems();
  for (const [metric, values] of columns) {
    if (typeof values === "object" && values.length !== places.length) {
      problems.add(
        [metric],
        `the list has ${values.length} values and the sweep ${places.length}; give one for each point`,
      );
    }
  }
  problems.throwIfAny();
  const valueAt = (metric: MetricName, values: Values, index: number): WrittenValue => {
    if (typeof values === "function") return evaluate(values, places[index], metricReader(asked.kind, metric).read);
    return typeof values === "object" ? values[index] : values;
  };
  return places.map((_, index) =>
    Object.fromEntries(columns.map(([metric, values]) => [metric, valueAt(metric, values, index)])),
  );
}

function fromOneFormula(asked: Asked, formula: Formula, places: readonly Place[]): PerMetric<WrittenValue>[] {
  const read = (raw: unknown): PerMetric<WrittenValue> =>
    perMetric(asked, raw, (value, metric) => metricReader(asked.kind, metric).read(value));
  const values = places.map((place) => evaluate(formula, place, read));
  if (new Set(values.map((metrics) => Object.keys(metrics).sort().join())).size === 1) return values;
  throw new InputError("the function names other metrics at some points than at others; return the same at each");
}

function evaluate<T>(formula: Formula, { params, keys }: Place, read: (raw: unknown) => T): T {
  const returned = formula({ ...keys });
  try {
    return read(returned);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const where = Object.keys(params).length > 0 ? ` at ${describeKeys(params)}` : "";
    throw new InputError(`the function's result${where} cannot be used: ${error.message}`);
  }
}

export function describeKeys(keys: Settings): string {
  return Object.entries(keys)
    .map(([key, value]) => `${key} ${typeof value === "number" ? brief(value, 8) : quote(String(value))}`)
    .join(", ");
}
