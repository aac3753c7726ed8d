import { InputError, quote } from "../errors.js";
import { type Reader, real } from "../values/readers.js";
import { LAW_PARAMETERS } from "./families.js";
import { CONSTANTS_ONLY } from "./numbers.js";
import { formatSyntax, parseSyntax, readParameter } from "./syntax.js";

/** The standard spelling of an expression, or undefined if it reads names that have no values yet. */
function standardSpelling(text: string): string | undefined {
  let waits = false;
  const { root } = parseSyntax(text, {
    valueOf(formula) {
      if (formula.names.size === 0) return CONSTANTS_ONLY.valueOf(formula);
      waits = true;
      return Number.NaN;
    },
  });
  return waits ? undefined : formatSyntax(root);
}

export function readsNames(expression: string): boolean {
  return standardSpelling(expression) === undefined;
}

/**
 * Only the syntax is checked here, since a key such as `fading.kappa` may still supply or replace a parameter.
 * An expression that reads names stays as it was typed, so that later messages point at the right character.
 */
export const expression: Reader<string> = {
  accepts: { type: "expression" },
  read(raw) {
    if (typeof raw === "string" || typeof raw === "number") return standardSpelling(String(raw)) ?? String(raw);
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
