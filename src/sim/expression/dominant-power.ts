import { logGammaRatio } from "../random/log-gamma.js";

/**
 * A power in units of the scatter of one cluster: Gamma(μ + J), where J is Poisson with the mean λζ. ζ is a gamma
 * variable of shape m and mean 1, or 1 itself if m is null.
 */
export interface Dominated {
  readonly mu: number;
  readonly m: number | null;
  /** The values that λ takes, all equally likely. */
  readonly lambdas: readonly number[];
}

const NEGLIGIBLE = 1e-17;
const RESCALE_AT = 1e200;

/** E[G^r] at one λ: the sum over J of its weight times the moment of a gamma variable. */
function momentAt({ mu, m }: Dominated, lambda: number, r: number): number {
  const weightRatio = (j: number): number => (m === null ? lambda : (lambda * (m + j)) / (lambda + m)) / (j + 1);
  let [weight, weights, term, terms] = [1, 1, 1, 1];
  for (let j = 0; j < lambda + r || term > NEGLIGIBLE * terms || weight > NEGLIGIBLE * weights; j++) {
    weight *= weightRatio(j);
    term *= (weightRatio(j) * (mu + j + r)) / (mu + j);
    [weights, terms] = [weights + weight, terms + term];
    if (weights > RESCALE_AT) [weight, term, terms, weights] = [weight / weights, term / weights, terms / weights, 1];
  }
  return (Math.exp(logGammaRatio(mu, r)) * terms) / weights;
}

export function dominatedMoment(power: Dominated, r: number): number {
  return power.lambdas.reduce((sum, lambda) => sum + momentAt(power, lambda, r), 0) / power.lambdas.length;
}
