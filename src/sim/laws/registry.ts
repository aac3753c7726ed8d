import type { Law } from "../../model/expression/variable.js";
import type { Laws } from "../../model/laws/registry.js";
import type { LawSim } from "../expression/node-sim.js";
import { alphaMu } from "./alpha-mu.js";
import { constant } from "./constant.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";
import { kappaMuShadowed } from "./kappa-mu-shadowed.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";
import { twoWave } from "./two-wave.js";

const LAW_SIMS: { [Type in keyof Laws]: LawSim<Laws[Type]> } = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  "kappa-mu-shadowed": kappaMuShadowed,
  "two-wave": twoWave,
  lognormal,
  none,
  constant,
};

export function lawSim({ type }: Law): LawSim<Law> {
  return LAW_SIMS[type];
}
