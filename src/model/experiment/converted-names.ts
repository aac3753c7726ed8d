import { errorAt, type Problems } from "../errors.js";
import { LAW_PARAMETERS } from "../expression/families.js";
import type { Formula } from "../formula/syntax.js";
import { type Kind, kindSpec } from "../kinds/registry.js";
import { isQuantity, readQuantity } from "../values/quantity.js";
import { asList, type Value } from "../values/readers.js";
import { formulasIn } from "./formula-values.js";
import { lookUpKey } from "./keys.js";
import { LET_PREFIX, letNameOf } from "./let.js";
import { isMapping } from "./sweep.js";

/** What a formula sees of a number that was written in each of these units. */
const SEEN_AS: Readonly<Record<string, string>> = {
  db: "dB, and a formula sees its linear value",
  "%": "%, and a formula sees a fraction",
  ms: "ms, and a formula sees µs",
  s: "s, and a formula sees µs",
};
const TAKES_A_LOGARITHM = /\blog(?:2|10)?\s*\(/;

/** A key's values as they were read, and as they were written. */
export interface WrittenKey {
  readonly values: readonly Value[];
  readonly raw: unknown;
}

function writtenUnits(raw: unknown): string[] {
  const items = asList(raw) ?? (isMapping(raw) ? Object.values(raw) : [raw]);
  return items.flatMap((item) => (typeof item === "string" && isQuantity(item) ? readQuantity(item).unit : []));
}

/** Refuses a formula that would convert a number twice: with `x: 20 dB`, which is 100, `(x - 3) dB` would be 97 dB. */
export function checkConvertedNames(kind: Kind, keys: ReadonlyMap<string, WrittenKey>, problems: Problems): void {
  const formulasOf = (key: string) =>
    (keys.get(key)?.values ?? []).flatMap((value) => formulasIn(lookUpKey(kind, key).reader, value));
  const isInDecibels = (key: string): boolean =>
    letNameOf(key) === undefined && LAW_PARAMETERS[key.split(".").at(-1) as string]?.decibels === "itself";

  /** The first name of a formula whose value comes from one in `unit`. Keys that were `seen` need no second look. */
  const convertedIn = (formula: Formula, unit: string, seen: Set<string>): string | undefined => {
    if (unit === "db" && TAKES_A_LOGARITHM.test(formula.text)) return undefined;
    return [...formula.names.keys()].find((name) => {
      const key = keys.has(LET_PREFIX + name) ? LET_PREFIX + name : name;
      if (seen.has(key) || isInDecibels(key)) return false;
      seen.add(key);
      return (
        writtenUnits(keys.get(key)?.raw).includes(unit) ||
        (unit === "db" && kindSpec(kind).keys[key]?.label?.unit === "dB") ||
        formulasOf(key).some((own) => own.unit === unit || convertedIn(own.formula, unit, seen))
      );
    });
  };

  const harmless = new Map(Object.keys(SEEN_AS).map((unit) => [unit, new Set<string>()]));
  const check = (key: string): void => {
    for (const { formula, unit: written } of formulasOf(key)) {
      const unit = isInDecibels(key) ? "db" : written;
      const seen = harmless.get(unit);
      const name = seen && convertedIn(formula, unit, seen);
      if (!name) continue;
      seen.clear();
      const message = `${name} is given in ${SEEN_AS[unit]}, which would be converted again here`;
      const cure = "give a name under let the bare number, and write the unit where it is used";
      throw errorAt(formula.text, formula.names.get(name) as number, `${message}; ${cure}`);
    }
  };
  for (const key of keys.keys()) problems.attempt([key], () => check(key));
}
