import { total } from "../../../numerics/vectors.js";
import { NoFormula } from "../../../prediction.js";
import type { Counter, RetryLimits } from "../backoff.js";
import { type Attempt, attemptAfter, chanceOf } from "../lone-station.js";

// A round is the attempts of a lone station from its first backoff stage up to an answer or a drop.

/** Rounds whose attempts, after 0, 1, 2, … losses of the data, are these. The last repeats. */
export interface Round<A extends Attempt> {
  readonly attempts: readonly A[];
  /** How many begin after an answer, and after a drop. */
  readonly afterAnswer: number;
  readonly afterDrop: number;
}

/** The mean counts from one answer up to and including the next. */
export interface Cycle<A extends Attempt> {
  readonly rounds: readonly Round<A>[];
  readonly attempts: ReadonlyMap<A, number>;
  readonly slots: number;
}

/** The mean counts of one round. */
interface Course {
  /** Its attempts, and the chance that it is dropped, by the losses of data so far. */
  readonly made: number[];
  readonly dropped: number[];
  slots: number;
}

const NEGLIGIBLE = 1e-17;
/** Keeps the counts finite when nothing is ever answered. */
const LEAST_CHANCE = 1e-60;
/** Of all the rounds of a cycle together. */
const MOST_STEPS = 1e7;

/** Follows one round. Without `maxAttempts` the last stage repeats, and its attempts are a geometric series. */
function courseOf(
  attempts: readonly Attempt[],
  { maxAttempts, maxDataAttempts }: RetryLimits,
  counters: readonly Counter[],
  step: () => void,
): Course {
  const odds = attempts.map(({ unopened, lost, answered }) => [unopened, lost, answered].map(chanceOf));
  const last = attempts.length - 1;
  const course: Course = { made: odds.map(() => 0), dropped: odds.map(() => 0), slots: 0 };
  let held = [1];
  for (let stage = 0; total(held) > NEGLIGIBLE * total(course.dropped); stage++) {
    const repeats = maxAttempts === null && stage === counters.length - 1;
    const next: number[] = [];
    const hold = (lostData: number, chance: number): void => {
      const into = repeats ? held : next;
      if (stage + 1 === maxAttempts || lostData === maxDataAttempts) course.dropped[Math.min(lostData, last)] += chance;
      else if (chance > LEAST_CHANCE ** 2 || lostData < into.length) into[lostData] = (into[lostData] ?? 0) + chance;
    };
    for (let lostData = 0; lostData < held.length; lostData++) {
      step();
      const [unopened, lost, answered] = attemptAfter(odds, lostData);
      const counted = lostData < last || maxDataAttempts !== null;
      const made = (held[lostData] ?? 0) / (repeats ? Math.max(answered + (counted ? lost : 0), LEAST_CHANCE) : 1);
      course.made[Math.min(lostData, last)] += made;
      course.slots += made * attemptAfter(counters, stage).mean;
      if (!repeats) hold(lostData, made * (unopened + (counted ? 0 : lost)));
      if (counted) hold(lostData + 1, made * lost);
    }
    held = Array.from(next, (chance) => chance ?? 0);
  }
  return course;
}

/** A drop does not end a run of lost data, so the next round takes up the run where it stands. */
export function cycleOf<A extends Attempt>(
  runs: readonly { readonly share: number; readonly attempts: readonly A[] }[],
  limits: RetryLimits,
  counters: readonly Counter[],
): Cycle<A> {
  const [rounds, counts] = [[] as Round<A>[], new Map<A, number>()];
  let [slots, steps] = [0, 0];
  const step = (): void => {
    if (++steps > MOST_STEPS) throw new NoFormula("frames here need too many attempts to follow");
  };
  for (const run of runs) {
    const entries = run.attempts.map((_, place) => (place === 0 ? run.share : 0));
    for (const [place, entered] of entries.entries()) {
      if (entered === 0) continue;
      const attempts = run.attempts.slice(place);
      const { made, dropped, slots: ownSlots } = courseOf(attempts, limits, counters, step);
      const answered = total(made.map((each, lost) => each * chanceOf(attempts[lost].answered)));
      const count = entered / Math.max(answered + total(dropped.slice(1)), LEAST_CHANCE);
      for (const [lost, attempt] of attempts.entries()) {
        counts.set(attempt, (counts.get(attempt) ?? 0) + count * made[lost]);
        if (lost > 0) entries[place + lost] += count * dropped[lost];
      }
      slots += count * ownSlots;
      const [afterAnswer, afterDrop] = place === 0 ? [entered, 0] : [0, entered];
      rounds.push({ attempts, afterAnswer, afterDrop: afterDrop + count * dropped[0] });
    }
  }
  return { rounds, attempts: counts, slots };
}
