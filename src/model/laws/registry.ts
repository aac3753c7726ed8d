import { alphaMu } from "./alpha-mu.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";

/** Every law, under the `type` of its nodes. `sim` and `analytic` do not compile until they have each one too. */
export const LAWS = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  lognormal,
  none,
};

export type Laws = { [Type in keyof typeof LAWS]: NonNullable<(typeof LAWS)[Type]["node"]> };
