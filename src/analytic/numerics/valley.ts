/** A shallower valley than this, in the logarithm of the probability, does not separate two regimes. */
const SHALLOWEST_VALLEY = 1;
/** A state that is e^9 ≈ 8,000 times rarer than the usual one is not reached in a simulation of ordinary length. */
const IMPASSABLE_DEPTH = 9;

export interface Valley {
  /** Where its bottom is. */
  readonly at: number;
  /** Whether a chain that starts before it stays there. */
  readonly impassable: boolean;
}

/** The deepest valley between two peaks of a distribution, if it has one. */
export function deepestValley(logProbabilities: Float64Array): Valley | null {
  const peakAhead = Float64Array.from(logProbabilities);
  for (let at = peakAhead.length - 2; at >= 0; at--) peakAhead[at] = Math.max(peakAhead[at], peakAhead[at + 1]);
  let [peakBehind, deepest] = [-Infinity, SHALLOWEST_VALLEY];
  let valley: Valley | null = null;
  logProbabilities.forEach((height, at) => {
    peakBehind = Math.max(peakBehind, height);
    const depth = Math.min(peakBehind, peakAhead[at]) - height;
    if (depth > deepest) [deepest, valley] = [depth, { at, impassable: peakBehind - height > IMPASSABLE_DEPTH }];
  });
  return valley;
}
