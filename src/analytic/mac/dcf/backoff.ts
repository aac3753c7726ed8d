import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { total } from "./vectors.js";

/** The attempts of one frame, by backoff stage. */
export interface Retries {
  /** The mean number of attempts at each stage. */
  readonly attempts: readonly number[];
  /** The same, among the frames that are delivered. */
  readonly attemptsIfDelivered: readonly number[];
  /** The chance that the frame is dropped. */
  readonly drop: number;
  /** 1 − `drop`, with its own relative accuracy. */
  readonly delivery: number;
}

/** Keeps the number of attempts finite when no frame ever succeeds. */
const LEAST_SUCCESS = 1e-200;
/** Below this chance of any success, a series replaces a difference that would cancel. */
const RARE_SUCCESS = 1e-8;
/** Later attempts are left out of the variance of the service time. */
const MOST_ATTEMPTS = 1000;

/** The window of each stage. The last one repeats, and it is never the first, so that it always follows a failure. */
export function windowsOf({ window, stages, maxAttempts }: DcfScenario): number[] {
  const length = Math.min(Math.max(stages, 1) + 1, maxAttempts ?? Infinity);
  return Array.from({ length }, (_, stage) => window * 2 ** Math.min(stage, stages));
}

/**
 * Follows a frame through the backoff stages, given the chance that an attempt succeeds at each. It reaches a stage
 * when all earlier attempts fail, and it stays at the last one until it succeeds or runs out of attempts.
 */
export function retriesOf(successes: readonly number[], maxAttempts: number | null): Retries {
  const last = successes.length - 1;
  const repeats = (maxAttempts ?? Infinity) - last;
  const logFailures = successes.map((success) => Math.log1p(-Math.max(success, LEAST_SUCCESS)));
  const reached = logFailures.map((_, stage) => Math.exp(total(logFailures.slice(0, stage))));
  const logDropFrom = logFailures.map(
    (_, stage) => total(logFailures.slice(stage, last)) + repeats * logFailures[last],
  );
  const deliveryFrom = logDropFrom.map((logDrop) => -Math.expm1(logDrop));

  // At the last stage the attempts are a truncated geometric series. Dropped frames spend all `repeats` of them.
  const success = Math.max(successes[last], LEAST_SUCCESS);
  const atLast = deliveryFrom[last] / success;
  const ofDropped = repeats === Infinity ? 0 : repeats * Math.exp(logDropFrom[last]);
  const ofDelivered = success * repeats < RARE_SUCCESS ? (success * repeats * (repeats + 1)) / 2 : atLast - ofDropped;
  return {
    attempts: reached.map((chance, stage) => chance * (stage === last ? atLast : 1)),
    attemptsIfDelivered: reached.map(
      (chance, stage) => (chance * (stage === last ? ofDelivered : deliveryFrom[stage])) / deliveryFrom[0],
    ),
    drop: Math.exp(logDropFrom[0]),
    delivery: deliveryFrom[0],
  };
}

/** Variance over squared mean of the slots that a frame takes, when each attempt fails with chance `failure`. */
export function serviceVariability({ window, stages, maxAttempts }: DcfScenario, failure: number): number {
  let [mean, square] = [0, 0];
  for (let attempt = Math.min(maxAttempts ?? Infinity, MOST_ATTEMPTS) - 1; attempt >= 0; attempt--) {
    const size = window * 2 ** Math.min(attempt, stages);
    square = ((size + 1) * (2 * size + 1)) / 6 + failure * ((size + 1) * mean + square);
    mean = (size + 1) / 2 + failure * mean;
  }
  return square / (mean * mean) - 1;
}
