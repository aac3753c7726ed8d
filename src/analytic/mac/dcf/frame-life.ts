import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { type Retries, retriesOf, windowsOf } from "./backoff.js";
import { silence } from "./contention.js";
import { type Countdown, countdownAhead, countdownBehind, weightedSum } from "./countdown.js";
import { total } from "./vectors.js";

/** The other stations, as one station of the standard MAC meets them. */
export interface Contention {
  readonly stations: number;
  /** γ: a station's chance to transmit at the end of an idle slot. */
  readonly gamma: number;
  /** The chance that such an attempt survives the others. */
  readonly survival: number;
  /** The chance that an attempt survives exactly one other. */
  readonly pairSurvival: number;
}

/** One frame of the standard MAC, from its first backoff to its delivery or drop. */
export interface FrameLife {
  /** The countdown at each stage. */
  readonly countdowns: readonly Countdown[];
  readonly retries: Retries;
  /** The mean number of attempts. */
  readonly attempts: number;
  /** The sum of all its countdowns. */
  readonly perFrame: Countdown;
}

/** The countdown after a failure, averaged over its causes: a collision, another's capture, and a frame error. */
function countdownAfterFailure(scenario: DcfScenario, contention: Contention, window: number): Countdown {
  const { errorRate, eifsAfterCollision } = scenario;
  const { slot, difs, eifs, timeout, propagation } = scenario.timing;
  const { stations, gamma, survival } = contention;
  const afterTimeout = (bystanderWait: number, tie: number, senders: number): Countdown => {
    const lag = (timeout + propagation + difs - bystanderWait) / slot;
    return lag > 0
      ? countdownBehind(window, lag, tie, silence(gamma, stations - senders))
      : countdownAhead(window, -lag, tie);
  };
  // Each capture has at least one loser, who hears the winner's ACK and resumes with everyone else.
  const lostToCapture = Math.min(survival - silence(gamma, stations - 1), 1 - survival);
  const collided = 1 - survival - lostToCapture;
  const failure = 1 - survival * (1 - errorRate) || 1;
  return weightedSum([
    [collided / failure, afterTimeout(eifsAfterCollision ? eifs : difs, 1 / window, 2)],
    [lostToCapture / failure, countdownAhead(window, 0, 1 / scenario.window)],
    [(survival * errorRate) / failure, afterTimeout(eifs, 0, 1)],
  ]);
}

export function frameLife(scenario: DcfScenario, contention: Contention): FrameLife {
  const { errorRate, maxAttempts, window } = scenario;
  const { survival, pairSurvival } = contention;
  const successOf = ({ early, earlyCollision }: Countdown): number =>
    (1 - errorRate) * ((1 - early) * survival + early - earlyCollision * (1 - pairSurvival));
  const afterDelivery = countdownAhead(window, 0, 0);
  const [afterDrop, ...later] = windowsOf(scenario).map((size) => countdownAfterFailure(scenario, contention, size));

  // The first countdown depends on the fate of the frame before, so the chance d of a drop solves
  // d = ((1 − d)·failsAfterDelivery + d·failsAfterDrop)·retriesFail.
  const retriesFail = later.length > 0 ? retriesOf(later.map(successOf), maxAttempts && maxAttempts - 1).drop : 1;
  const [failsAfterDelivery, failsAfterDrop] = [1 - successOf(afterDelivery), 1 - successOf(afterDrop)];
  const drop = (retriesFail * failsAfterDelivery) / (1 - retriesFail * (failsAfterDrop - failsAfterDelivery));
  const first = weightedSum([
    [1 - drop, afterDelivery],
    [drop, afterDrop],
  ]);

  const countdowns = [first, ...later];
  const retries = retriesOf(countdowns.map(successOf), maxAttempts);
  const perFrame = weightedSum(countdowns.map((countdown, stage) => [retries.attempts[stage], countdown]));
  return { countdowns, retries, attempts: total(retries.attempts), perFrame };
}
