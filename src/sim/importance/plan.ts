import type { Leaf, Leaves, Mixtures } from "./leaves.js";
import type { Component, Drawn } from "./mixture.js";

/** What pilot runs settled. Their samples are then discarded, so that the estimate stays unbiased. */
export interface Plan {
  readonly mixtures: Mixtures;
  /** The rough size of the weights. It keeps their cubes within a double. */
  readonly unit: number;
}

/** One round of a pilot run. */
export interface Round {
  readonly leaves: Leaves;
  /** Makes so many trials, calling `ended` after each. `onTarget` is false if it had to aim at a less rare event. */
  run(size: number, ended: () => void): { logWeights: number[]; onTarget: boolean };
}

export interface Adaptation {
  /** Trials in a round. */
  readonly size: number;
  /** The weights are evened out until this share of the trials counts. */
  readonly effectiveShare: number;
  /** Rounds that follow the true weights, once they are even enough to be followed. */
  readonly finalRounds: number;
  /** The next mixture of a leaf, from its draws in each trial. `last` is set if no round follows. */
  adapt(leaf: Leaf, trials: readonly (readonly Drawn[])[], weights: readonly number[], last: boolean): Component[];
}

const MAX_ROUNDS = 30;

/** Adapts the mixtures, round by round, towards the trials that carry the weight. */
export function adaptMixtures(start: (mixtures: Mixtures) => Round, adaptation: Adaptation): Plan {
  const { size, effectiveShare, adapt } = adaptation;
  let plan: Plan = { mixtures: [], unit: 1 };
  for (let round = 0, roundsLeft = adaptation.finalRounds; round < MAX_ROUNDS && roundsLeft > 0; round++) {
    const { leaves, run } = start(plan.mixtures);
    const draws: Drawn[][][] = leaves.all.map(() => []);
    const { logWeights, onTarget } = run(size, () => {
      for (const [index, leaf] of leaves.all.entries()) draws[index].push(leaf.drawn.splice(0));
    });
    const top = Math.max(...logWeights);
    if (top === -Infinity) break;
    const { weights, tempered } = evenedOut(
      logWeights.map((logWeight) => logWeight - top),
      effectiveShare,
    );
    if (onTarget && !tempered) roundsLeft--;
    const last = roundsLeft === 0 || round === MAX_ROUNDS - 1;
    const mixtures = leaves.all.map((leaf, index) => adapt(leaf, draws[index], weights, last));
    plan = { mixtures, unit: Math.exp(Math.max(top, -690)) };
  }
  return plan;
}

/** Weights that add up to 1, raised to a power small enough that more than a few trials count. */
function evenedOut(logWeights: readonly number[], effectiveShare: number): { weights: number[]; tempered: boolean } {
  for (let power = 1; ; power *= 0.7) {
    const raised = logWeights.map((logWeight) => Math.exp(power * logWeight));
    const total = raised.reduce((sum, weight) => sum + weight);
    const effective = total ** 2 / raised.reduce((sum, weight) => sum + weight * weight, 0);
    if (effective >= effectiveShare * raised.length || power < 1e-9) {
      return { weights: raised.map((weight) => weight / total), tempered: power < 1 };
    }
  }
}

/** The sums of the first three powers of some weights, and how many of them are not 0. */
export class WeightSums {
  hits = 0;
  readonly powers = [0, 0, 0];

  add(weight: number): void {
    this.hits += +(weight > 0);
    this.powers[0] += weight;
    this.powers[1] += weight * weight;
    this.powers[2] += weight * weight * weight;
  }
}
