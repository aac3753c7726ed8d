import type { LawSpec } from "../expression/node-spec.js";

/** A positive number in an expression, as in `0.5 * X`. */
export interface Constant {
  readonly type: "constant";
  readonly value: number;
}

export const CONSTANT_RANGE = { min: 1e-100, max: 1e100 };

export function constantOf(value: number): Constant {
  return { type: "constant", value };
}

export const constant: LawSpec<Constant> = {
  families: {},
  children: () => [],
  identity: ({ type, value }) => ({ type, value }),
  draws: () => 1,
  momentLimits: () => ({ lower: Infinity, upper: Infinity }),
  support: ({ value }) => [value, value],
  simplest: (law) => (law.value === 1 ? { type: "none" } : law),
};
