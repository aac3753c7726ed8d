import type { DcfScenario, Stations } from "../../../model/dcf/scenario.js";
import { total } from "../../numerics/vectors.js";
import type { Counter, RetryLimits } from "./backoff.js";
import type { Contender } from "./contention-domain.js";
import { countersOf } from "./rules/chain.js";

/** The exact law of a delay, in microseconds. */
export interface DelayLaw {
  readonly mean: number;
  /** Absent under a typed rule, whose backoffs depend on each other. */
  readonly quantile?: (level: number) => number;
}

/** One way for an attempt to end, and the time from its start until the sender counts down again. */
export interface Ending {
  readonly chance: number;
  readonly time: number;
}

/** The opening frame is not received, or the data is lost after that, or it is answered. */
export type Attempt = Record<"unopened" | "lost" | "answered", readonly Ending[]>;

/** A share of the frames, and the `time` that the attempt before leaves to them. */
export interface Start extends Ending {
  /** After 0, 1, 2, … losses of the data. The last repeats. */
  readonly attempts: readonly Attempt[];
}

type Sender = RetryLimits & Pick<Stations, "backoff" | "timing">;

/** Frames that are delivered after the same failures, and so differ only by their backoffs. */
interface History {
  readonly chance: number;
  /** All of the delay but the backoffs. */
  readonly fixedTime: number;
  /** The mean and the CDF of the sum of the counters. */
  readonly meanSlots: number;
  readonly slotsCdf: Float64Array;
}

const NEGLIGIBLE = 1e-14;
/** Beyond this many values of all the sums of counters, attempts or histories, the enumeration is given up. */
const MOST_VALUES = 4e6;
const MOST_ATTEMPTS = 300;
const MOST_HISTORIES = 2e5;
/** Times that differ by less than this many microseconds differ by rounding. */
const SAME_TIME = 1e-6;
/** A CDF within this of a level has reached it but for rounding. */
const ROUNDING = 1e-12;

export function chanceOf(events: readonly Pick<Ending, "chance">[]): number {
  return total(events.map(({ chance }) => chance));
}

export function attemptAfter<A>(attempts: readonly A[], lostData: number): A {
  return attempts[Math.min(lostData, attempts.length - 1)];
}

/** The CDF of a count plus a counter that is uniform on 0..window − 1. */
function withCounter(cdf: Float64Array, window: number): Float64Array {
  const at = (count: number): number => (count < 0 ? 0 : (cdf[count] ?? 1));
  let sum = 0;
  return new Float64Array(cdf.length + window - 1).map((_, count) => {
    sum += at(count) - at(count - window);
    return sum / window;
  });
}

/** How long each ending keeps the sender, and how much of a failure falls to the next frame if this one is dropped. */
export function endingTimes(
  { mac }: DcfScenario,
  { times, timing }: Pick<Contender, "times" | "timing">,
): Record<keyof Attempt | "afterDrop", number> {
  const answered = times.success;
  if (mac === "slotted") return { answered, unopened: times.fadedOpening, lost: times.error, afterDrop: 0 };
  const afterDrop = timing.timeout + timing.propagation;
  const wait = afterDrop + timing.aifs;
  return { answered, unopened: times.opening + timing.propagation + wait, lost: times.dataEnd + wait, afterDrop };
}

/** Frames that are still held after as many failures. Those of one start that have lost as much data and time are merged. */
type Held = Map<string, Start & { readonly start: number; readonly lostData: number }>;

function afterFailure(held: Held, { maxDataAttempts }: RetryLimits): Held {
  const next: Held = new Map();
  for (const frame of held.values()) {
    const { unopened, lost } = attemptAfter(frame.attempts, frame.lostData);
    for (const ending of [...unopened, ...lost]) {
      const [lostData, time] = [frame.lostData + Number(lost.includes(ending)), frame.time + ending.time];
      if (lostData === maxDataAttempts || frame.chance * ending.chance < NEGLIGIBLE ** 2) continue;
      const key = `${frame.start} ${lostData} ${Math.round(time / SAME_TIME)}`;
      next.set(key, { ...frame, lostData, time, chance: (next.get(key)?.chance ?? 0) + frame.chance * ending.chance });
    }
  }
  return next;
}

function historiesOf(starts: readonly Start[], station: Sender, counters: readonly Counter[]): History[] | undefined {
  const histories: History[] = [];
  let held: Held = new Map(starts.map((frame, start) => [`${start}`, { ...frame, start, lostData: 0 }]));
  let [slotsCdf, meanSlots, values]: [Float64Array, number, number] = [Float64Array.of(1), 0, 0];
  for (let failures = 0; failures !== station.maxAttempts && chanceOf([...held.values()]) > NEGLIGIBLE; failures++) {
    const { window, mean } = counters[Math.min(failures, counters.length - 1)];
    meanSlots += mean;
    if (!station.backoff) slotsCdf = withCounter(slotsCdf, window);
    values += slotsCdf.length;
    if (values > MOST_VALUES || failures > MOST_ATTEMPTS || histories.length > MOST_HISTORIES) return undefined;
    for (const frame of held.values()) {
      for (const { chance, time } of attemptAfter(frame.attempts, frame.lostData).answered)
        histories.push({ chance: frame.chance * chance, fixedTime: frame.time + time, meanSlots, slotsCdf });
    }
    held = afterFailure(held, station);
  }
  return histories.filter(({ chance }) => chance > 0);
}

/** The delay at a saturated station that has the medium to itself, and makes all its attempts alike. */
export function loneDelay(scenario: DcfScenario, station: Contender, drop: number): DelayLaw | undefined {
  const { clear, dataLoss } = station;
  const times = endingTimes(scenario, station);
  const attempt: Attempt = {
    unopened: [{ chance: 1 - clear, time: times.unopened }],
    lost: [{ chance: clear * dataLoss, time: times.lost }],
    answered: [{ chance: clear * (1 - dataLoss), time: times.answered }],
  };
  const starts = [
    { chance: 1 - drop, time: 0, attempts: [attempt] },
    { chance: drop, time: times.afterDrop, attempts: [attempt] },
  ];
  return delayLaw(starts, station, countersOf(station, 1 - chanceOf(attempt.answered)));
}

/** The time until an answer, among the frames that get one. Undefined if they need too many attempts. */
export function delayLaw(
  starts: readonly Start[],
  station: Sender,
  counters: readonly Counter[],
): DelayLaw | undefined {
  const histories = historiesOf(starts, station, counters);
  if (!histories?.length) return undefined;
  const answered = chanceOf(histories);
  const { slot } = station.timing;
  const meanOf = (of: (history: History) => number): number =>
    total(histories.map((each) => each.chance * of(each))) / answered;
  const mean = meanOf(({ fixedTime, meanSlots }) => fixedTime + slot * meanSlots);
  if (station.backoff) return { mean };
  const cdf = (delay: number): number =>
    meanOf(({ fixedTime, slotsCdf }) =>
      delay < fixedTime ? 0 : (slotsCdf[Math.floor((delay - fixedTime) / slot)] ?? 1),
    );
  const longest = histories.reduce((most, each) => Math.max(most, each.fixedTime + slot * each.slotsCdf.length), 0);
  return {
    mean,
    quantile(level) {
      let [low, high] = [0, longest];
      while (high - low > Number.EPSILON * high) {
        const middle = (low + high) / 2;
        if (cdf(middle) >= level - ROUNDING) high = middle;
        else low = middle;
      }
      return high;
    },
  };
}
