import type { KappaMuShadowed } from "../../model/laws/kappa-mu-shadowed.js";
import { followedBy, rootUnless } from "../expression/blocks.js";
import { type Dominated, dominatedMoment } from "../expression/dominant-power.js";
import type { LawSim } from "../expression/node-sim.js";
import { tiltedDominated } from "../importance/tilted-dominated.js";
import { powerMap } from "../importance/tilted-law.js";
import { NoncentralGamma, unitGamma } from "../random/variates.js";

/** The scattered power of one cluster. */
function clusterPower({ kappa, mu, omega }: KappaMuShadowed): number {
  return omega / (mu * (1 + kappa));
}

function dominated({ kappa, mu, m }: KappaMuShadowed): Dominated {
  return { mu, m, lambdas: [kappa * mu] };
}

/** First the shadowing ζ is drawn, and then a κ-μ power whose dominant part is ζ times the usual. */
export const kappaMuShadowed: LawSim<KappaMuShadowed> = {
  source(law, squared, streams) {
    const [unit, lambda] = [clusterPower(law), law.kappa * law.mu];
    const powers = new NoncentralGamma(streams, law.mu);
    return followedBy(unitGamma(streams, law.m), (block) => {
      for (let i = 0; i < block.length; i++) block[i] = rootUnless(squared, unit * powers.next(lambda * block[i]));
    });
  },
  moment: (law, k) => (k === 2 ? law.omega : clusterPower(law) ** (k / 2) * dominatedMoment(dominated(law), k / 2)),
  tilted: (law, streams) => ({
    ...tiltedDominated(streams, dominated(law)),
    ...powerMap(Math.log(clusterPower(law)) / 2, 0.5),
  }),
  slowToTilt: true,
};
