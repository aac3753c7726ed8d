import { total } from "./vectors.js";

/**
 * One backoff of the standard MAC, on the clock of the bystanders: the stations that did not send in the last busy
 * period. An attempt is early if it starts before they have counted a slot, so that none of them can collide with it.
 */
export interface Countdown {
  /** The mean number of idle slots that the bystanders count meanwhile. */
  readonly idleSlots: number;
  /** The chance that the attempt is early. */
  readonly early: number;
  /** The chance that it is early and collides with another sender of the last busy period. */
  readonly earlyCollision: number;
  /** The mean number of slots by which an early attempt cuts the bystanders' wait short. */
  readonly slotsSaved: number;
  /** The mean number of idle slots in which both this station and the one it collided with wait for a timeout. */
  readonly jointTimeoutSlots: number;
}

/** The sum of several countdowns, each with a weight. */
export function weightedSum(parts: readonly [number, Countdown][]): Countdown {
  const sum = (field: keyof Countdown): number => total(parts.map(([weight, part]) => weight * part[field]));
  return {
    idleSlots: sum("idleSlots"),
    early: sum("early"),
    earlyCollision: sum("earlyCollision"),
    slotsSaved: sum("slotsSaved"),
    jointTimeoutSlots: sum("jointTimeoutSlots"),
  };
}

/**
 * A countdown that starts `lead` slots before the bystanders resume, so that the counters 0 to ⌊lead⌋ are early.
 * `tie` is the chance that another sender of the last busy period picks the same instant.
 */
export function countdownAhead(window: number, lead: number, tie: number): Countdown {
  const earlyCounters = Math.min(window, Math.floor(lead) + 1);
  const slotsSaved = (earlyCounters * (lead - (earlyCounters - 1) / 2)) / window;
  return {
    idleSlots: (window - 1) / 2 - lead + slotsSaved,
    early: earlyCounters / window,
    earlyCollision: (tie * earlyCounters) / window,
    slotsSaved,
    jointTimeoutSlots: 0,
  };
}

/**
 * A countdown that starts `lag` slots after the bystanders resume, each of which stays idle with chance `idle`.
 * A transmission ends the lag, since everyone resumes together after it, and a counter of 0 is then early.
 */
export function countdownBehind(window: number, lag: number, tie: number, idle: number): Countdown {
  const interrupted = 1 - idle ** lag;
  const slotsMissed = idle < 1 ? interrupted / (1 - idle) : lag;
  const early = interrupted / window;
  return {
    idleSlots: (window - 1) / 2 + slotsMissed,
    early,
    earlyCollision: tie * early,
    slotsSaved: 0,
    jointTimeoutSlots: tie > 0 ? slotsMissed : 0,
  };
}
