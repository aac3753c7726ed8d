import { InputError, quote } from "../errors.js";
import { findName } from "../values/names.js";
import type { Member, Reader, Value } from "../values/readers.js";
import { suggest } from "../values/spelling.js";
import type { Settings } from "./key.js";

/** The cases act as one more swept key, under this name. */
export const CASE = "case";
export const MAX_CASES = 100;
const LONGEST_NAME = 100;

/** The keys that each case sets, under its name. */
export type Cases = Readonly<Record<string, Settings>>;

export const CASE_NAME: Reader<string> = {
  accepts: { type: "text" },
  read(raw) {
    const name = typeof raw === "string" || typeof raw === "number" ? String(raw) : "";
    if (name.trim() !== "" && name.length <= LONGEST_NAME && !/\p{Cc}/u.test(name)) return name;
    throw new InputError(`${quote(raw)} cannot name a case; use one line of at most ${LONGEST_NAME} characters`);
  },
};

/** All the keys of the point that has these `params`. A case overrules the top level. */
export function givenAt(
  { fixed, cases }: { fixed: Settings; cases: Cases },
  { [CASE]: name, ...swept }: Settings,
): Settings {
  return { ...fixed, ...(name === undefined ? {} : cases[name as string]), ...swept };
}

/** The key of the top level, such as `fading.kappa`, that would replace a part of what a case gives as its `key`. */
export function overrulingKey(fixed: Settings, own: Settings, key: string): string | undefined {
  return Object.keys(fixed).find(
    (inner) =>
      inner.startsWith(`${key}.`) && !(inner in own) && holds(own[key], inner.slice(key.length + 1).split(".")),
  );
}

/** Whether a law gives this parameter, or a list of groups this key of a group. */
function holds(value: Value | undefined, [name, ...rest]: readonly string[]): boolean {
  if (value === undefined || name === undefined) return value !== undefined;
  if (typeof value === "string") return [...value.matchAll(/(\w+)\s*=/g)].some(([, written]) => written === name);
  const group = Array.isArray(value) && (value as Member[]).find((member) => member.name === name);
  return !!group && holds(group[rest[0]], rest.slice(1));
}

/** The keys that some case sets. */
export function keysOfCases(cases: Cases): string[] {
  return [...new Set(Object.values(cases).flatMap((settings) => Object.keys(settings)))];
}

/** The case that the others are compared with. */
export function readAgainst(raw: unknown, cases: Cases): string | undefined {
  if (raw === undefined) return undefined;
  const names = Object.keys(cases);
  if (names.length < 2) throw new InputError("this compares cases with one of them; give two or more under cases");
  const written = CASE_NAME.read(raw);
  const name = findName(written, names);
  if (name === undefined) throw new InputError(`no case is called ${quote(written)}; ${suggest(written, names)}`);
  return name;
}
