import type { Laws } from "../../model/laws/registry.js";
import { alphaMu } from "./alpha-mu.js";
import { constant } from "./constant.js";
import { DERIVED_FITS } from "./derived.js";
import { etaMu } from "./eta-mu.js";
import type { FadingDepth, LawFormulas, Search } from "./fitting.js";
import { kappaMu } from "./kappa-mu.js";
import { kappaMuShadowed } from "./kappa-mu-shadowed.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";
import { twoWave } from "./two-wave.js";

export const LAW_FORMULAS: { [Type in keyof Laws]: LawFormulas<Laws[Type]> } = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  "kappa-mu-shadowed": kappaMuShadowed,
  "two-wave": twoWave,
  lognormal,
  none,
  constant,
};

/** Every family that can be fitted, with its search. */
export function searchesFor(depth: FadingDepth): [family: string, search: Search][] {
  const offers = [...Object.values(LAW_FORMULAS).map(({ fits }) => fits), DERIVED_FITS];
  return offers.flatMap((fits) => Object.entries(fits?.(depth) ?? {}));
}
