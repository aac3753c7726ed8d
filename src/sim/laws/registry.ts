import type { Law } from "../../model/expression/variable.js";
import type { Laws } from "../../model/laws/registry.js";
import type { LawSim } from "../expression/node-sim.js";
import { alphaMu } from "./alpha-mu.js";
import { etaMu } from "./eta-mu.js";
import { kappaMu } from "./kappa-mu.js";
import { lognormal } from "./lognormal.js";
import { none } from "./none.js";

const LAW_SIMS: { [Type in keyof Laws]: LawSim<Laws[Type]> } = {
  "kappa-mu": kappaMu,
  "eta-mu": etaMu,
  "alpha-mu": alphaMu,
  lognormal,
  none,
};

export function lawSim({ type }: Law): LawSim<Law> {
  return LAW_SIMS[type];
}
