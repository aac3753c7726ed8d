import { WORK_PER_SECOND } from "../../model/experiment/effort.js";
import type { Streams } from "../random/stream.js";
import type { Simulator } from "../simulator.js";
import type { Tallies, Tally } from "../tally.js";
import { COPIES, type Horizon, type Memory, memoryOf, whyMemoryShows } from "./memory.js";
import type { Network } from "./network.js";
import { Trace } from "./trace.js";
import { longestWarmUp, STARVED_WARM_UP, type WarmUp, warmUp } from "./warm-up.js";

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
/** The search for a rule's memory looks for a `schedule` with this much work. It may take `most`, */
const SEARCH = { schedule: WORK_PER_SECOND, most: 6 * WORK_PER_SECOND };
/** or more to follow slow queues and fades for this many plain warm-ups. */
const PLAIN_WARM_UPS = { least: 2, most: 16 };
/** If the search fails, the replications warm up for this share of it, since no verdict will rest on them. */
const SHARE_OF_FAILED_SEARCH = 1 / 16;

export type Counted = Record<string, number>;

/** What a trial warm-up found: its length, whether it reached its limit, and which cohorts did not settle. */
export interface Outlook {
  readonly samples: number;
  readonly hopeless: boolean;
  readonly starved: readonly boolean[];
  /** Where it had to be searched for. */
  readonly memory?: Memory;
}

/** How a warm-up ended: for each cohort whether it had settled, and whether the limit of work was reached. */
export interface Warm {
  readonly settled: readonly boolean[];
  readonly cutShort: boolean;
}

class OutOfWork extends Error {}

/** Warms a network up within a limit of work. `end` is the count of samples by then. */
function warmUpWithin(
  network: Network<Counted, unknown>,
  { samples, cost }: WarmUp,
  size: number,
  limit: number,
  starved: readonly boolean[] = [],
): Warm & { end: number } {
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
    const { end, settled } = warmUp(network, runTo, samples, size, starved);
    return { end, settled, cutShort: false };
  } catch (error) {
    if (error instanceof OutOfWork) return { end: done, settled: network.cohorts().map(() => false), cutShort: true };
    throw error;
  }
}

function horizonOf({ samples, departures, cost, unknownMemory }: WarmUp): Horizon {
  const affordedBy = (work: number): number => work / (COPIES * cost.sample);
  const least = PLAIN_WARM_UPS.least * samples;
  const forSchedule = Math.max(least, unknownMemory?.maySchedule ? affordedBy(SEARCH.schedule) : 0);
  const forQueues = Math.min(PLAIN_WARM_UPS.most * (samples + departures), affordedBy(LIMITS.replication));
  return { first: samples / 2, least, forSchedule, most: Math.max(least, forQueues, affordedBy(SEARCH.most)) };
}

/** Tries the warm-up on `network`. Where the memory is unknown, it searches for that in copies that `build` makes. */
export function outlookOf(network: Network<Counted, unknown>, build: () => typeof network, needs: WarmUp): Outlook {
  const { end, cutShort, settled } = warmUpWithin(network, needs, 0, LIMITS.pilot);
  const outlook = { samples: end, hopeless: cutShort, starved: settled.map((each) => !each) };
  if (cutShort || !needs.unknownMemory) return outlook;
  return { ...outlook, memory: memoryOf(build, horizonOf(needs), needs.unknownMemory.alike) };
}

/** The least samples of a warm-up. */
export function samplesToForget({ samples }: WarmUp, outlook: Outlook | null): number {
  const memory = outlook?.memory;
  return Math.max(samples, memory ? Math.ceil(memory.samples * (memory.forgotten ? 1 : SHARE_OF_FAILED_SEARCH)) : 0);
}

export function whyUnsettled(
  { unknownMemory }: WarmUp,
  tallies: Tallies<Tally>,
  outlook: Outlook | null,
): string | undefined {
  return tallies.total.cutShort
    ? CUT_SHORT
    : outlook?.memory && whyMemoryShows(outlook.memory, tallies.samples, unknownMemory?.of);
}

