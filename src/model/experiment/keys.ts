import { InputError, quote } from "../errors.js";
import { ALIASES, findNameOrAlias, LAW_PARAMETERS } from "../expression/families.js";
import { lawParameter } from "../expression/readers.js";
import { KINDS, type Kind, kindSpec } from "../kinds/registry.js";
import { findName, suggest } from "../values/names.js";
import { choice, type Reader } from "../values/readers.js";
import { CASE, CASE_NAME } from "./cases.js";
import { key } from "./key.js";
import { checkLetName, LET_PREFIX, LET_VALUE, letNameOf } from "./let.js";

export const KIND = key(choice(...KINDS), "What is simulated.");
export const STRUCTURED_KEYS = [
  "kind",
  "let",
  "metrics",
  "cases",
  "against",
  "sweep",
  "solve",
  "formula",
  "tolerance",
  "expected",
  "figure",
] as const;

const PARAMETER_NAMES = Object.keys(LAW_PARAMETERS);

export function keyNames(kind: Kind): string[] {
  return Object.keys(kindSpec(kind).keys);
}

export function expressionKeys(kind: Kind): string[] {
  return keyNames(kind).filter((name) => kindSpec(kind).keys[name].accepts.type === "expression");
}

export interface FoundKey {
  /** The standard spelling. */
  readonly name: string;
  readonly reader: Reader;
}

/**
 * Finds a key however it is spelled: a flat one, or one inside another, as in `fading.kappa` and `groups.far.window`.
 * The `names` under `let` serve the hint for a key that is not found.
 */
export function lookUpKey(kind: Kind, written: string, names: readonly string[] = []): FoundKey {
  if (findName(written, [CASE])) return { name: CASE, reader: CASE_NAME };
  const defined = letNameOf(written);
  if (defined !== undefined) {
    checkLetName(defined);
    return { name: LET_PREFIX + defined, reader: LET_VALUE };
  }
  const [head, ...rest] = written.split(".");
  const name = findName(head, keyNames(kind));
  if (!name) {
    const hint = names.includes(written) ? `write ${LET_PREFIX}${written}` : hintForUnknown(kind, head);
    throw new InputError(`unknown key; ${hint}`);
  }
  return lookInside({ name, reader: kindSpec(kind).keys[name] }, rest);
}

function lookInside(owner: FoundKey, path: readonly string[]): FoundKey {
  if (path.length === 0) return owner;
  const { type, members } = owner.reader.accepts;
  if (members) {
    const [member, written = "", ...rest] = path;
    const key = findName(written, Object.keys(members));
    if (key) return lookInside({ name: `${owner.name}.${member}.${key}`, reader: members[key] }, rest);
    const form = `write ${owner.name}.NAME.KEY with a key that a group can set`;
    throw new InputError(`${form}; ${suggest(written, Object.keys(members))}`);
  }
  if (type !== "expression") throw new InputError(`${owner.name} is no expression, so it has no parameters`);
  const parameter = findNameOrAlias(path.join("."), PARAMETER_NAMES, ALIASES.parameter);
  if (!parameter) {
    throw new InputError(`no law has a parameter ${quote(path.join("."))}; ${suggest(path[0], PARAMETER_NAMES)}`);
  }
  return { name: `${owner.name}.${parameter}`, reader: lawParameter(parameter) };
}

function hintForUnknown(kind: Kind, written: string): string {
  const structured = findName(written, STRUCTURED_KEYS);
  if (structured)
    return `${structured} stands by itself at the top level, with anything that it holds indented below it`;
  const { foreignKeys = {} } = kindSpec(kind);
  const foreign = findName(written, Object.keys(foreignKeys));
  if (foreign) return foreignKeys[foreign];
  const owners = KINDS.filter((other) => findName(written, keyNames(other)));
  if (owners.length > 0) return `it belongs to kind ${owners.join(" or ")}, not to ${kind}`;
  const parameter = findName(written, PARAMETER_NAMES);
  if (parameter) return `did you mean "${expressionKeys(kind)[0]}.${parameter}"?`;
  return suggest(written, [...keyNames(kind), ...STRUCTURED_KEYS]);
}
