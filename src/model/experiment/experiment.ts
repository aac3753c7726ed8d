import { InputError, Problems, quote, refuse } from "../errors.js";
import type { Variable } from "../expression/variable.js";
import type { Formula } from "../formula/syntax.js";
import { KINDS, type Kind, kindSpec, type PerMetric } from "../kinds/registry.js";
import { findName, nearestName } from "../values/names.js";
import { asList, takesList, type Value } from "../values/readers.js";
import { checkConvertedNames, type WrittenKey } from "./converted-names.js";
import { type Expected, noFiles, readExpected, readTolerance, type TableOpener } from "./expected.js";
import { readFormulas, withinWork } from "./formula.js";
import { readOrKeep } from "./formula-values.js";
import type { Settings } from "./key.js";
import { KIND, lookUpKey, STRUCTURED_KEYS } from "./keys.js";
import { checkLetValue, isMentioned, LET_PREFIX, letNameOf, MAX_NAMES } from "./let.js";
import { type Resolved, resolvePoint } from "./resolve.js";
import { checkGridSize, gridOf, isMapping, readAxis } from "./sweep.js";

export interface Point extends Resolved {
  /** The swept keys and their values here. */
  readonly params: Settings;
}

export interface Experiment {
  readonly kind: Kind;
  readonly fixed: Settings;
  readonly axes: Readonly<Record<string, readonly Value[]>>;
  readonly points: readonly Point[];
  readonly formula: PerMetric<Formula>;
  readonly tolerance: PerMetric<number>;
  readonly expected: Expected;
  /** Whether the rows of a table of expected values gave the values of a swept key. */
  readonly sweptByTable: boolean;
}

interface Draft {
  readonly fixed: Record<string, Value>;
  readonly axes: Record<string, Value[]>;
}

export const UNSWEPT_KEYS = ["title", "confidence"];

/**
 * Checks an experiment and expands its sweep into points. All problems are reported together.
 * `spreadOf` supplies the default values of a kind's `grid`.
 */
export function readExperiment(
  raw: unknown,
  spreadOf: (variable: Variable) => number[],
  openTable: TableOpener = noFiles,
): Experiment {
  if (!isMapping(raw))
    throw new InputError(
      `an experiment is a mapping of keys, such as "kind: csma" with its colon and space, not ${quote(raw)}`,
    );
  const problems = new Problems();
  const { structured, flat } = splitKeys(raw, problems);
  const kind = readKind(structured.kind, flat);
  const { grid: defaultGrid } = kindSpec(kind);
  const draft: Draft = { fixed: {}, axes: {} };
  const unread = new Set<string>();
  const writtenKeys = new Map<string, WrittenKey>();
  const readKey = (path: string[], written: string, value: unknown): void => {
    const key = problems.attempt(path, () => lookUpKey(kind, written));
    if (!key) return;
    const swept = path[0] === "sweep" || (key.name === defaultGrid?.key && typeof value === "object");
    if (!problems.attempt(path, () => store(draft, key, value, swept))) unread.add(key.name);
    else writtenKeys.set(key.name, { values: draft.axes[key.name] ?? [draft.fixed[key.name] as Value], raw: value });
  };
  for (const [name, value] of entriesOf("let", structured.let, problems))
    readKey(["let", name], LET_PREFIX + name, value);
  for (const [written, value] of flat) readKey([written], written, value);
  for (const [written, value] of entriesOf("sweep", structured.sweep, problems))
    readKey(["sweep", written], written, value);
  const formula = problems.attempt(["formula"], () => readFormulas(kind, structured.formula)) ?? {};
  if (!problems.any) checkNames(draft, structured, problems);
  if (!problems.any) checkConvertedNames(kind, writtenKeys, problems);

  const keysAreSound = !problems.any;
  const tolerance = problems.attempt(["tolerance"], () => readTolerance(kind, structured.tolerance)) ?? {};
  const written = problems.attempt(["expected"], () => readExpected(kind, structured.expected)) ?? {};
  const outline = { kind, fixed: draft.fixed, axes: { ...draft.axes }, sweep: structured.sweep, tolerance };
  const isFile = typeof written === "string";
  const table = isFile && !problems.any ? problems.attempt(["expected"], () => openTable(outline, written)) : undefined;
  Object.assign(draft.axes, table?.axes);
  const mayLackKeys = isFile && !table && Object.keys(draft.axes).length === 0;

  // Checks between keys would only echo a key that could not be read.
  const report = keysAreSound && !mayLackKeys ? problems : onlyExpressions(problems, unread);
  const grid = problems.attempt(["sweep"], () => gridOf(draft.axes)) ?? [];
  const namesAreSound = ![...unread].some((key) => letNameOf(key) !== undefined);
  let points = namesAreSound ? (problems.attempt([], () => resolveAll(kind, draft, grid, report)) ?? []) : [];
  if (!problems.any && defaultGrid && !(defaultGrid.key in draft.fixed || defaultGrid.key in draft.axes)) {
    const valuesAt = ({ scenario }: Point): number[] => spreadOf(defaultGrid.variable(scenario));
    const whole = problems.attempt(["sweep"], () => withDefaultGrid(points, draft, defaultGrid.key, valuesAt)) ?? [];
    points = problems.attempt([], () => resolveAll(kind, draft, whole, problems)) ?? [];
  }
  problems.throwIfAny();
  checkMetrics("tolerance", Object.keys(tolerance), points);
  checkMetrics("formula", Object.keys(formula), points);
  const [expected, sweptByTable] = [table ?? written, Object.keys(table?.axes ?? {}).length > 0];
  return { kind, ...draft, points, formula, tolerance, expected: expected as Expected, sweptByTable };
}

