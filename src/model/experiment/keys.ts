import { InputError, quote } from "../errors.js";
import { LAW_PARAMETERS } from "../expression/families.js";
import { lawParameter } from "../expression/readers.js";
import { KINDS, type Kind, kindSpec } from "../kinds/registry.js";
import { findName, suggest } from "../values/names.js";
import { choice, type Reader } from "../values/readers.js";
import { key } from "./key.js";

export const KIND = key(choice(...KINDS), "What is simulated.");
export const STRUCTURED_KEYS = ["kind", "sweep", "tolerance", "expected"] as const;

const PARAMETER_NAMES = Object.keys(LAW_PARAMETERS);

export function keyNames(kind: Kind): string[] {
  return Object.keys(kindSpec(kind).keys);
}

export function expressionKeys(kind: Kind): string[] {
  return keyNames(kind).filter((name) => kindSpec(kind).keys[name].accepts.type === "expression");
}

/** Finds a flat key, or a parameter inside an expression such as `fading.kappa`, however it is spelled. */
export function lookUpKey(kind: Kind, written: string): { name: string; reader: Reader } {
  const [head, ...rest] = written.split(".");
  const name = findName(head, keyNames(kind));
  if (!name) throw new InputError(`unknown key; ${cureForUnknown(kind, head)}`);
  if (rest.length === 0) return { name, reader: kindSpec(kind).keys[name] };
  if (!expressionKeys(kind).includes(name)) throw new InputError(`${name} is no expression, so it has no parameters`);
  const parameter = findName(rest.join("."), PARAMETER_NAMES);
  if (!parameter) {
    throw new InputError(`no law has a parameter ${quote(rest.join("."))}; ${suggest(rest[0], PARAMETER_NAMES)}`);
  }
  return { name: `${name}.${parameter}`, reader: lawParameter(parameter) };
}

function cureForUnknown(kind: Kind, written: string): string {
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
