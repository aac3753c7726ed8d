import { sum } from "simple-statistics";
import type { Remembering } from "./memory.js";
import type { Cohort, Network } from "./network.js";

/** What the warm-up may ask of a network. */
type Warming = Omit<Network<unknown, unknown>, "counts" | "runTo">;
/** Stands for the network's own `runTo`, so that the caller can limit the work. */
type RunTo = (target: number) => void;

/** The warm-up that a scenario needs. */
export interface WarmUp {
  /** Samples after which the backoff no longer depends on how it started. */
  readonly samples: number;
  /** An estimate of the frames that must leave before the same holds for the queues. It only sizes the batches. */
  readonly departures: number;
  /** The work of a sample, in draws, and that of each attempt where those are counted apart. */
  readonly cost: { readonly sample: number; readonly attempt: number };
  /** The attempts in a sample: as expected, and if the network congests. */
  readonly attempts: { readonly likely: number; readonly most: number };
  /** Set if some stations may hardly ever get the medium, so that the wait for their first frames can be long. */
  readonly mayStarve?: boolean;
  /** Set if all replications may go through one cycle in step, as ARF does on a steady link. */
  readonly mayCycle?: boolean;
  /** Set under a typed backoff rule, ARF or AARF. `samples` is then only the least, and a pilot must find the network's memory. */
  readonly unknownMemory?: {
    readonly of: Remembering;
    /** Whether the stations may fall into a schedule, which gives no sign before it happens. */
    readonly maySchedule: boolean;
    /** Whether all replications tend to the same averages, as those with periodic phases do not. */
    readonly alike: boolean;
  };
}

/** What the replications must know of periodic traffic. */
export interface Periods {
  /** In ticks. */
  readonly longest: number;
  /** The periodic frames that arrive in that time. */
  readonly frames: number;
  /** Whether nothing but a backlog can carry over from one such period to the next, */
  readonly mayDrain: boolean;
  /** and whether the load is so light that none is likely to. */
  readonly light: boolean;
}

interface Queues {
  readonly stations: number;
  /** The frames that one station can hold. */
  readonly queue: number;
}

/** A backlog is a random walk, which crosses r frames in about r² departures. This many crossings are allowed for. */
const CROSSINGS = 50;
/** The queues count as settled when their whole capacity has left this many times for each place in a queue, */
const TURNOVERS_PER_PLACE = 2;
/** counting at most this many places, so that the cost grows only linearly with the length of a long queue. */
const MAX_PLACES_COUNTED = 50;
/** Overloaded queues first fill up. The time for that is the departure of their capacity this many times. */
const TURNOVERS_TO_FILL = 2;
/** Keeps the warm-up of hundreds of long queues to seconds. */
const MAX_DEPARTURES = 2e6;

/** Below this load the queues are nearly empty, and the backlog of all of them rarely passes `LIGHT_LOAD_PEAK`. */
const LIGHT_LOAD = 0.5;
const LIGHT_LOAD_PEAK = 15;
/** Above this load the queues are nearly full, with about `OVERLOAD_ROOM` places free in each. */
const OVERLOAD = 1.5;
const OVERLOAD_ROOM = 1;

/** Where few attempts succeed, the wait for departures ends after this many samples for each one wanted. */
const MAX_SAMPLES_PER_DEPARTURE = 5;
/** The warm-up is at least this share of the batch, so its bias falls faster than the interval narrows. */
const MIN_SHARE_OF_BATCH = 1 / 32;
/** Frames that arrived in this first share of the time so far are early: they met a network that was still empty. */
const EARLY_SHARE = 1 / 4;
/** The wait for early frames to leave ends after this many samples, or half the batch if that is more. */
const LONGEST_WAIT = 2 ** 17;
/** The wait for a fairness window to fill may also last this many times the plain warm-up. */
const LONGEST_FILLING = 4;
/** The wait for early frames is given up at once if it is too short for each station to send or drop this many frames. */
const FRAMES_PER_STATION = 3;
/** Added to a count of departures, so that none so far is not a rate of 0: 3 is the 95% upper limit of a count of 0. */
const UNSEEN_DEPARTURES = 3;

/**
 * The departures after which the backlog no longer depends on the empty start. They follow from the range in which it
 * moves: up to its `peak` under a light load, the `room` left in each queue under overload, and the whole queue between.
 */
