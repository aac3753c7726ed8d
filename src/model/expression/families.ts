import { DERIVED_FAMILIES } from "../laws/derived.js";
import { LAWS } from "../laws/registry.js";
import { findName } from "../values/names.js";
import type { Family, Parameter } from "./node-spec.js";

/** Every name of a law that an expression may hold. */
export const FAMILIES: Readonly<Record<string, Family>> = {
  ...Object.fromEntries(Object.values(LAWS).flatMap(({ families }) => Object.entries(families))),
  ...DERIVED_FAMILIES,
};

/** Other names in common use, for families and for parameters. */
export const ALIASES = {
  family: { rician: "rice", ricean: "rice", "nakagami-m": "nakagami" },
  parameter: { K: "kappa" },
};

/** The standard one of `names` that is meant, under any spelling or alias. */
export function findNameOrAlias(
  written: string,
  names: readonly string[],
  aliases: Record<string, string>,
): string | undefined {
  const alias = findName(written, Object.keys(aliases));
  return findName(alias ? aliases[alias] : written, names);
}

/** In the order in which they are written. */
export function parametersOf(family: string): Readonly<Record<string, Parameter>> {
  return { ...FAMILIES[family].required, ...FAMILIES[family].optional };
}

function widest(a: Parameter, b: Parameter): Parameter {
  const range = a.range &&
    b.range && { min: Math.min(a.range.min, b.range.min), max: Math.max(a.range.max, b.range.max) };
  return { range, decibels: a.decibels ?? b.decibels };
}

const everyUse = Object.keys(FAMILIES).flatMap((family) => Object.entries(parametersOf(family)));

/** What a parameter of each name may be in some law: all that a key such as `fading.kappa` can be checked against. */
export const LAW_PARAMETERS: Readonly<Record<string, Parameter>> = Object.fromEntries(
  everyUse.map(([name]) => [name, everyUse.flatMap(([other, use]) => (other === name ? use : [])).reduce(widest)]),
);
