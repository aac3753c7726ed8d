import type { BlindSpot } from "../../model/measure.js";
import type { Probed } from "./probe.js";

/** Entry k of each list is what the values beyond the quantile at the chance 2^−k add to a mean, beyond that quantile. */
export interface TailExcess {
  readonly below: readonly number[];
  readonly above: readonly number[];
}

/** No run has more than 2 to this power of samples. */
const HALVINGS = 50;
/** A probe is a small sample, so what it finds is taken this many times. */
const SAFETY = 1.5;

export const RARE_GAINS = "a few rare gains carry the capacity, and this run is too short to draw them; raise samples";

interface Weighted {
  readonly value: number;
  readonly chance: number;
}

/** The two tails of a function of the probed variable. */
export function tailExcess(probed: readonly Probed[], of: (value: number) => number): TailExcess {
  const rising = probed.map(({ low, chance }) => ({ value: of(low), chance })).sort((a, b) => a.value - b.value);
  return { below: excessOfFirst(rising), above: excessOfFirst(rising.reverse()) };
}

/** E[|X − q|; X beyond q] at each quantile q, from values that start with the most extreme. */
function excessOfFirst(sorted: readonly Weighted[]): number[] {
  const excesses: number[] = [];
  let [passed, beyond, excess] = [0, 0, 0];
  for (let k = HALVINGS; k >= 0; k--) {
    for (; passed + 1 < sorted.length && beyond + sorted[passed].chance <= 2 ** -k; passed++) {
      beyond += sorted[passed].chance;
      excess += beyond * Math.abs(sorted[passed + 1].value - sorted[passed].value);
    }
    excesses.unshift(excess);
  }
  return excesses;
}

/** The blind spot of a mean whose rarest values a run may not have drawn. */
export function rareValueSpot({ below, above }: TailExcess, caveat: string): BlindSpot {
  return {
    reach(chance) {
      const k = Math.max(0, Math.min(HALVINGS, Math.round(-Math.log2(chance))));
      return [SAFETY * below[k], SAFETY * above[k]];
    },
    caveat,
  };
}
