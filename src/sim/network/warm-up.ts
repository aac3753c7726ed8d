import type { Network } from "./network.js";

export interface WarmUp {
  /** Samples in which the backoff forgets its start. */
  readonly samples: number;
  /** A guess at the frames that must leave before the queues have forgotten theirs. It only sizes the batches. */
  readonly departures: number;
}

interface Queues {
  readonly stations: number;
  readonly queue: number;
}

/** Beyond this many samples, or the batch's own size, a warm-up stops waiting for old frames to leave. */
const LONGEST_WAIT = 2 ** 17;

/**
 * A backlog that wanders over a range of r frames forgets its start in about r² departures. Under a light load that
 * range is its `peak`, under overload it is the `room` left in each queue, and between them it is the whole queue.
 */
function departuresToSettle({ stations, queue }: Queues, peak: number, room: number): number {
  const places = stations * queue;
  return Math.min(2e6, 2 * places * Math.min(queue, 50), 50 * peak ** 2, 2 * places + 50 * stations * (room + 1) ** 2);
}

/** `load` is the share of time that the arriving frames would take without collisions. */
export function likelyDepartures(queues: Queues, load: number): number {
  return departuresToSettle(queues, load < 0.5 ? 15 : Infinity, load > 1.5 ? 1 : queues.queue);
}

function departed({ ledger }: Network<unknown>): number {
  return ledger.delivered + ledger.dropped;
}

/** Returns the samples that it took. Where few attempts succeed it gives up, and `warmUp` judges the result. */
function settleQueues(network: Network<unknown>, step: number): number {
  const { traffic } = network;
  if (traffic === null) return 0;
  const { stations, queue } = traffic.load;
  for (let done = step; ; done += Math.max(step, done >> 2)) {
    network.runTo(done);
    const needed = departuresToSettle(traffic.load, traffic.peakBacklog, queue - traffic.backlog / stations);
    if (departed(network) >= needed || done >= 5 * needed) return done;
  }
}

/**
 * The warm-up grows with the batch's `size`, so its bias falls faster than the interval narrows. Frames cannot be
 * older than the run, so it also lasts until those of its first quarter have left, and then as long again.
 */
export function warmUp(network: Network<unknown>, samples: number, size: number): { end: number; settled: boolean } {
  const start = settleQueues(network, Math.ceil(samples / 2));
  const longest = Math.max(LONGEST_WAIT, size / 2);
  for (let half = Math.ceil(Math.max(samples, size / 32) / 2); ; half *= 2) {
    network.runTo(start + half);
    const arrivals = network.headArrivals();
    const settled = arrivals.every((arrival) => arrival > network.now / 4);
    // At the pace so far, would each station dispose of a few frames in the time allowed?
    const hopeful = (departed(network) + 3) * (start + longest) > 3 * arrivals.length * (start + half);
    if (!settled && hopeful && half < longest) continue;
    network.runTo(start + 2 * half);
    return { end: start + 2 * half, settled };
  }
}