function splitKeys(
  raw: Record<string, unknown>,
  problems: Problems,
): { structured: Record<string, unknown>; flat: [string, unknown][] } {
  const structured: Record<string, unknown> = {};
  const flat: [string, unknown][] = [];
  for (const [written, value] of Object.entries(raw)) {
    if (value === undefined || written === "$schema") continue;
    const name = findName(written, STRUCTURED_KEYS);
    if (!name) flat.push([written, value]);
    else if (name in structured) problems.add([written], "this key is given twice; keep one");
    else structured[name] = value;
  }
  return { structured, flat };
}

function readKind(raw: unknown, flat: readonly [string, unknown][]): Kind {
  if (raw === undefined) {
    const misspelt = flat.find(([written]) => nearestName(written, ["kind"]));
    if (misspelt) refuse(misspelt[0], 'unknown key; did you mean "kind"?');
    refuse("kind", `this key is required; use one of: ${KINDS.join(", ")}`);
  }
  const problems = new Problems();
  const kind = problems.attempt(["kind"], () => KIND.read(raw));
  problems.throwIfAny();
  return kind as Kind;
}

const EXAMPLES = { sweep: "keys with lists, as in load: [1, 2]", let: "names with values, as in L: 2" };

function entriesOf(key: keyof typeof EXAMPLES, raw: unknown, problems: Problems): [string, unknown][] {
  if (isMapping(raw)) return Object.entries(raw).filter(([, value]) => value !== undefined);
  // A mapping whose lines are all commented out is empty.
  if (raw !== undefined && raw !== "") problems.add([key], `expected ${EXAMPLES[key]}, got ${quote(raw)}`);
  return [];
}

/** A swept name that nothing reads would give the same point several times, and is most likely misspelt. */
function checkNames({ fixed, axes }: Draft, structured: Record<string, unknown>, problems: Problems): void {
  const namesIn = (keys: object): string[] => Object.keys(keys).flatMap((key) => letNameOf(key) ?? []);
  if (namesIn({ ...fixed, ...axes }).length > MAX_NAMES) refuse("let", `there may be at most ${MAX_NAMES} names`);
  if (structured.expected !== undefined) return;
  for (const name of namesIn(axes)) {
    if (isMentioned(name, [{ ...fixed, title: "" }, axes, structured.formula])) continue;
    problems.add(
      ["sweep", LET_PREFIX + name],
      `no key or formula reads ${name}; use it, or check its spelling and case`,
    );
  }
}

function store(draft: Draft, { name, reader }: ReturnType<typeof lookUpKey>, raw: unknown, swept: boolean): true {
  if (name in (swept ? draft.axes : draft.fixed)) throw new InputError("this key is given twice; keep one");
  if (raw === "" && name !== "title") throw new InputError("the value is missing; give one, or leave the key out");
  if (letNameOf(name) !== undefined) for (const value of asList(raw) ?? [raw]) checkLetValue(value);
  if (swept) {
    if (UNSWEPT_KEYS.includes(name)) throw new InputError("this key holds for the whole experiment; move it out");
    draft.axes[name] = readAxis(raw, reader);
    // The sweep wins, so that a file can keep a base value beside it.
    delete draft.fixed[name];
  } else if (!takesList(reader) && (asList(raw) || (isMapping(raw) && reader.accepts.type === "number"))) {
    throw new InputError(`expected one value, got ${quote(raw)}; to try several, indent the key under sweep`);
  } else {
    draft.fixed[name] = readOrKeep(reader, raw);
  }
  return true;
}

type Report = Pick<Problems, "add">;

function onlyExpressions(problems: Problems, unread: ReadonlySet<string>): Report {
  return {
    add(path, message) {
      const pointsIntoText = message.includes("\n");
      if (pointsIntoText && ![...unread].some((name) => name.startsWith(path[path.length - 1])))
        problems.add(path, message);
    },
  };
}

function resolveAll(kind: Kind, { fixed }: Draft, grid: readonly Settings[], report: Report): Point[] {
  const points: Point[] = [];
  withinWork(grid, (params, work) => {
    try {
      points.push({ params, ...resolvePoint(kind, { ...fixed, ...params }, work) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { path, message } of error.problems) {
        const swept = [path[0], path.join(".")].find((name) => name in params);
        report.add(swept ? ["sweep", swept] : path, message);
      }
    }
  });
  return points;
}

/** Each law of a sweep gets its own values of `key`, so that no point depends on the others. */
function withDefaultGrid(
  points: readonly Point[],
  draft: Draft,
  key: string,
  valuesAt: (point: Point) => number[],
): Settings[] {
  return points.flatMap((point) => {
    const values = valuesAt(point);
    checkGridSize(points.length * values.length);
    if (points.length === 1) draft.axes[key] = values;
    return values.map((value) => ({ ...point.params, [key]: value }));
  });
}

/** Refuses a formula, a tolerance or an expected value for a metric that the points do not have. */
export function checkMetrics(key: string, metrics: readonly string[], [{ scenario }]: readonly Point[]): void {
  for (const metric of metrics) {
    const reason = kindSpec(scenario.kind).whyAbsent?.(metric, scenario);
    if (reason) refuse(key, `${metric} ${reason}`);
  }
}
