import type { FrameTally } from "./ledger.js";

/** Counts what becomes of frames, from its last `restart` on. */
export interface FrameStats<T> {
  /** Set while a window of short-term fairness is not yet full, or a rate may still be climbing from its start. */
  readonly filling?: boolean;
  restart(now: number): void;
  /** `settled` says for each of the network's cohorts whether its frames had outlived the start. */
  close(now: number, settled: readonly boolean[]): T;
}

/** The state of the stations' queues. */
export interface Backlog {
  readonly load: { readonly stations: number; readonly queue: number };
  /** Frames in all queues. */
  readonly backlog: number;
  readonly peakBacklog: number;
}

/** What a typed backoff rule shows of its stations. */
export interface RuleView {
  /** W and each of the states, for each station. */
  readonly registers: readonly (readonly number[])[];
  /** Of all that were drawn. */
  readonly longestCounter: number;
  /** The sum of the counters that a station has drawn, on average. */
  readonly slotsDrawn: number;
}

/** Stations whose frames are counted together: a group, or a whole network that has none. */
export interface Cohort {
  /** When each of the frames that now head a queue arrived. */
  readonly headArrivals: readonly number[];
  /** The frames that have been delivered or dropped. */
  readonly departures: number;
  readonly rule?: RuleView;
}

/** A network of stations with a state that carries over from one transmission to the next. */
export interface Network<Counts, T = FrameTally> {
  readonly ledger: FrameStats<T>;
  /** Null when no station has a queue. */
  readonly traffic: Backlog | null;
  /** The end of the last transmission. */
  readonly now: number;
  /** The same with the idle spells that its clock has skipped. */
  readonly elapsed?: number;
  /** Runs until the samples since the very start number at least `target`. */
  runTo(target: number): void;
  cohorts(): Cohort[];
  /** The network's own running totals. */
  counts(): Counts;
}

/** A network that can also be stopped at a given time. Such times count from the start, skipped idle spells included. */
export interface TimedNetwork<Counts, T> extends Network<Counts, T> {
  readonly elapsed: number;
  /** Lets all happen that is due before `time`, and returns that time on the network's own clock. */
  runUntil(time: number): number;
}
