import { type Binary, binary, type OperatorSpec } from "../expression/node-spec.js";

/** `X * Y`, as in cascaded or shadowed fading. */
export type Product = Binary<"product">;

export const product: OperatorSpec<Product> = {
  ...binary("product"),
  infix: { symbols: ["*", "×"], precedence: 2 },
  exponents: () => [1, 1],
  momentLimits: (_, [x, y]) => ({ lower: Math.min(x.lower, y.lower), upper: Math.min(x.upper, y.upper) }),
  support: (_, [[xLeast, xMost], [yLeast, yMost]]) => [xLeast * yLeast, xMost * yMost],
};