/** The warm-up before `size` samples are measured. */
export function warmUpFor(
  network: Network<Counted, unknown>,
  needs: WarmUp,
  size: number,
  outlook: Outlook | null,
): Warm & { end: number } {
  const limit = outlook?.hopeless ? LIMITS.token : LIMITS.replication;
  return warmUpWithin(network, { ...needs, samples: samplesToForget(needs, outlook) }, size, limit, outlook?.starved);
}

/** What happens from `start`, which is now, until the time that `run` returns. */
export function tallyOf<Counts extends Counted, T>(
  network: Network<Counts, T>,
  start: number,
  run: () => number,
  { settled, cutShort }: Warm,
): T & Counts {
  network.ledger.restart(start);
  const before = network.counts();
  const tally = network.ledger.close(run(), settled) as Counted;
  const after = network.counts();
  for (const name in after) tally[name] = after[name] - before[name];
  if (cutShort) tally.cutShort = 1;
  return tally as T & Counts;
}

/** One independent replication. It is measured between two fixed counts of samples, so that its two edges cancel. */
function replicate<Counts extends Counted, T>(
  network: Network<Counts, T>,
  needs: WarmUp,
  size: number,
  outlook: Outlook | null,
  extraWarmUp: number,
): T & Counts {
  const warm = warmUpFor(network, needs, size, outlook);
  const start = warm.end + (warm.cutShort ? 0 : extraWarmUp);
  if (start > warm.end) network.runTo(start);
  const run = (): number => {
    network.runTo(start + size);
    return network.now;
  };
  return tallyOf(network, network.now, run, warm);
}

/** Each batch is a replication of the network that `build` makes, whose clock has so many ticks in a unit of time. */
export function networkSimulator<Counts extends Counted, T extends Tally>(
  build: (streams: Streams, trace?: Trace) => Network<Counts, T>,
  needs: WarmUp,
  ticksPerUnit: number,
): Omit<Simulator<T & Counts, Outlook | null>, "measure"> {
  const { samples, departures, cost, attempts, mayStarve, unknownMemory } = needs;
  const [likelyCost, mostCost] = [attempts.likely, attempts.most].map((each) => cost.sample + cost.attempt * each);
  const mayReachLimit = longestWarmUp(needs) * mostCost > LIMITS.pilot;
  const likelyWork = (samples + departures) * likelyCost;
  const needsPilot = mayReachLimit || mayStarve || unknownMemory;
  const search = unknownMemory ? COPIES * horizonOf(needs).forSchedule * likelyCost : 0;
  const pilot = (streams: Streams): Outlook => outlookOf(build(streams), () => build(streams), needs);
  return {
    warmUp: samples + departures,
    work: {
      sample: likelyCost,
      batch: likelyWork > LIMITS.pilot ? LIMITS.token : likelyWork,
      starvedWait: mayStarve ? STARVED_WARM_UP * likelyCost : 0,
      pilot: needsPilot ? Math.min(LIMITS.pilot, likelyWork) + search : 0,
    },
    ...(needsPilot && { pilot }),
    ...(unknownMemory && { warmUpAfter: (outlook) => samplesToForget(needs, outlook) + departures }),
    batch(streams, size, outlook) {
      const network = build(streams);
      // Replications that all began at one place in a cycle would share the error of their edges.
      return replicate(network, needs, size, outlook, needs.mayCycle ? streams().below(samples) : 0);
    },
    unsettled: (tallies, outlook) => whyUnsettled(needs, tallies, outlook),
    trace(streams, count) {
      const trace = new Trace(count, ticksPerUnit);
      const network = build(streams, trace);
      for (let target = 1; !trace.full; target++) network.runTo(target);
      return trace.finish();
    },
  };
}
