import type { DcfScenario } from "../../model/scenario.js";

/** What a saturated network does, by one of the models. Times are in microseconds. */
export interface Saturated {
  /** Frames that leave a station, delivered or dropped, per microsecond in the whole network. */
  readonly departureRate: number;
  readonly deliveryRate: number;
  readonly failure: number;
  readonly drop: number;
  /** From the head of the queue to the ACK, for delivered frames. */
  readonly delay: number;
  /** Above 1, the network is too crowded for the model. */
  readonly strain: number;
}

/** How one frame climbs the backoff stages. */
export interface Climb {
  /** Mean attempts at each stage. */
  readonly visits: readonly number[];
  /** The same, among frames that are delivered. */
  readonly deliveredVisits: readonly number[];
  readonly drop: number;
  readonly delivered: number;
}

/** Keeps the number of attempts finite when no frame ever succeeds. */
const LEAST_SUCCESS = 1e-200;

/** The window of each stage. The last one repeats, and it is never the first, so that it always follows a failure. */
export function windowsOf({ window, stages, maxAttempts }: DcfScenario): number[] {
  const length = Math.min(Math.max(stages, 1) + 1, maxAttempts ?? Infinity);
  return Array.from({ length }, (_, stage) => window * 2 ** Math.min(stage, stages));
}

/** `successes` holds the chance that an attempt succeeds at each stage. */
export function climb(successes: readonly number[], maxAttempts: number | null): Climb {
  const last = successes.length - 1;
  const repeats = (maxAttempts ?? Infinity) - last;
  const logFailures = successes.map((success) => Math.log1p(-Math.max(success, LEAST_SUCCESS)));
  const logLost = logFailures.map((_, stage) => total(logFailures.slice(stage, last)) + repeats * logFailures[last]);
  const reach = logFailures.map((_, stage) => Math.exp(total(logFailures.slice(0, stage))));
  const success = Math.max(successes[last], LEAST_SUCCESS);
  const tries = -Math.expm1(logLost[last]) / success;
  const wasted = repeats === Infinity ? 0 : repeats * Math.exp(logLost[last]);
  const usefulTries = success * repeats < 1e-8 ? (success * repeats * (repeats + 1)) / 2 : tries - wasted;
  const delivered = -Math.expm1(logLost[0]);
  return {
    visits: reach.map((chance, stage) => chance * (stage === last ? tries : 1)),
    deliveredVisits: reach.map(
      (chance, i) => (chance * (i === last ? usefulTries : -Math.expm1(logLost[i]))) / delivered,
    ),
    drop: Math.exp(logLost[0]),
    delivered,
  };
}

/** Variance over squared mean of the slots that a frame takes, when each attempt fails with chance `failure`. */
export function serviceVariability({ window, stages, maxAttempts }: DcfScenario, failure: number): number {
  let [mean, square] = [0, 0];
  for (let attempt = Math.min(maxAttempts ?? Infinity, 1000) - 1; attempt >= 0; attempt--) {
    const size = window * 2 ** Math.min(attempt, stages);
    square = ((size + 1) * (2 * size + 1)) / 6 + failure * ((size + 1) * mean + square);
    mean = (size + 1) / 2 + failure * mean;
  }
  return square / (mean * mean) - 1;
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return total(a.map((value, index) => value * b[index]));
}
