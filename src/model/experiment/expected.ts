import { InputError, Problems, quote } from "../errors.js";
import { type Kind, kindSpec, type MetricName, type PerMetric } from "../kinds/registry.js";
import { brief } from "../values/quantity.js";
import type { Units } from "../values/readers.js";
import { asList, fraction, PERCENT, type Reader, real } from "../values/readers.js";
import type { Settings } from "./key.js";
import { comparableMetrics } from "./metrics.js";
import { isMapping, readMapping } from "./sweep.js";

export const TOLERANCE = fraction(1e-9, 1);
/** A probability above 1 is let through: that is a wrong formula, which the verdict will say. */
const EXPECTED_RANGE = { min: 0, max: 1e300 };
const SECONDS = { s: (value: number) => value, ms: (value: number) => value / 1e3, us: (value: number) => value / 1e6 };
/** What a value may be written in, by the unit of its metric. */
const UNITS_OF_METRICS: Readonly<Record<string, Units>> = { s: SECONDS, "Mb/s": { "mb/s": (value) => value } };
const NUMBER_LIKE = /^[\d\s.,_%e+−/-]*$|^[+-]?\.?(?:nan|inf|infinity)$/i;

type Formula = (keys: Settings) => unknown;
type Values = number | readonly number[] | Formula;

/** The user's own values: the name of a file, one function for all metrics, or something for each metric. */
export type Expected = string | Formula | PerMetric<Values>;

interface Place {
  /** The swept keys. */
  readonly params: Settings;
  readonly keys: Settings;
}

/** Reads `2%` as a setting of the first metric, and `{throughput: 2%}` as one of those named. */
export function perMetric<T>(kind: Kind, raw: unknown, read: (value: unknown, metric: MetricName) => T): PerMetric<T> {
  const metrics = comparableMetrics(kind);
  if (!isMapping(raw)) return { [metrics[0]]: read(raw, metrics[0]) };
  const problems = new Problems();
  const entries = Object.entries(readMapping(raw, metrics, problems)) as [MetricName, unknown][];
  const values = entries.map(([metric, value]) => [metric, problems.attempt([metric], () => read(value, metric))]);
  problems.throwIfAny();
  if (values.length === 0) throw new InputError(`name a metric, as in {${metrics[0]}: 0.5}`);
  return Object.fromEntries(values);
}

export function readTolerance(kind: Kind, raw: unknown): PerMetric<number> {
  return raw === undefined ? {} : perMetric(kind, raw, TOLERANCE.read);
}

export function metricReader(kind: Kind, metric: MetricName): Reader<number> {
  return real(EXPECTED_RANGE, UNITS_OF_METRICS[kindSpec(kind).metrics[metric].unit ?? ""] ?? PERCENT);
}

/** Whether `expected` is the name of a file, as opposed to a number written as text. */
export function namesFile(expected: unknown): expected is string {
  return typeof expected === "string" && !NUMBER_LIKE.test(expected);
}

/** Checks what can be checked before the points are known. */
export function readExpected(kind: Kind, raw: unknown): Expected {
  if (raw === undefined) return {};
  if (namesFile(raw) || typeof raw === "function") return raw as string | Formula;
  return perMetric(kind, raw, (values, metric): Values => {
    if (typeof values === "function") return values as Formula;
    if (typeof values === "string" && /\.(?:csv|tsv|txt|dat)$/i.test(values)) {
      throw new InputError(`a file names its own metrics in its header; write expected: ${values}`);
    }
    const { read } = metricReader(kind, metric);
    return asList(values)?.map(read) ?? read(values);
  });
}

/** The user's own values at each point. A list is in the order of the grid. */
export function expectedAtPoints(
  kind: Kind,
  expected: Exclude<Expected, string>,
  places: readonly Place[],
): PerMetric<number>[] {
  if (typeof expected === "function") return fromOneFormula(kind, expected, places);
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
  const valueAt = (metric: MetricName, values: Values, index: number): number => {
    if (typeof values === "function") return evaluate(values, places[index], metricReader(kind, metric).read);
    return typeof values === "number" ? values : values[index];
  };
  return places.map((_, index) =>
    Object.fromEntries(columns.map(([metric, values]) => [metric, valueAt(metric, values, index)])),
  );
}

function fromOneFormula(kind: Kind, formula: Formula, places: readonly Place[]): PerMetric<number>[] {
  const read = (raw: unknown): PerMetric<number> =>
    perMetric(kind, raw, (value, metric) => metricReader(kind, metric).read(value));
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
