import { InputError, quote } from "../errors.js";
import { type Reader, real } from "../values/readers.js";
import { LAW_PARAMETERS } from "./families.js";
import { formatSyntax, parseSyntax, readParameter } from "./syntax.js";

/** Only the syntax is checked here, since a key such as `fading.kappa` may still supply or replace a parameter. */
export const expression: Reader<string> = {
  accepts: { type: "expression" },
  read(raw) {
    if (typeof raw === "string" || typeof raw === "number") return formatSyntax(parseSyntax(String(raw)).root);
    throw new InputError(`expected an expression, such as rice(kappa=3), got ${quote(raw)}`);
  },
};

/** One parameter of a law, set from outside its expression. */
export function lawParameter(name: string): Reader<number> {
  const { range, decibels } = LAW_PARAMETERS[name];
  return {
    accepts: { type: "number", range, units: decibels ? ["db"] : [] },
    read(raw) {
      const value = readParameter(name, raw);
      return range ? real(range).read(value) : value;
    },
  };
}
