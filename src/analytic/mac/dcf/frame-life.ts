import { total } from "../../numerics/vectors.js";
import { type Counter, type Odds, type Retries, retriesOf } from "./backoff.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import { type Countdown, countdownAhead, countdownBehind, weightedSum } from "./countdown.js";
import type { Interference, Prospects } from "./interference.js";
import { countersOf } from "./rules/chain.js";

/** One frame of the standard MAC, from its first backoff to its delivery or drop. */
export interface FrameLife {
  /** The counter and the countdown at each stage. */
  readonly counters: readonly Counter[];
  readonly countdowns: readonly Countdown[];
  readonly odds: Odds;
  readonly retries: Retries;
  /** The mean number of attempts. */
  readonly attempts: number;
  /** The sum of all its countdowns. */
  readonly perFrame: Countdown;
}

/** One way in which an attempt can fail. */
interface Loss {
  chance: number;
  /** By how long the sender resumes after the bystanders. */
  readonly lag: number;
  /** Whether a rival of the same exchange resumes at the same instant. */
  readonly inStep: boolean;
}

/** The losses that the sender learns of by a timeout. */
function timeouts({ contenders }: ContentionDomain, contender: Contender, interference: Interference): Loss[] {
  const { ways, timing, extraWait } = contender;
  const { alone, captured, lostToCapture, rivals, byWay } = interference;
  const senderWait = timing.timeout + timing.propagation + timing.aifs;
  const lagAfter = (end: number, resume: number): number => end + senderWait - resume;
  const collided = Math.max(0, 1 - alone - captured - lostToCapture);

  // Most pairs of ways have the same lag, and need only one countdown.
  const losses: Loss[] = [];
  const add = (chance: number, lag: number, inStep = false): void => {
    const like = losses.find((loss) => loss.lag === lag && loss.inStep === inStep);
    if (like) like.chance += chance;
    else if (chance > 0) losses.push({ chance, lag, inStep });
  };
  ways.forEach(({ share, times, clear, dataClear, errorLoss }, way) => {
    const openingEnd = times.opening + timing.propagation;
    for (const rival of contenders) {
      for (const other of rival.ways) {
        // The timeout runs out while a longer frame is still on the air. After that the sender waits just AIFS.
        const excess = Math.min(Math.max(0, other.times.opening - times.opening), senderWait - timing.aifs);
        const inStep = other.times.opening === times.opening && rival.extraWait === extraWait;
        const chance = share * collided * rivals[rival.index] * other.share;
        add(chance, lagAfter(openingEnd, times.collision) - excess, inStep);
      }
    }
    const survival = share * byWay[way].survival;
    add(share * alone * (1 - clear), lagAfter(openingEnd, times.fadedOpening));
    add(survival * (1 - dataClear), lagAfter(times.dataEnd, times.fadedData));
    add(survival * dataClear * errorLoss, lagAfter(times.dataEnd, times.error));
  });
  return losses;
}

/** The countdown after a failure, averaged over its causes. */
function afterFailure(
  domain: ContentionDomain,
  contender: Contender,
  interference: Interference,
  first: Counter,
): (counter: Counter) => Countdown {
  const losses = timeouts(domain, contender, interference);
  const failure = total(losses.map(({ chance }) => chance)) + interference.lostToCapture || 1;
  const stations = total(domain.contenders.map((each) => each.stations));
  const least = Number(domain.scenario.edca);
  const after = ({ lag, inStep }: Loss, counter: Counter): Countdown => {
    const [slots, tie] = [lag / contender.timing.slot, inStep ? 1 / counter.window : 0];
    if (slots < 1) return countdownAhead({ ...counter, least }, -slots, tie);
    const bystanders = stations - (inStep ? 2 : 1);
    const idle = bystanders > 0 ? interference.alone ** (bystanders / (stations - 1)) : 1;
    // A station with a long AIFS often finds the medium taken before its timeout would have mattered.
    return weightedSum([
      [interference.share, countdownBehind({ ...counter, least }, slots, tie, idle)],
      [1 - interference.share, countdownAhead({ ...counter, least }, 0, tie)],
    ]);
  };
  // The loser of a capture hears the winner's ACK, and resumes with everyone else.
  return (counter) =>
    weightedSum([
      ...losses.map((loss): [number, Countdown] => [loss.chance / failure, after(loss, counter)]),
      [interference.lostToCapture / failure, countdownAhead({ ...counter, least }, 0, 1 / first.window)],
    ]);
}

/** Of so many attempts with this countdown, those whose opening frame is received. */
export function survivorsOf(
  attempts: number,
  { early, earlyCollision }: Countdown,
  { survival, earlySurvival, pairSurvival }: Prospects,
): number {
  return (attempts - early) * survival + (early - earlyCollision) * earlySurvival + earlyCollision * pairSurvival;
}

function lifeWith(
  counters: readonly Counter[],
  domain: ContentionDomain,
  contender: Contender,
  interference: Interference,
): FrameLife {
  const { scenario } = domain;
  const { dataLoss } = contender;
  const afterDelivery = countdownAhead({ ...counters[0], least: Number(scenario.edca) }, 0, 0);
  const [afterDrop, ...later] = counters.map(afterFailure(domain, contender, interference, counters[0]));
  const oddsOf = (first: Countdown): Odds => ({
    openings: [first, ...later].map((countdown) => Math.min(1, survivorsOf(1, countdown, interference))),
    dataLoss,
  });

  // The first countdown depends on the fate of the frame before, so the chance d of a drop solves
  // d = (1 − d)·dropAfterDelivery + d·dropAfterDrop.
  const [dropAfterDelivery, dropAfterDrop] = [afterDelivery, afterDrop].map(
    (first) => retriesOf(oddsOf(first), contender).drop,
  );
  const drop = dropAfterDelivery / (1 - dropAfterDrop + dropAfterDelivery || 1);
  const first = weightedSum([
    [1 - drop, afterDelivery],
    [drop, afterDrop],
  ]);

  const [countdowns, odds] = [[first, ...later], oddsOf(first)];
  const retries = retriesOf(odds, contender);
  const perFrame = weightedSum(countdowns.map((countdown, stage) => [retries.attempts[stage], countdown]));
  return { counters, countdowns, odds, retries, attempts: total(retries.attempts), perFrame };
}

export function frameLife(domain: ContentionDomain, contender: Contender, interference: Interference): FrameLife {
  const lifeAt = (failure: number): FrameLife =>
    lifeWith(countersOf(contender, failure), domain, contender, interference);
  const life = lifeAt(1 - interference.survival * (1 - contender.dataLoss));
  // Early attempts fail less often, which changes the counters of a typed rule a little.
  return contender.backoff ? lifeAt(1 - life.retries.delivery / life.attempts) : life;
}
