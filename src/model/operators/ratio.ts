import { type Binary, binary, type OperatorSpec } from "../expression/node-spec.js";

/** `X / Y`, as in a signal over its interference. */
export type Ratio = Binary<"ratio">;

export const ratio: OperatorSpec<Ratio> = {
  ...binary("ratio"),
  infix: { symbols: ["/"], precedence: 2 },
  exponents: () => [1, -1],
  momentLimits: (_, [x, y]) => ({ lower: Math.min(x.lower, y.upper), upper: Math.min(x.upper, y.lower) }),
  support: (_, [[xLeast, xMost], [yLeast, yMost]]) => [xLeast / yMost, xMost / yLeast],
};