function departuresToSettle({ stations, queue }: Queues, peak: number, room: number): number {
  const capacity = stations * queue;
  const atAnyLoad = TURNOVERS_PER_PLACE * capacity * Math.min(queue, MAX_PLACES_COUNTED);
  const whenNearlyEmpty = CROSSINGS * peak ** 2;
  const whenNearlyFull = TURNOVERS_TO_FILL * capacity + CROSSINGS * stations * (room + 1) ** 2;
  return Math.min(MAX_DEPARTURES, atAnyLoad, whenNearlyEmpty, whenNearlyFull);
}

/** The same before any run, from `load`: the share of time that the arriving frames would take without collisions. */
export function likelyDepartures(queues: Queues, load: number): number {
  const peak = load < LIGHT_LOAD ? LIGHT_LOAD_PEAK : Infinity;
  const room = load > OVERLOAD ? OVERLOAD_ROOM : queues.queue;
  return departuresToSettle(queues, peak, room);
}

/** The samples of a warm-up that waits for starved stations as long as it may. */
export const STARVED_WARM_UP = 2 * LONGEST_WAIT;

/** The most samples that `warmUp` can take before a short batch. */
export function longestWarmUp({ samples, departures }: WarmUp): number {
  const queues = departures > 0 ? 1.25 * MAX_SAMPLES_PER_DEPARTURE * MAX_DEPARTURES : 0;
  return queues + Math.max(2 * samples, 2 * STARVED_WARM_UP);
}

function departures(network: Warming): number {
  return sum(network.cohorts().map((cohort) => cohort.departures));
}

/**
 * Runs until the departures suffice for the backlog seen so far, and returns the samples that it took.
 * It checks after every `step` samples, or after a quarter more once that is longer.
 */
function settleQueues(network: Warming, runTo: RunTo, step: number): number {
  const { traffic } = network;
  if (traffic === null) return 0;
  const { stations, queue } = traffic.load;
  for (let samples = step; ; samples += Math.max(step, Math.floor(samples / 4))) {
    runTo(samples);
    const meanRoom = queue - traffic.backlog / stations;
    const needed = departuresToSettle(traffic.load, traffic.peakBacklog, meanRoom);
    if (departures(network) >= needed || samples >= MAX_SAMPLES_PER_DEPARTURE * needed) return samples;
  }
}

export function hasNoEarlyFrame({ headArrivals }: Cohort, now: number): boolean {
  return headArrivals.every((arrival) => arrival > now * EARLY_SHARE);
}

/** Whether, at the rate of the first `samples`, each of its stations would have sent a few frames by the sample `deadline`. */
function canDepartInTime({ headArrivals, departures }: Cohort, samples: number, deadline: number): boolean {
  return (departures + UNSEEN_DEPARTURES) * deadline > FRAMES_PER_STATION * headArrivals.length * samples;
}

/**
 * Runs the part of a replication that is discarded: at least `samples`, before a batch of `size`. Once the queues have
 * settled, it doubles a wait until no early frame is left, since a delay longer than the run so far cannot be seen.
 * It waits for the fairness windows to fill too.
 * It then runs as long again, so that the state in which measuring starts is not one that the test selected.
 *
 * `end` is the count of samples at which measuring starts. `settled` is false for each cohort whose wait was given up.
 * For one that is known to be `starved`, only a long batch waits.
 */
export function warmUp(
  network: Warming,
  runTo: RunTo,
  samples: number,
  size: number,
  starved: readonly boolean[],
): { end: number; settled: boolean[] } {
  const start = settleQueues(network, runTo, Math.ceil(samples / 2));
  for (let wait = Math.ceil(Math.max(samples, size * MIN_SHARE_OF_BATCH) / 2); ; wait *= 2) {
    runTo(start + wait);
    const cohorts = network.cohorts();
    const settled = cohorts.map((cohort) => hasNoEarlyFrame(cohort, network.now));
    const worthWaiting = cohorts.some((cohort, index) => {
      const longestWait = Math.max(starved[index] ? 0 : LONGEST_WAIT, size / 2);
      return !settled[index] && wait < longestWait && canDepartInTime(cohort, start + wait, start + longestWait);
    });
    const worthFilling = network.ledger.filling && wait < Math.max(LONGEST_WAIT, LONGEST_FILLING * samples, size / 2);
    if (!worthWaiting && !worthFilling) {
      const end = start + 2 * wait;
      runTo(end);
      return { end, settled };
    }
  }
}
