import { type Binary, binary, type OperatorSpec } from "../expression/node-spec.js";

/** `max(X, Y, …)`, as in selection among unlike branches. It is small only when all are. */
export type Max = Binary<"max">;

export const max: OperatorSpec<Max> = {
  ...binary("max"),
  call: { selects: "greater" },
  exponents: () => undefined,
  momentLimits: (_, [x, y]) => ({ lower: x.lower + y.lower, upper: Math.min(x.upper, y.upper) }),
  support: (_, [[xLeast, xMost], [yLeast, yMost]]) => [Math.max(xLeast, yLeast), Math.max(xMost, yMost)],
};
