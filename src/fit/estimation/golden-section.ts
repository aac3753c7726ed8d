import type { Range } from "../../model/values/quantity.js";

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const FLAT = 1e-4;
const NARROWEST = 1e-6;

/** Probes `f` by golden sections, from a point `best` that is no lower than the ends, until it is flat between them. */
export function closeInOnPeak(f: (x: number) => number, best: number, range: Range): void {
  let { min, max } = range;
  while (f(best) - Math.min(f(min), f(max)) > FLAT && max - min > NARROWEST) {
    const probe = best + GOLDEN_SHARE * ((max - best > best - min ? max : min) - best);
    const [winner, loser] = f(probe) > f(best) ? [probe, best] : [best, probe];
    if (loser < winner) min = loser;
    else max = loser;
    best = winner;
  }
}
