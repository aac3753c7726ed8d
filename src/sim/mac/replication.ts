import type { FrameTally, Ledger } from "./ledger.js";
import type { Trace } from "./trace.js";

/** A network of stations with a state that carries over from one transmission to the next. */
export interface Network<Counts> {
  readonly ledger: Ledger;
  /** The end of the last transmission. */
  readonly now: number;
  /** Runs whole rounds until the samples since the very start number at least `target`. */
  runTo(target: number): void;
  /** When each of the frames that now head a queue arrived. */
  headArrivals(): number[];
  /** The network's own running totals. */
  counts(): Counts;
}

export interface WarmUp {
  /** Samples in which the backoff forgets its start. */
  readonly samples: number;
  /** Frames that must leave before the queues have forgotten theirs. */
  readonly departures: number;
}

/** Beyond this many samples, or the batch's own size, a warm-up stops waiting for old frames to leave. */
const LONGEST_WAIT = 2 ** 17;

/** A queue of K places that is loaded to its limit wanders for about K² frames. */
export function departuresToSettle(stations: number, queue: number): number {
  return Math.min(2e6, 2 * stations * queue * Math.min(queue, 50));
}

/**
 * The warm-up grows with the batch, so its bias falls faster than the interval narrows. Frames cannot be older than
 * the run, so it also lasts until those of its first quarter have left, and then as long again.
 */
function warmUp(
  network: Network<unknown>,
  { samples, departures }: WarmUp,
  size: number,
): { end: number; settled: boolean } {
  const { ledger } = network;
  let start = 0;
  for (let step = 0; step < 16 && ledger.delivered + ledger.dropped < departures; step++) {
    start += Math.ceil(departures / 3);
    network.runTo(start);
  }
  for (let half = Math.ceil(Math.max(samples, size / 32) / 2); ; half *= 2) {
    network.runTo(start + half);
    const settled = network.headArrivals().every((arrival) => arrival > network.now / 4);
    if (!settled && half < Math.max(LONGEST_WAIT, size / 2)) continue;
    network.runTo(start + 2 * half);
    return { end: start + 2 * half, settled };
  }
}

/** One independent replication. It is measured between two fixed counts of samples, so that its two edges cancel. */
export function replicate<Counts extends Record<string, number>>(
  network: Network<Counts>,
  needs: WarmUp,
  size: number,
): FrameTally & Counts {
  const { end, settled } = warmUp(network, needs, size);
  network.ledger.restart(network.now);
  const before = network.counts();
  network.runTo(end + size);
  const measured = Object.entries(network.counts()).map(([name, count]) => [name, count - before[name]]);
  return { ...network.ledger.close(network.now, settled), ...(Object.fromEntries(measured) as Counts) };
}

export function runUntilFull(network: Network<unknown>, trace: Trace): void {
  for (let target = 1; !trace.full; target++) network.runTo(target);
}
