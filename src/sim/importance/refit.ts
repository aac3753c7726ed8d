import type { Leaf } from "./leaves.js";
import type { Component, Drawn } from "./mixture.js";

/** The draws are sorted into this many bins of like weight, to which the mixture is fitted. */
const BINS = 200;
/** The free tilt moves this often, and between two moves the shares are improved this often. */
const [MOVES, ITERATIONS] = [5, 10];
/** Of a trial's draws of one leaf, this many go to a random rung, so that no way to the event is forgotten. */
const EXPLORING = { pilot: 0.15, final: 0.01 };
/** And this many to the law itself, which bounds the weights. */
const UNTILTED = 0.03;
/** A rung this rare in a trial only costs time. */
const LEAST_SHARE = 0.002;

interface Bin {
  statistic: number;
  weight: number;
}

function binned(trials: readonly (readonly Drawn[])[], weights: readonly number[]): Bin[] {
  const draws = trials
    .flatMap((drawn, trial) =>
      weights[trial] > 1e-9 ? drawn.map(({ statistic }) => ({ statistic, weight: weights[trial] / drawn.length })) : [],
    )
    .sort((a, b) => a.statistic - b.statistic);
  const bins: Bin[] = [];
  for (const { statistic, weight } of draws) {
    const last = bins.at(-1);
    // A bin must be narrow as well as light, since the rungs are a factor apart.
    if (last && last.weight < 1 / BINS && Math.abs(statistic - last.statistic) < 0.2 * Math.abs(statistic)) {
      last.weight += weight;
      last.statistic += ((statistic - last.statistic) * weight) / last.weight;
    } else bins.push({ statistic, weight });
  }
  return bins;
}

/** The density of each tilt at a statistic, over the largest of them. */
function relativeDensities(
  thetas: readonly number[],
  logNormalisers: readonly number[],
  statistic: number,
): Float64Array {
  const levels = thetas.map((theta, k) => -theta * statistic - logNormalisers[k]);
  const top = Math.max(...levels);
  return new Float64Array(levels.map((level) => Math.exp(level - top)));
}

/** Deals each bin's weight to the components that explain it. Returns their shares, and the free one's sum of statistics. */
function improved(
  shares: readonly number[],
  bins: readonly Bin[],
  densities: readonly Float64Array[],
): [number[], number] {
  const masses = shares.map(() => 0);
  let freeSum = 0;
  bins.forEach(({ statistic, weight }, bin) => {
    const density = densities[bin];
    let whole = Number.MIN_VALUE;
    for (let k = 0; k < shares.length; k++) whole += shares[k] * density[k];
    for (let k = 0; k < shares.length; k++) masses[k] += weight * ((shares[k] * density[k]) / whole);
    freeSum += weight * ((shares[0] * density[0]) / whole) * statistic;
  });
  return [masses, freeSum];
}

/**
 * The mixture that fits a leaf's weighted draws best, by expectation-maximisation. The first component is free to take
 * any tilt, the second is the law itself, and the rest keep theirs.
 */
export function refitted(
  { law, mixture }: Leaf,
  trials: readonly (readonly Drawn[])[],
  weights: readonly number[],
  last: boolean,
): Component[] {
  const bins = binned(trials, weights);
  const thetas = mixture.map(({ theta }) => theta);
  const logNormalisers = thetas.map((theta) => law.logNormaliser(theta));
  const overallMean = bins.reduce((sum, { statistic, weight }) => sum + weight * statistic, 0);
  const moveFree = (mean: number): void => {
    if (law.positive && !(mean > 0)) return;
    thetas[0] = law.thetaFor(mean);
    logNormalisers[0] = law.logNormaliser(thetas[0]);
  };
  moveFree(overallMean);
  // The free component starts with most of the draws, so that it alone serves where one tilt will do.
  let shares = thetas.map((_, k) => (k === 0 ? 0.8 : 0.2 / (thetas.length - 1)));
  for (let move = 0; move < MOVES; move++) {
    const densities = bins.map(({ statistic }) => relativeDensities(thetas, logNormalisers, statistic));
    let freeSum = 0;
    for (let iteration = 0; iteration < ITERATIONS; iteration++) [shares, freeSum] = improved(shares, bins, densities);
    if (shares[0] > 0.01) moveFree(freeSum / shares[0]);
  }

  const copies = trials[0].length;
  const spread = EXPLORING[last ? "final" : "pilot"] / copies / (thetas.length - 2);
  const components = thetas
    .map((theta, k) => ({ theta, share: shares[k] + (k === 1 ? UNTILTED / copies : spread) }))
    .filter(({ share }, k) => !last || k < 2 || share * copies > LEAST_SHARE);
  const whole = components.reduce((sum, { share }) => sum + share, 0);
  return components.map(({ theta, share }) => ({ theta, share: share / whole }));
}
