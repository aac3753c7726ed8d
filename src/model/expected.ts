import { InputError, Problems, quote } from "./errors.js";
import type { Settings } from "./keys.js";
import { comparableMetrics, type Kind, type PerMetric } from "./metrics.js";
import { fraction, real } from "./readers.js";
import { isMapping, readMapping } from "./sweep.js";

const TOLERANCE = fraction(1e-9, 1);
export const EXPECTED_VALUE = real({ min: 0, max: 1e300 }, { "%": (value) => value / 100 });

/** Reads `2%` as a setting of the first metric, and `{throughput: 2%}` as one of those named. */
function perMetric<T>(kind: Kind, raw: unknown, read: (value: unknown) => T): PerMetric<T> {
  const metrics = comparableMetrics(kind);
  if (!isMapping(raw)) return { [metrics[0]]: read(raw) };
  const problems = new Problems();
  const entries = Object.entries(readMapping(raw, metrics, problems));
  const values = entries.map(([metric, value]) => [metric, problems.attempt([metric], () => read(value))]);
  problems.throwIfAny();
  if (values.length === 0) throw new InputError(`name a metric, as in {${metrics[0]}: 0.5}`);
  return Object.fromEntries(values);
}

export function readTolerance(kind: Kind, raw: unknown): PerMetric<number> {
  return perMetric(kind, raw, TOLERANCE.read);
}

/** Whether `expected` is the name of a file, as opposed to a number written as text. */
export function namesFile(expected: unknown): expected is string {
  return typeof expected === "string" && !/^[\d\s.,_%e+−-]*$/i.test(expected);
}

/** The user's own values at each point, from numbers, lists in the order of the grid, or functions of the point. */
export function readExpected(kind: Kind, raw: unknown, points: readonly Settings[]): PerMetric<number>[] {
  if (typeof raw === "function") {
    return points.map((point) => perMetric(kind, raw({ ...point }), EXPECTED_VALUE.read));
  }
  const columns = perMetric(kind, raw, (column) => {
    if (typeof column === "function") return points.map((point) => EXPECTED_VALUE.read(column({ ...point })));
    const values = Array.isArray(column) || ArrayBuffer.isView(column) ? Array.from(column as unknown[]) : undefined;
    if (values && values.length !== points.length) {
      throw new InputError(`there are ${values.length} values for ${points.length} points; give one for each point`);
    }
    if (isMapping(column) && !values) throw new InputError(`expected a number or a list, got ${quote(column)}`);
    return (values ?? points.map(() => column)).map(EXPECTED_VALUE.read);
  });
  return points.map((_, index) =>
    Object.fromEntries(Object.entries(columns).map(([metric, values]) => [metric, values[index]])),
  );
}
