import type { OperatorSpec } from "../expression/node-spec.js";
import type { Variable } from "../expression/variable.js";

/** `X^p`, for any real p but 0. A negative one swaps the two tails. */
export interface Exponent {
  readonly type: "exponent";
  readonly of: Variable;
  readonly exponent: number;
}

export const exponent: OperatorSpec<Exponent> = {
  build: ([of], [p]) => (p === 1 ? of : p === 2 ? { type: "power", of } : { type: "exponent", of, exponent: p }),
  children: ({ of }) => [of],
  identity: ({ type, exponent: p }, [of]) => ({ type, of, exponent: p }),
  draws: (_, [of]) => of,
  exponents: ({ exponent: p }) => [p],
  momentLimits: ({ exponent: p }, [{ lower, upper }]) =>
    p > 0 ? { lower: lower / p, upper: upper / p } : { lower: upper / -p, upper: lower / -p },
  support: ({ exponent: p }, [[least, most]]) => (p > 0 ? [least ** p, most ** p] : [most ** p, least ** p]),
};
