import type { OperatorSpec } from "../expression/node-spec.js";
import type { Variable } from "../expression/variable.js";

/** `power(X)`: X², the power of an envelope. */
export interface Power {
  readonly type: "power";
  readonly of: Variable;
}

export function powerOf(envelope: Variable): Power {
  return { type: "power", of: envelope };
}

export const power: OperatorSpec<Power> = {
  call: {},
  build: ([of]) => powerOf(of),
  children: ({ of }) => [of],
  identity: ({ type }, [of]) => ({ type, of }),
  draws: (_, [of]) => of,
  exponents: () => [2],
  momentLimits: (_, [{ lower, upper }]) => ({ lower: lower / 2, upper: upper / 2 }),
  support: (_, [[least, most]]) => [least * least, most * most],
};
