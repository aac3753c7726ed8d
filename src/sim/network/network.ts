import type { FrameTally } from "./ledger.js";

/** Counts what becomes of frames, from its last `restart` on. */
export interface FrameStats<T> {
  readonly delivered: number;
  readonly dropped: number;
  restart(now: number): void;
  close(now: number, settled: boolean): T;
}

/** The state of the stations' queues. */
export interface Backlog {
  readonly load: { readonly stations: number; readonly queue: number };
  /** Frames in all queues. */
  readonly backlog: number;
  readonly peakBacklog: number;
}

/** A network of stations with a state that carries over from one transmission to the next. */
export interface Network<Counts, T = FrameTally> {
  readonly ledger: FrameStats<T>;
  /** Null when no station has a queue. */
  readonly traffic: Backlog | null;
  /** The end of the last transmission. */
  readonly now: number;
  /** Runs until the samples since the very start number at least `target`. */
  runTo(target: number): void;
  /** When each of the frames that now head a queue arrived. */
  headArrivals(): number[];
  /** The network's own running totals. */
  counts(): Counts;
}
