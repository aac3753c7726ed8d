import { InputError, Problems, quote } from "../errors.js";
import { type Kind, kindSpec, type MetricName } from "../kinds/registry.js";
import { TIMES_IN_MICROSECONDS } from "../values/durations.js";
import { findName } from "../values/names.js";
import { brief, readQuantity, toDecibels } from "../values/quantity.js";
import { asList, type Reader, type Value } from "../values/readers.js";
import { suggest } from "../values/spelling.js";
import { CASE } from "./cases.js";
import { metricReader } from "./expected.js";
import { withConstant } from "./formula-values.js";
import { COMMON_KEYS } from "./key.js";
import { type FoundKey, lookUpKey, type Mapping } from "./keys.js";
import { comparableMetrics } from "./metrics.js";
import type { Resolved } from "./resolve.js";
import { isMapping, readMapping } from "./sweep.js";

export const GOALS = ["atMost", "atLeast", "maximize", "minimize"] as const;

/** What the metric is to do. */
export type Goal =
  | { readonly goal: "atMost" | "atLeast"; readonly target: number }
  | { readonly goal: "maximize" | "minimize"; readonly target?: undefined };

interface Sought {
  readonly metric: MetricName;
  /** Set for the metric of one group. */
  readonly group?: string;
}

interface Span {
  /** As it was written, with its units. */
  readonly written: readonly (number | string)[];
  /** Power ratios are linear. */
  readonly between: readonly [number, number];
  /** Of these numbers, for a key whose values carry one: "ms", "us" or "%". */
  readonly unit?: string;
}

interface Varied {
  readonly key: string;
  /** Whether it is a power ratio, to be shown in dB. */
  readonly decibels: boolean;
}

/** The `solve` key: the value of `key` at which a metric meets a target, or is at its best. */
export type Solve = Goal & Sought & Span & Varied;

/** Keeps 0 dB from reading 1e-16 dB. */
const DECIMALS_OF_DECIBELS = 6;
const EXAMPLE = "{for: load, between: [0.1, 10], maximize: throughput}";

export function readSolve(kind: Kind, raw: unknown, experiment: Mapping = {}): Solve | undefined {
  if (raw === undefined) return undefined;
  if (!isMapping(raw)) throw new InputError(`expected a mapping such as ${EXAMPLE}, got ${quote(raw)}`);
  const problems = new Problems();
  const given = readMapping(raw, ["for", "between", ...GOALS], problems);
  problems.throwIfAny();
  const [goal, second] = GOALS.filter((name) => name in given);
  if (!("for" in given)) problems.add([], "say which key to vary, as in for: load");
  if (!("between" in given)) problems.add([], "say where to look, as in between: [1, 100]");
  if (!goal) problems.add([], `say what to look for, with one of: ${GOALS.join(", ")}`);
  if (second) problems.add([second], `${goal} is given too; keep one of them`);
  problems.throwIfAny();
  const key = problems.attempt(["for"], () => readKey(kind, given.for, experiment));
  const span = key && problems.attempt(["between"], () => readSpan(key.reader, given.between));
  const aim = problems.attempt([goal], () => readAim(kind, goal, given[goal]));
  problems.throwIfAny();
  return key && span && aim && { key: key.name, decibels: isInDecibels(kind, key, span), ...span, ...aim };
}

function isInDecibels(kind: Kind, { name, reader }: FoundKey, { written }: Span): boolean {
  // A spread such as sigma is itself a number of dB.
  const isRatio = written.every(
    (end) => readQuantity(end).unit === "db" && reader.read(end) !== readQuantity(end).value,
  );
  return isRatio || kindSpec(kind).keys[name]?.label?.unit === "dB";
}

function readKey(kind: Kind, raw: unknown, experiment: Mapping): FoundKey {
  if (typeof raw !== "string" || raw === "") throw new InputError(`expected the name of one key, got ${quote(raw)}`);
  const key = lookUpKey(kind, raw, experiment);
  const { type } = key.reader.accepts;
  if (key.name in COMMON_KEYS) throw new InputError(`${key.name} does not change what is simulated; name another key`);
  if (type === "number") return key;
  const cure =
    type === "expression"
      ? `name one of its parameters, as in ${key.name}.kappa`
      : `name a numeric key${key.name === CASE ? "" : `, and put ${key.name} under sweep`}`;
  throw new InputError(`${key.name} is not a number; ${cure}`);
}

