import { alphaMu } from "./alpha-mu.js";
import { constant } from "./constant.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";
import { kappaMuShadowed } from "./kappa-mu-shadowed.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";
import { twoWave } from "./two-wave.js";

/** Every law, under the `type` of its nodes. `sim` and `analytic` do not compile until they have each one too. */
export const LAWS = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  "kappa-mu-shadowed": kappaMuShadowed,
  "two-wave": twoWave,
  lognormal,
  none,
  constant,
};

export type Laws = { [Type in keyof typeof LAWS]: NonNullable<(typeof LAWS)[Type]["node"]> };
