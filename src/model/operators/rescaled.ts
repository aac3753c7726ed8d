import type { OperatorSpec } from "../expression/node-spec.js";
import type { Variable } from "../expression/variable.js";

/**
 * A fading law times the constant that gives it the mean power Ω. Derived laws are built with it, and users do not
 * write it. The constant takes a moment, which `sim` and `analytic` each compute for themselves.
 */
export interface Rescaled {
  readonly type: "rescaled";
  readonly of: Variable;
  readonly omega: number;
}

export const rescaled: OperatorSpec<Rescaled> = {
  build: ([of], [omega]) => ({ type: "rescaled", of, omega }),
  children: ({ of }) => [of],
  identity: ({ type, omega }, [of]) => ({ type, of, omega }),
  draws: (_, [of]) => of,
  exponents: () => undefined,
  operandOrders: (_, k) => [k],
  momentLimits: (_, [limits]) => limits,
  support: () => [0, Infinity],
};
