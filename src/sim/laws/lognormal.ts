import type { Lognormal } from "../../model/laws/lognormal.js";
import { followedBy, scaled } from "../expression/blocks.js";
import type { LawSim } from "../expression/node-sim.js";
import { tiltedNormal } from "../importance/tilted-law.js";
import { normal } from "../random/variates.js";

/** The deviation of ln R. */
function nepersOf({ sigma }: Lognormal): number {
  return (sigma * Math.LN10) / 20;
}

function exponentiate(block: Float64Array): void {
  for (let i = 0; i < block.length; i++) block[i] = Math.exp(block[i]);
}

/** R = e^(sZ) for a standard normal Z. */
export const lognormal: LawSim<Lognormal> = {
  source: (law, squared, streams) =>
    followedBy(scaled(normal(streams), nepersOf(law) * (squared ? 2 : 1)), exponentiate),
  moment: (law, k) => Math.exp((k * nepersOf(law)) ** 2 / 2),
  tilted: (law, streams) => tiltedNormal(streams, nepersOf(law)),
};
