import type { Draws } from "../random/variates.js";

/** The most packets that one call decides. */
export const BULK_PACKETS = 4096;

// Constant arrays, for the reason given in random/squeeze.ts.
const powers = new Float64Array(BULK_PACKETS);
const signals = new Float64Array(BULK_PACKETS);

// The loops use each comparison as a number, 0 or 1, because the processor cannot predict a branch that chance decides.
// With an `if`, finding the strongest of two or three packets takes 1.6 times as long.

/** In how many of `collisions`, of `count` packets each, the signal beats the others by `threshold`. */
export function firstSurvives(
  signal: Draws,
  others: Draws,
  count: number,
  collisions: number,
  threshold: number,
): number {
  signal.copyTo(signals, collisions);
  others.copyTo(powers, collisions * (count - 1));
  let survivors = 0;
  for (let collision = 0, next = 0; collision < collisions; collision++) {
    let interference = powers[next++];
    for (let i = 2; i < count; i++) interference += powers[next++];
    survivors += Number(signals[collision] / interference > threshold);
  }
  return survivors;
}

/**
 * The same for the strongest packet of each collision. The interference is summed from the weaker packets, since the
 * total less the strongest would lose its digits when one packet dominates.
 */
export function strongestSurvives(packets: Draws, count: number, collisions: number, threshold: number): number {
  packets.copyTo(powers, collisions * count);
  let survivors = 0;
  for (let next = 0, end = collisions * count; next < end; ) {
    let strongest = next++;
    let interference = 0;
    for (let i = 1; i < count; i++, next++) {
      const isStronger = Number(powers[next] > powers[strongest]);
      const stronger = strongest + isStronger * (next - strongest);
      const weaker = strongest + next - stronger;
      interference += powers[weaker];
      strongest = stronger;
    }
    survivors += Number(powers[strongest] / interference > threshold);
  }
  return survivors;
}
