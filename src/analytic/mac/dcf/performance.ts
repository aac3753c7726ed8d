import type { AccessDelay } from "./access-delay.js";

/** What some like stations do in a steady state. Times are in microseconds. */
export interface Performance {
  /** Frames that they deliver per microsecond, all together. */
  readonly deliveryRate: number;
  /** The share of attempts that fail. */
  readonly failure: number;
  /** The share of frames that are dropped. */
  readonly drop: number;
  /** The mean time from a frame's arrival to its ACK, for delivered frames. */
  readonly delay: number;
  /** The mean number of senders from its own collision that an early retry meets. The standard model allows one. */
  readonly earlyRivals: number;
}

/** The same for frames from the head of their queue on, which is all of their life at a saturated station. */
export interface Service extends Performance {
  /** Frames that leave the stations, delivered or dropped, per microsecond. */
  readonly departureRate: number;
  readonly attemptRate: number;
  /** The mean time that a frame spends at the head, whatever its fate. */
  readonly serviceTime: number;
}

/** At each backoff stage: the mean number of a frame's attempts, and of the idle slots before each. */
export interface Backoffs {
  readonly attempts: readonly number[];
  readonly idleSlots: readonly number[];
}

/** What a MAC's model makes of one contender, given the attempt rates of all. */
export interface Response extends Backoffs {
  /** The attempt rate that its stations would have if they always held a frame. */
  readonly impliedRate: number;
  /** For each of its ways, the chance that the opening frame is received. */
  readonly opened: readonly number[];
  service(): Service;
  accessDelay(): AccessDelay;
}
