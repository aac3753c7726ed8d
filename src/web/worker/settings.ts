import type { Path } from "../../input/text/edit.js";
import { CASE, keysOfCases } from "../../model/experiment/cases.js";
import type { Point } from "../../model/experiment/experiment.js";
import { keyNames, lookUpKey, type Mapping } from "../../model/experiment/keys.js";
import { letNameOf } from "../../model/experiment/let.js";
import { findName } from "../../model/values/names.js";
import { isQuantity } from "../../model/values/quantity.js";
import type { Member, Value } from "../../model/values/readers.js";
import { describeValue } from "../../report/wording/labels.js";
import type { Study } from "../../run/study.js";

/** A group has a dial for these even where it leaves them out. */
const USUAL_GROUP_KEYS = ["stations", "dataRate", "mcs"];
/** The keys that count for a group that only receives. */
const LISTENER_KEYS = ["stations", "txPower", "arrivalRate", "fading"];
const MAX_LISTED_VALUES = 5;

/** One key of the experiment. */
export interface Setting {
  /** As a key is written, such as `groups.far.window`. */
  readonly name: string;
  readonly path: Path;
  /** Absent if the key is left out, and has no default that holds at all points. */
  readonly value: Value | undefined;
  /** Whether the text gives the key, and not a default. */
  readonly written: boolean;
}

/** `raw` is the experiment as it was written, which alone has the units of the names under `let`. */
export function settingsOf(study: Study, raw: Mapping): Setting[] {
  const { kind, fixed, cases, experiment } = study;
  const given = [...Object.keys({ ...fixed, ...experiment.points[0].params }), ...keysOfCases(cases)];
  const settings = [...new Set([...keyNames(kind), ...given])].flatMap((name): Setting[] => {
    const setting = { name, path: [name], value: commonValue(name, study), written: given.includes(name) };
    if (name === CASE) return [];
    if (letNameOf(name) !== undefined) return [{ ...setting, ...asDefined(name, raw) }];
    // A part of a law or of a group that only some cases set has its dial there.
    if (name.includes(".") && !(name in fixed) && !isVaried(name, study)) return [];
    const hasMembers = lookUpKey(kind, name).reader.accepts.members && !isVaried(name, study);
    return hasMembers ? ((setting.value ?? []) as Member[]).flatMap(settingsOfGroup) : [setting];
  });
  // A key such as `groups.far.window` takes the place of the one in its group.
  return [...new Map(settings.map((setting) => [setting.name, setting])).values()];
}

function commonValue(name: string, study: Study): Value | undefined {
  const value = study.fixed[name] ?? (study.described[name] as Value | undefined);
  if (value !== undefined || !keysOfCases(study.cases).includes(name)) return value;
  return study.points.find((point) => !(name in caseOf(point, study)))?.settings[name];
}

function asDefined(key: string, raw: Mapping): Partial<Setting> {
  const name = letNameOf(key) as string;
  const flat = Object.keys(raw).find((written) => letNameOf(written) === name);
  const value = flat ? raw[flat] : Object(raw[findName("let", Object.keys(raw)) ?? "let"])[name];
  return { path: flat ? [flat] : ["let", name], ...(typeof value === "string" && isQuantity(value) && { value }) };
}

function settingsOfGroup({ name, ...keys }: Member, index: number): Setting[] {
  const usual = USUAL_GROUP_KEYS.filter((key) => counts(key, keys));
  return [...new Set([...usual, ...Object.keys(keys)])].map((key) => ({
    name: `groups.${name}.${key}`,
    path: ["groups", index, key],
    value: keys[key],
    written: key in keys,
  }));
}

function counts(key: string, { arrivalRate }: Mapping): boolean {
  return arrivalRate !== "none" || LISTENER_KEYS.includes(key);
}

function caseOf({ params }: Point, { cases }: Study): Mapping {
  return cases[params[CASE] as string] ?? {};
}

/** Whether a key is swept, solved for, or set by every case. */
export function isVaried(name: string, study: Study): boolean {
  return study.experiment.points.every((point) => name in point.params || name in caseOf(point, study));
}

/** What takes the place of a key's own value at one point. */
function overrulerAt(name: string, point: Point, study: Study): string | undefined {
  if (name in caseOf(point, study)) return "the cases";
  const { settings } = point;
  const [, member, key = name] = /^groups\.([^.]+)\.(.+)/.exec(name) ?? [];
  const groups = ((settings.groups ?? []) as Member[]).filter((group) =>
    member ? group.name === member : counts(key, { ...settings, ...group }),
  );
  if (!member && groups.length > 0 && groups.every((group) => key in group)) return "the groups";
  const senders = groups.length > 0 ? groups.map((group) => ({ ...settings, ...group })) : [settings];
  const adapt = senders.every(({ rateControl = "constant" }: Mapping) => rateControl !== "constant");
  return adapt && ["dataRate", "mcs"].includes(key) ? "the rate control" : undefined;
}

/** Why a dial for this key would do nothing, if that is so. */
export function whyIdle(name: string, study: Study): string | undefined {
  const { solve, axes, points } = study.experiment;
  const values = (axes[name] ?? []).map((value) => describeValue(name, value));
  if (name === solve?.key) return `Solved for, from ${values.join(" to ")}`;
  if (values.length > MAX_LISTED_VALUES) return `Swept: ${values.length} values, ${values[0]} to ${values.at(-1)}`;
  if (name in points[0].params) return values.length > 0 ? `Swept: ${values.join(", ")}` : "Swept";
  const overrulers = new Set(points.map((point) => overrulerAt(name, point, study)));
  return overrulers.has(undefined) ? undefined : `Set by ${[...overrulers].join(" and ")}`;
}

/** For a key that holds only for a part of the experiment. */
export function whoElseSets(name: string, { cases, points }: Study): string | undefined {
  if (keysOfCases(cases).includes(name)) return "Some cases set their own.";
  const groups = (points[0].settings.groups ?? []) as Member[];
  return groups.some((group) => name in group) ? "Some groups set their own." : undefined;
}
