import { Complex } from "../../numerics/complex.js";
import type { Transform } from "../../numerics/laplace.js";
import { total } from "../../numerics/vectors.js";
import { attemptsOf, type Odds, type RetryLimits } from "./backoff.js";

/** The countdown at one backoff stage. */
interface Stage {
  readonly window: number;
  /** The chance that it ends before any other station can send. */
  readonly early: number;
  /** Otherwise, the mean number of slots in which others can. */
  readonly openSlots: number;
}

/** What the time from the head of the queue to the ACK is made of. */
export interface AccessDelay {
  readonly odds: Odds;
  readonly stages: readonly Stage[];
  readonly slot: number;
  /** The mean time for which others hold a countdown up at each open slot. */
  readonly busyTime: number;
  /** The length of the busy period in which a random instant of that time lies. */
  readonly busyLength: number;
  /** The chance that a busy period is followed by another before any idle slot. */
  readonly repeat: number;
  /** The lengths of the frame's own attempts. */
  readonly failure: number;
  readonly success: number;
}

/** Frames that need more attempts than all but this share are left out. */
const NEGLIGIBLE = 1e-4;

/**
 * The Laplace transform of a delivered frame's access delay. A frame that succeeds at attempt j has counted j uniform
 * backoffs, and each slot of them is followed by others' busy periods with a fixed chance. Undefined if frames need
 * too many attempts to follow.
 */
export function accessDelayTransform(delay: AccessDelay, limits: RetryLimits): Transform | undefined {
  const { odds, stages, slot, busyTime, busyLength, failure, success } = delay;
  const { delivered, unfinished } = attemptsOf(odds, limits, (left, drop) => left <= NEGLIGIBLE * (1 - left - drop));
  const delivery = total(delivered);
  if (!(unfinished < 2 * NEGLIGIBLE * delivery)) return undefined;
  // A station with a long AIFS can meet more than one busy period for each slot.
  const repeat = busyTime > 0 ? Math.max(delay.repeat, 1 - busyLength / busyTime) : 0;
  const busy = busyTime > 0 ? (busyTime * (1 - repeat)) / busyLength : 0;
  const reached = stages.slice(0, delivered.length);

  return (s) => {
    const lasting = (time: number): Complex => s.scaled(-time).exp();
    const period = lasting(busyLength);
    const burst = period.scaled(1 - repeat).over(period.scaled(-repeat, 1));
    const oneSlot = lasting(slot).times(burst.scaled(busy, 1 - busy));
    const [ownSuccess, ownFailure] = [lasting(success), lasting(failure)];
    const attempts = reached.map(({ window, early, openSlots }, stage) => {
      // The open slots are uniform. What timeouts add to them counts as a fixed time.
      const values = Math.max(1, Math.min(window, Math.floor(2 * openSlots + 1)));
      const uniform = oneSlot.power(values).scaled(-1, 1).over(oneSlot.scaled(-values, values));
      const countdown = uniform.times(lasting((openSlots - (values - 1) / 2) * (slot + busyTime)));
      return countdown.scaled(1 - early, early).times(stage === 0 ? ownSuccess : ownFailure);
    });
    let [sum, soFar] = [new Complex(0), new Complex(1)];
    delivered.forEach((chance, attempt) => {
      soFar = soFar.times(attempts[Math.min(attempt, attempts.length - 1)]);
      sum = sum.plus(soFar.scaled(chance / delivery));
    });
    return sum;
  };
}
