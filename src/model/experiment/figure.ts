import { InputError, Problems, quote } from "../errors.js";
import { type Kind, kindSpec } from "../kinds/registry.js";
import { findName } from "../values/names.js";
import { asList, choice, flag, type Reader, real, text, type Value } from "../values/readers.js";
import { suggest } from "../values/spelling.js";
import { CASE } from "./cases.js";
import type { Experiment } from "./experiment.js";
import { key, type Settings, type SettingsOf } from "./key.js";
import { lookUpKey } from "./keys.js";
import { isMapping } from "./sweep.js";

const MAX_LABEL_LENGTH = 80;
const AXIS_END = real({ min: -1e300, max: 1e300 });
const SCALE = choice("linear", "log");

const LABEL: Reader<string> = {
  ...text,
  read(raw) {
    const label = text.read(raw);
    if (label.length <= MAX_LABEL_LENGTH) return label;
    throw new InputError(`${quote(label)} would not fit an axis; use at most ${MAX_LABEL_LENGTH} characters`);
  },
};

const AXIS_RANGE: Reader<readonly number[]> = {
  accepts: { ...AXIS_END.accepts, type: "list" },
  read(raw) {
    const ends = asList(raw) ?? [];
    if (ends.length !== 2) throw new InputError(`expected the two ends of the axis, as in [0, 1], got ${quote(raw)}`);
    const [bottom, top] = ends.map((end) => AXIS_END.read(end));
    if (bottom >= top) throw new InputError(`${bottom} is not below ${top}; give the lower end first`);
    return [bottom, top];
  },
};

export const FIGURE_KEYS = {
  x: key(text, "The swept key on the horizontal axis, or case."),
  xLabel: key(LABEL, "The title of the horizontal axis."),
  yLabel: key(LABEL, "The title of the leading figure's vertical axis."),
  xScale: key(SCALE, "The scale of the horizontal axis."),
  yScale: key(SCALE, "The scale of the leading figure's vertical axis."),
  yRange: key(AXIS_RANGE, "The two ends of the leading figure's vertical axis."),
  errors: key(flag, "Whether the model error is drawn, in a lower panel. Default true."),
  groups: key(flag, "Whether each group is drawn. With true, the figures of the groups lead."),
};

export type FigureKeys = SettingsOf<typeof FIGURE_KEYS>;

type Points = readonly { readonly params: Settings }[];

/** Each key by itself. Undefined if none is given. */
export function readFigure(raw: unknown): FigureKeys | undefined {
  // A mapping whose lines are all commented out is empty.
  if (raw === undefined || raw === "") return undefined;
  if (!isMapping(raw)) throw new InputError(`expected keys with values, as in yScale: log, got ${quote(raw)}`);
  const names = Object.keys(FIGURE_KEYS) as (keyof FigureKeys)[];
  const figure: Record<string, Value> = {};
  const problems = new Problems();
  for (const [written, value] of Object.entries(raw).filter(([, value]) => value !== undefined)) {
    problems.attempt([written], () => {
      const name = findName(written, names);
      if (!name) throw new InputError(`unknown key; ${suggest(written, names)}`);
      if (name in figure) throw new InputError("this key is given twice; keep one");
      if (value === "") throw new InputError("the value is missing; give one, or leave the key out");
      figure[name] = FIGURE_KEYS[name].read(value);
    });
  }
  const { yScale, yRange } = figure as FigureKeys;
  if (yScale === "log" && yRange && yRange[0] <= 0)
    problems.add(["yRange"], `a log scale cannot reach ${yRange[0]}; start above 0, or use yScale: linear`);
  problems.throwIfAny();
  return Object.keys(figure).length > 0 ? figure : undefined;
}

/** Holds the keys to the points that they are to draw, and gives `x` its standard spelling. */
export function fitFigure(
  figure: FigureKeys | undefined,
  { kind, solve, points: all }: Pick<Experiment, "kind" | "solve" | "points">,
): FigureKeys | undefined {
  if (!figure) return undefined;
  const hasGroups = all.some(({ scenario }) => kindSpec(kind).groupNames?.(scenario).length);
  // The solved key is an answer, and goes on the other axis.
  const points = all.map(({ params: { [solve?.key ?? ""]: _, ...params } }) => ({ params }));
  const problems = new Problems();
  const { x: written, xScale, groups } = figure;
  const x = written === undefined ? undefined : problems.attempt(["x"], () => sweptKey(written, kind, points));
  if (xScale === "log" && !problems.any) problems.attempt(["xScale"], () => checkLogAxis(keyAcross(points, x), points));
  if (groups && !hasGroups) problems.add(["groups"], "the experiment has no groups of stations; leave this key out");
  problems.throwIfAny();
  return { ...figure, ...(x && { x }) };
}

function sweptKey(written: string, kind: Kind, points: Points): string {
  const swept = Object.keys(points[0].params);
  const standard = new Problems().attempt([], () => lookUpKey(kind, written).name);
  const found = swept.find((name) => name === standard);
  if (found) return found;
  const cure = swept.length > 0 ? suggest(written, swept) : "sweep it, or leave x out";
  throw new InputError(`${quote(written)} is not a swept key; ${cure}`);
}

function checkLogAxis(across: string, points: Points): void {
  if (!across) throw new InputError("nothing is swept, so there is no scale to set; leave this key out");
  const misfit = valuesAlong(across, points).find((value) => typeof value !== "number" || value <= 0);
  if (misfit !== undefined)
    throw new InputError(`a log scale needs numbers above 0, and ${across} takes ${quote(misfit)}; use linear`);
}

/** The distinct values of a swept key, in the order of the points. */
export function valuesAlong(swept: string, points: Points): Value[] {
  return [...new Map(points.map(({ params }) => [JSON.stringify(params[swept]), params[swept]])).values()];
}

export function isNumericAxis(values: readonly Value[]): values is number[] {
  return values.length > 1 && values.every((value) => typeof value === "number");
}

/**
 * The key on the horizontal axis: the `chosen` one, else `at`, else the numeric key with the most values, else any.
 * The last wins a tie, and the cases go across only if nothing else varies. Empty when nothing is swept.
 */
export function keyAcross(points: Points, chosen?: string): string {
  const swept = Object.keys(points[0].params);
  if (chosen !== undefined && swept.includes(chosen)) return chosen;
  const candidates = swept.map((name) => {
    const values = valuesAlong(name, points);
    return { name, count: values.length, numeric: isNumericAxis(values), free: name !== CASE && values.length > 1 };
  });
  const ranked = candidates.toSorted(
    (a, b) =>
      Number(a.numeric) - Number(b.numeric) ||
      Number(a.free) - Number(b.free) ||
      Number(a.name === "at") - Number(b.name === "at") ||
      a.count - b.count,
  );
  return ranked.at(-1)?.name ?? "";
}
