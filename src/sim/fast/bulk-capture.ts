import type { Draws } from "../random/variates.js";

/** The most packets that one call decides. */
export const BULK_PACKETS = 4096;

// Constant arrays, for the reason given in quick-draws.ts. The loops have no branch that chance decides.
const powers = new Float64Array(BULK_PACKETS);
const signals = new Float64Array(BULK_PACKETS);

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
    survivors += +(signals[collision] / interference > threshold);
  }
  return survivors;
}

/** The same for the strongest packet of each collision. */
export function strongestSurvives(packets: Draws, count: number, collisions: number, threshold: number): number {
  packets.copyTo(powers, collisions * count);
  let survivors = 0;
  for (let next = 0, end = collisions * count; next < end; ) {
    let strongest = next++;
    let interference = 0;
    for (let i = 1; i < count; i++, next++) {
      // A stronger packet swaps places with the strongest so far.
      const swap = (next - strongest) & (0 - +(powers[next] > powers[strongest]));
      interference += powers[next - swap];
      strongest += swap;
    }
    survivors += +(powers[strongest] / interference > threshold);
  }
  return survivors;
}
