import { sumOfTallies, type Tallies, type Tally } from "../sim/tally.js";
import { type Batch, REPLICATIONS } from "./job.js";

/** The tallies of a point so far, pooled into a fixed number of replications, so that memory does not grow. */
export class TallyPool implements Tallies<Tally> {
  samples = 0;
  readonly replications: Tally[] = [];
  /** The samples in each replication. */
  readonly sizes: number[] = [];
  private knownTotal: Tally | undefined;

  /** Batches must come in order, since the rounding of a sum depends on it. */
  add({ index, size }: Batch, tally: Tally): void {
    const place = index % REPLICATIONS;
    this.replications[place] = index < REPLICATIONS ? tally : sumOfTallies([this.replications[place], tally]);
    this.sizes[place] = (this.sizes[place] ?? 0) + size;
    this.samples += size;
    this.knownTotal = undefined;
  }

  get total(): Tally {
    this.knownTotal ??= sumOfTallies(this.replications);
    return this.knownTotal;
  }
}
