import { type Binary, binary, type OperatorSpec } from "../expression/node-spec.js";

/** `X + Y`. It is small only when both terms are, so their diversity orders add. */
export type Plus = Binary<"plus">;

export const plus: OperatorSpec<Plus> = {
  ...binary("plus"),
  infix: { symbols: ["+"], precedence: 1 },
  exponents: () => undefined,
  operandOrders: (_, k) => (Number.isInteger(k) && k > 0 ? [1, 1] : undefined),
  momentLimits: (_, [x, y]) => ({ lower: x.lower + y.lower, upper: Math.min(x.upper, y.upper) }),
  support: (_, [[xLeast, xMost], [yLeast, yMost]]) => [xLeast + yLeast, xMost + yMost],
};
