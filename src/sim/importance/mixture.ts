import type { Stream } from "../random/stream.js";
import type { TiltedLaw } from "./tilted-law.js";

/** The ladder ends where a rung's own chance is about e^−50. */
const MAX_DIVERGENCE = 50;
const MAX_RUNGS = 60;

/** One tilt of a law and its share of the draws. */
export interface Component {
  readonly theta: number;
  readonly share: number;
}

/** One draw, as the pilot run remembers it. */
export interface Drawn {
  readonly component: number;
  readonly statistic: number;
}

/**
 * The mixture from which a pilot run starts, for a law that is drawn `copies` times in a trial. Component 0 is free
 * to move all draws a little. Component 1 is the law itself, which bounds the likelihood ratio. The rest is a ladder
 * of fixed tilts, for outage that comes from one extreme draw or from fades of every depth.
 */
export function startingMixture(law: TiltedLaw, direction: number, copies: number): Component[] {
  const rungs = direction === 0 ? [...ladder(law, 1), ...ladder(law, -1)] : ladder(law, direction);
  return normalised([
    { theta: 0, share: 1 },
    { theta: 0, share: 0.1 / copies },
    ...rungs.map((theta) => ({ theta, share: 0.7 / copies / rungs.length })),
  ]);
}

function ladder(law: TiltedLaw, direction: number): number[] {
  const rungs: number[] = [];
  for (
    let theta = 0;
    rungs.length < MAX_RUNGS && -theta * law.mean(theta) - law.logNormaliser(theta) < MAX_DIVERGENCE;
  ) {
    const [mean, step] = [law.mean(theta), 1.3 * law.deviation(theta)];
    const factor = Math.exp(direction * Math.min(step / mean, direction > 0 ? 0.7 : 8));
    theta = law.thetaFor(law.positive ? mean * factor : mean + direction * step);
    rungs.push(theta);
  }
  return rungs;
}

function normalised(components: readonly Component[]): Component[] {
  const total = components.reduce((sum, { share }) => sum + share, 0);
  return components.map(({ theta, share }) => ({ theta, share: share / total }));
}

/** One step of expectation-maximisation towards the weighted trials. Part of the old shares stays, against noise. */
export function adapted(
  law: TiltedLaw,
  mixture: readonly Component[],
  trials: readonly (readonly Drawn[])[],
  weights: readonly number[],
): Component[] {
  const masses = mixture.map(() => 0);
  let freeSum = 0;
  for (const [trial, draws] of trials.entries()) {
    for (const { component, statistic } of draws) {
      masses[component] += weights[trial] / draws.length;
      if (component === 0) freeSum += (weights[trial] * statistic) / draws.length;
    }
  }
  // With little mass behind it, the mean of the free component would be noise.
  const freeTheta = masses[0] > 0.05 && freeSum !== 0 ? law.thetaFor(freeSum / masses[0]) : mixture[0].theta;
  const floor = 0.03 / trials[0].length;
  return normalised(
    mixture.map(({ theta, share }, k) => ({
      theta: k === 0 ? freeTheta : theta,
      share: Math.max(0.7 * masses[k] + 0.3 * share, k < 2 ? floor : floor / 100),
    })),
  );
}

/** Draws from a mixture of tilts, and keeps the likelihood ratio of the law to the mixture. */
export class MixtureDraws {
  component = 0;
  logRatio = 0;
  private readonly thetas: Float64Array;
  private readonly shares: Float64Array;
  private readonly offsets: Float64Array;

  constructor(
    readonly law: TiltedLaw,
    mixture: readonly Component[],
    private readonly stream: Stream,
  ) {
    this.thetas = Float64Array.from(mixture, ({ theta }) => theta);
    this.shares = Float64Array.from(mixture, ({ share }) => share);
    this.offsets = Float64Array.from(mixture, ({ theta, share }) => Math.log(share) - law.logNormaliser(theta));
  }

  next(): number {
    const { thetas, shares, offsets } = this;
    let chosen = 0;
    for (let u = this.stream.uniform() - shares[0]; u > 0 && chosen + 1 < shares.length; ) u -= shares[++chosen];
    const t = this.law.draw(thetas[chosen]);
    const own = offsets[chosen] - thetas[chosen] * t;
    let sum = 0;
    for (let k = 0; k < thetas.length; k++) {
      const relative = offsets[k] - thetas[k] * t - own;
      if (relative > -36) sum += Math.exp(relative);
    }
    this.component = chosen;
    this.logRatio = -own - Math.log(sum);
    return t;
  }
}