function readSpan(reader: Reader, raw: unknown): Span {
  const items = asList(raw);
  if (items?.length !== 2) throw new InputError(`expected the two ends of a range, as in [1, 100], got ${quote(raw)}`);
  const written = items.map((item) => {
    const end = withConstant(reader, item);
    if (typeof end === "string" && reader.accepts.words && findName(end, reader.accepts.words))
      throw new InputError(`${quote(end)} cannot end a range; use a number`);
    reader.read(end);
    const { value, unit } = readQuantity(end);
    return unit === "" ? value : String(end);
  });
  const [low, high] = written.map((end) => readQuantity(reader.read(end)));
  const [lowUnit, highUnit] = written.map((end) => readQuantity(end).unit);
  // 0 is the same in every unit but dB.
  const fromZero = low.value === 0 && highUnit !== "db";
  if (!fromZero && (low.unit !== high.unit || (lowUnit === "") !== (highUnit === "")))
    throw new InputError("write both ends in the same unit");
  if (!(low.value < high.value)) throw new InputError("the second end must be above the first");
  return { written, between: [low.value, high.value], ...(high.unit !== "" && { unit: high.unit }) };
}

function readAim(kind: Kind, goal: Goal["goal"], raw: unknown): Goal & Sought {
  const [example] = comparableMetrics(kind);
  if (goal === "maximize" || goal === "minimize") {
    if (typeof raw === "string") return { goal, ...readSought(kind, raw) };
    throw new InputError(`expected the name of one metric, such as ${example}, got ${quote(raw)}`);
  }
  const entries = isMapping(raw) ? Object.entries(raw) : [];
  if (entries.length !== 1) throw new InputError(`expected one metric with its target, as in {${example}: 0.1}`);
  const [[name, value]] = entries;
  const problems = new Problems();
  const aim = problems.attempt([name], () => {
    const sought = readSought(kind, name);
    const target = Number(metricReader(kind, sought.metric).read(value));
    if (target > 0) return { goal, target, ...sought };
    throw new InputError("no simulation can show that a metric is exactly 0; give a target above 0");
  });
  problems.throwIfAny();
  return aim as Goal & Sought;
}

/** `throughput`, or `near.throughput` for that of a group. */
function readSought(kind: Kind, written: string): Sought {
  const parts = written.split(".");
  const [name, group] = [parts.pop() as string, parts.pop()];
  const metric = findName(name, comparableMetrics(kind));
  if (metric) return { metric, ...(group !== undefined && { group }) };
  throw new InputError(`${quote(name)} is no metric to solve for; ${suggest(name, comparableMetrics(kind))}`);
}

/** Refuses a metric or a group that one of the points does not have. */
export function checkSought({ goal, metric, group }: Solve, points: readonly Resolved[]): void {
  const refusal = (message: string): InputError => new InputError([{ path: ["solve", goal], message }]);
  for (const { scenario } of points) {
    const { whyAbsent, groupNames } = kindSpec(scenario.kind);
    const [reason, names] = [whyAbsent?.(metric, scenario), groupNames?.(scenario) ?? []];
    if (reason) throw refusal(`${metric} ${reason}`);
    if (group === undefined || names.includes(group)) continue;
    const hint = names.length > 0 ? suggest(group, names) : "name the metric alone, since there are no groups";
    throw refusal(`no group is called ${quote(group)}; ${hint}`);
  }
}

/** The metric's name, with its group in front: "near.throughput". */
export function soughtName({ metric, group }: Sought): string {
  return group === undefined ? metric : `${group}.${metric}`;
}

/** The key's standard value at a number of the range, or of a solution. */
export function valueAt({ unit }: { readonly unit?: string }, at: number | string): Value {
  return unit === undefined ? at : `${at}${unit === "%" ? "" : " "}${unit}`;
}

/** A number of the range as a user would write it: "43.98 dB", "20 ms". */
export function describeSolved(solve: Solve, at: number, digits = 4): string {
  if (solve.decibels) return `${brief(Number(toDecibels(at).toFixed(DECIMALS_OF_DECIBELS)) + 0, digits)} dB`;
  return String(valueAt({ unit: shownUnit(solve) }, Number.isSafeInteger(at) ? at : brief(at, digits)));
}

/** The unit in which solutions are shown. A time that may be written bare is kept in microseconds. */
export function shownUnit({ decibels, unit, written }: Solve): string | undefined {
  const units = written.map((end) => readQuantity(end).unit);
  if (decibels || units.includes("db")) return "dB";
  return unit ?? (units.some((each) => Object.hasOwn(TIMES_IN_MICROSECONDS, each)) ? "us" : undefined);
}

/** The key as an experiment states it. */
export function describeSolve(solve: Solve): Record<string, unknown> {
  const { key, written, goal, target } = solve;
  return {
    for: key,
    between: written,
    [goal]: target === undefined ? soughtName(solve) : { [soughtName(solve)]: target },
  };
}
