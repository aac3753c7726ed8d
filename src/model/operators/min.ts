import { type Binary, binary, type OperatorSpec } from "../expression/node-spec.js";

/** `min(X, Y, …)`, as in the hops of a relay. It is small when any is. */
export type Min = Binary<"min">;

export const min: OperatorSpec<Min> = {
  ...binary("min"),
  call: { selects: "less" },
  exponents: () => undefined,
  momentLimits: (_, [x, y]) => ({ lower: Math.min(x.lower, y.lower), upper: x.upper + y.upper }),
  support: (_, [[xLeast, xMost], [yLeast, yMost]]) => [Math.min(xLeast, yLeast), Math.min(xMost, yMost)],
};
