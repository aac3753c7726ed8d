import { Problems } from "../../model/errors.js";
import { CASE } from "../../model/experiment/cases.js";
import type { Outline } from "../../model/experiment/expected.js";
import { lookUpKey } from "../../model/experiment/keys.js";
import { isMapping } from "../../model/experiment/sweep.js";
import { kindSpec } from "../../model/kinds/registry.js";
import { readQuantity } from "../../model/values/quantity.js";
import { asList } from "../../model/values/readers.js";

/** With the key that a kind sweeps by default. */
export function sweptKeys({ kind, fixed, axes }: Outline): string[] {
  const byDefault = kindSpec(kind).grid?.key;
  return [...Object.keys(axes), ...(byDefault && !(byDefault in fixed || byDefault in axes) ? [byDefault] : [])];
}

export function hasSweep({ axes }: Outline): boolean {
  return Object.keys(axes).some((key) => key !== CASE);
}

/** The unit in which `sweep` gives a key: "" for none, and undefined if it mixes units or does not hold the key. */
export function unitInSweep({ kind, sweep }: Outline, key: string): string | undefined {
  const attempt = <T>(step: () => T): T | undefined => new Problems().attempt([], step);
  const [, axis] = Object.entries(isMapping(sweep) ? sweep : {}).find(
    ([written]) => attempt(() => lookUpKey(kind, written).name) === key,
  ) ?? ["", []];
  const ends = isMapping(axis) ? Object.entries(axis).filter(([name]) => /^(?:from|to)$/i.test(name)) : [];
  const items = asList(axis) ?? ends.map(([, end]) => end);
  const quantities = items.flatMap((item) => attempt(() => readQuantity(item)) ?? []);
  // A bare 0 is the same in every unit but dB.
  const units = new Set(quantities.filter(({ value, unit }) => value !== 0 || unit !== "").map(({ unit }) => unit));
  return units.size > 1 || items.length === 0 ? undefined : ([...units][0] ?? "");
}
