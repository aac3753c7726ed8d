import type { LawSpec } from "../expression/node-spec.js";

/** No fading: the constant 1. */
export interface None {
  readonly type: "none";
}

export const none: LawSpec<None> = {
  families: { none: { required: {}, optional: {}, build: () => ({ type: "none" }) } },
  children: () => [],
  identity: ({ type }) => ({ type }),
  draws: () => 1,
  momentLimits: () => ({ lower: Infinity, upper: Infinity }),
  support: () => [1, 1],
};
