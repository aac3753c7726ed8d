import { WORK_PER_SECOND } from "../../model/experiment/effort.js";
import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import type { Tally } from "../tally.js";
import type { Network } from "./network.js";
import { Trace } from "./trace.js";
import { longestWarmUp, type WarmUp, warmUp } from "./warm-up.js";

/**
 * The most work that one warm-up may take. A `pilot` run tries it first. If that reaches its limit, the result will be
 * inconclusive in any case, and the replications need only a `token` warm-up.
 */
const LIMITS = { pilot: 6 * WORK_PER_SECOND, replication: 30 * WORK_PER_SECOND, token: 0.1 * WORK_PER_SECOND };
/** A longer batch may warm up for longer: for this many samples for each of its own. */
const SAMPLES_PER_MEASURED = 1;
/** The work is checked after this many samples. */
const STRIDE = 512;
const CUT_SHORT =
  "the warm-up reached its limit before the network settled; raise samples, shorten the queue, or ease the contention";

type Counted = Record<string, number>;

class OutOfWork extends Error {}

/** Warms a network up within a limit of work. `cutShort` is set if that was reached. */
function warmUpWithin(
  network: Network<Counted, unknown>,
  { samples, cost }: WarmUp,
  size: number,
  limit: number,
): { end: number; settled: boolean; cutShort: boolean } {
  let done = 0;
  const runTo = (target: number): void => {
    while (done < target) {
      const work = cost.sample * done + (cost.attempt > 0 ? cost.attempt * network.counts().attempts : 0);
      if (work > limit && done > SAMPLES_PER_MEASURED * size) throw new OutOfWork();
      // Where every sample costs the same, the limit is known in advance.
      const stride = cost.attempt > 0 ? STRIDE : Math.max(STRIDE, Math.ceil((limit - work) / cost.sample));
      done = Math.min(target, done + stride);
      network.runTo(done);
    }
  };
  try {
    const { end, settled } = warmUp(network, runTo, samples, size);
    return { end, settled, cutShort: false };
  } catch (error) {
    if (error instanceof OutOfWork) return { end: done, settled: false, cutShort: true };
    throw error;
  }
}

/** One independent replication. It is measured between two fixed counts of samples, so that its two edges cancel. */
function replicate<Counts extends Counted, T>(
  network: Network<Counts, T>,
  needs: WarmUp,
  size: number,
  limit: number,
): T & Counts {
  const { end, settled, cutShort } = warmUpWithin(network, needs, size, limit);
  network.ledger.restart(network.now);
  const before = network.counts();
  network.runTo(end + size);
  const tally = network.ledger.close(network.now, settled) as Counted;
  const after = network.counts();
  for (const name in after) tally[name] = after[name] - before[name];
  if (cutShort) tally.cutShort = 1;
  return tally as T & Counts;
}

/** Each batch is a replication of the network that `build` makes, whose clock has so many ticks in a unit of time. */
export function networkSimulator<Counts extends Counted, T extends Tally>(
  build: (streams: Streams, trace?: Trace) => Network<Counts, T>,
  needs: WarmUp,
  ticksPerUnit: number,
): Omit<Simulator<T & Counts>, "measure"> {
  const { samples, departures, cost, attempts } = needs;
  const [likelyCost, mostCost] = [attempts.likely, attempts.most].map((each) => cost.sample + cost.attempt * each);
  const mayReachLimit = longestWarmUp(needs) * mostCost > LIMITS.pilot;
  const likelyWork = (samples + departures) * likelyCost;
  const pilot = (streams: Streams): boolean => warmUpWithin(build(streams), needs, 0, LIMITS.pilot).cutShort;
  return {
    warmUp: samples + departures,
    work: {
      sample: likelyCost,
      batch: likelyWork > LIMITS.pilot ? LIMITS.token : likelyWork,
      pilot: mayReachLimit ? Math.min(LIMITS.pilot, likelyWork) : 0,
    },
    ...(mayReachLimit && { pilot }),
    batch: (streams, size, hopeless) =>
      replicate(build(streams), needs, size, hopeless ? LIMITS.token : LIMITS.replication),
    unsettled: ({ total }) => (total.cutShort ? CUT_SHORT : undefined),
    trace(streams, count) {
      const trace = new Trace(count, ticksPerUnit);
      const network = build(streams, trace);
      for (let target = 1; !trace.full; target++) network.runTo(target);
      return trace.finish();
    },
  };
}
