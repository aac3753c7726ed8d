import type { Ledger } from "./ledger.js";
import type { Traffic } from "./traffic.js";

/** A network of stations with a state that carries over from one transmission to the next. */
export interface Network<Counts> {
  readonly ledger: Ledger;
  /** Null when the stations are saturated. */
  readonly traffic: Traffic | null;
  /** The end of the last transmission. */
  readonly now: number;
  /** Runs whole rounds until the samples since the very start number at least `target`. */
  runTo(target: number): void;
  /** When each of the frames that now head a queue arrived. */
  headArrivals(): number[];
  /** The network's own running totals. */
  counts(): Counts;
}
