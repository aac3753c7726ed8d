import type { Laws } from "../../model/laws/registry.js";
import type { NodeFormulas } from "../expression/node-formulas.js";
import { alphaMu } from "./alpha-mu.js";
import { constant } from "./constant.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";
import { kappaMuShadowed } from "./kappa-mu-shadowed.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";
import { twoWave } from "./two-wave.js";

export const LAW_FORMULAS: { [Type in keyof Laws]: NodeFormulas<Laws[Type]> } = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  "kappa-mu-shadowed": kappaMuShadowed,
  "two-wave": twoWave,
  lognormal,
  none,
  constant,
};
