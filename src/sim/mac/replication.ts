import type { FrameTally, Ledger } from "./ledger.js";
import type { Trace } from "./trace.js";

/** A network of stations with a state that carries over from one transmission to the next. */
export interface Network<Counts> {
  readonly ledger: Ledger;
  /** The end of the last transmission. */
  readonly now: number;
  /** Runs whole rounds until the samples since the very start number at least `target`. */
  runTo(target: number): void;
  /** The network's own running totals. */
  counts(): Counts;
}

export interface WarmUp {
  /** Samples in which the backoff forgets its start. */
  readonly samples: number;
  /** Frames that must leave before the queues have forgotten theirs. */
  readonly departures: number;
}

/** A queue of K places that is loaded to its limit wanders for about K² frames. */
export function departuresToSettle(stations: number, queue: number): number {
  return Math.min(2e6, 2 * stations * queue * Math.min(queue, 50));
}

/**
 * One independent replication. The warm-up grows with the batch, so its bias falls faster than the interval narrows.
 * The measurement starts and ends where a fixed count of samples is crossed, so that the two edges cancel.
 */
export function replicate<Counts extends Record<string, number>>(
  network: Network<Counts>,
  { samples, departures }: WarmUp,
  size: number,
): FrameTally & Counts {
  const { ledger } = network;
  let target = 0;
  for (let step = 0; step < 16 && ledger.delivered + ledger.dropped < departures; step++) {
    target += Math.ceil(departures / 3);
    network.runTo(target);
  }
  target += Math.max(samples, Math.ceil(size / 32));
  network.runTo(target);
  ledger.restart(network.now);
  const before = network.counts();
  network.runTo(target + size);
  const measured = Object.entries(network.counts()).map(([name, count]) => [name, count - before[name]]);
  return { ...ledger.close(network.now), ...(Object.fromEntries(measured) as Counts) };
}

export function runUntilFull(network: Network<unknown>, trace: Trace): void {
  for (let target = 1; !trace.full; target++) network.runTo(target);
}
