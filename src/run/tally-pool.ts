import { jackknife, type Spread } from "../compare/mean.js";
import { addTallies, type Tally } from "../sim/tally.js";
import { type Batch, GROUPS } from "./job.js";

/** The tallies of a point so far, in a fixed number of independent groups, so that memory does not grow. */
export class Groups<T extends Tally = Tally> {
  samples = 0;
  readonly tallies: T[] = [];
  readonly sizes: number[] = [];

  /** Batches must come in order, since the rounding of a sum depends on it. */
  add({ index, size }: Batch, tally: T): void {
    const group = index % GROUPS;
    this.tallies[group] = index < GROUPS ? tally : (addTallies(this.tallies[group], tally) as T);
    this.sizes[group] = (this.sizes[group] ?? 0) + size;
    this.samples += size;
  }

  total(): T {
    return this.tallies.reduce((sum, tally) => addTallies(sum, tally) as T);
  }

  /** The spread of a statistic of the sums that `pick` takes from a tally. */
  spread(pick: (tally: T) => readonly number[], statistic: (sums: number[]) => number): Spread {
    return jackknife(this.tallies.map(pick), this.sizes, statistic);
  }

  ratio(pick: (tally: T) => readonly [number, number]): Spread {
    return this.spread(pick, ([numerator, denominator]) => numerator / denominator);
  }
}
