import type { TwoWave } from "../../model/laws/two-wave.js";
import { rootUnless } from "../expression/blocks.js";
import { type Dominated, dominatedMoment } from "../expression/dominant-power.js";
import type { LawSim } from "../expression/node-sim.js";
import { tiltedDominated } from "../importance/tilted-dominated.js";
import { powerMap } from "../importance/tilted-law.js";
import { Draws, normal, unitGamma } from "../random/variates.js";

/** The joint power of the two waves, over that of the scatter, at an angle between them. */
function wavePower({ kappa, delta }: TwoWave, angle: number): number {
  return kappa * (1 + delta * Math.cos(angle));
}

/** Evenly spaced angles stand for all. A smooth periodic mean needs only a few across its narrowest feature for 1e-12. */
function dominated(law: TwoWave): Dominated {
  const count = Math.ceil(32 + 12 * Math.sqrt((law.kappa * law.delta) / Math.min(1, law.m ?? 1)));
  const lambdas = Array.from({ length: count }, (_, i) => wavePower(law, (Math.PI * (i + 0.5)) / count));
  return { mu: 1, m: law.m, lambdas };
}

/** The scatter has no preferred direction, so the sum of the two waves is laid along the real axis. */
export const twoWave: LawSim<TwoWave> = {
  source(law, squared, streams) {
    const [angles, scatter] = [streams(), new Draws(normal(streams))];
    const shadows = law.m === null ? null : new Draws(unitGamma(streams, law.m));
    const axisPower = law.omega / (1 + law.kappa) / 2;
    return (block) => {
      for (let i = 0; i < block.length; i++) {
        const waves = wavePower(law, Math.PI * angles.uniform()) * (shadows === null ? 1 : shadows.next());
        const inPhase = Math.sqrt(2 * waves) + scatter.next();
        const quadrature = scatter.next();
        block[i] = rootUnless(squared, axisPower * (inPhase * inPhase + quadrature * quadrature));
      }
    };
  },
  moment: (law, k) =>
    k === 2 ? law.omega : (law.omega / (1 + law.kappa)) ** (k / 2) * dominatedMoment(dominated(law), k / 2),
  tilted: (law, streams) => ({
    ...tiltedDominated(streams, dominated(law)),
    ...powerMap(Math.log(law.omega / (1 + law.kappa)) / 2, 0.5),
  }),
  slowToTilt: true,
};
