import { InputError, quote } from "../../model/errors.js";

/**
 * The Hoyt or Rice law whose power has the same relative variance as that of Nakagami-m (Leonardo 2013, 4.218 and
 * 4.219). It approximates the Nakagami law and does not reproduce it: the deep fades differ.
 */
export function matchNakagami(m: number): { family: "hoyt"; eta: number } | { family: "rice"; kappa: number } {
  if (!(typeof m === "number" && m > 0.5 && m < Infinity)) {
    throw new InputError(`m must be a finite number above 0.5, the limit of Hoyt fading; got ${quote(m)}`);
  }
  if (m >= 1) return { family: "rice", kappa: m - 1 + Math.sqrt(m * (m - 1)) };
  const spread = Math.sqrt(1 / m - 1);
  return { family: "hoyt", eta: (2 - 1 / m) / (1 + spread) ** 2 };
}
