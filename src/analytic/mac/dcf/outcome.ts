import type { Transform } from "../../numerics/laplace.js";
import { total } from "../../numerics/vectors.js";
import type { Contender } from "./contention-domain.js";
import type { Performance } from "./performance.js";
import { overWays } from "./ways.js";

/** What the model says of one contender. A part that it cannot give is absent. */
export interface Share extends Pick<Performance, "deliveryRate" | "failure"> {
  readonly contender: Contender;
  readonly attemptRate: number;
  /** Frames that arrive per microsecond. */
  readonly frameRate: number;
  /** Data PPDUs that are sent per microsecond. */
  readonly dataAttemptRate?: number;
  /** The mean air time of a delivered payload, if it is not that of the contender's `timing`. */
  readonly payload?: number;
  readonly drop?: number;
  readonly delay?: number;
  readonly delayTransform?: Transform;
}

/** The metrics of some contenders together. Times are in microseconds. */
export interface Outcome {
  readonly throughput: number;
  readonly throughputMbps: number;
  readonly meanRate: number;
  readonly failure: number;
  readonly drop?: number;
  readonly delay?: number;
  readonly delayTransform?: Transform;
  readonly fairness?: number;
}

/** A lower throughput is what the floors on vanishing chances leave of none. */
const NO_THROUGHPUT = 1e-150;

export function outcomeOf(shares: readonly Share[]): Outcome {
  const sum = (of: (share: Share) => number): number => total(shares.map(of));
  const mean = (name: "failure" | "drop" | "delay", weight: (share: Share) => number): number | undefined => {
    if (shares.length === 1) return shares[0][name];
    if (shares.some((share) => share[name] === undefined) || sum(weight) === 0) return undefined;
    return sum((share) => (weight(share) > 0 ? weight(share) * (share[name] as number) : 0)) / sum(weight);
  };
  const airTime = ({ deliveryRate, contender, payload }: Share): number =>
    deliveryRate * (payload ?? contender.timing.payload);
  const bitRate = ({ deliveryRate, contender }: Share): number =>
    deliveryRate * contender.timing.payload * contender.dataRate;
  const rateOf = ({ contender: { ways, modes } }: Share): number => overWays(ways, (_, mode) => modes[mode].dataRate);
  const sent = ({ dataAttemptRate, attemptRate }: Share): number => dataAttemptRate ?? attemptRate;
  const meanRate = sum((share) => sent(share) * rateOf(share)) / sum(sent) || rateOf(shares[0]);
  const failure = Math.max(0, mean("failure", ({ attemptRate }) => attemptRate) ?? 1);
  const drop = mean("drop", ({ frameRate }) => frameRate);
  if (sum(airTime) < NO_THROUGHPUT) return { throughput: 0, throughputMbps: 0, meanRate, failure, drop };

  const squares = sum((share) => (bitRate(share) / sum(bitRate)) ** 2 / share.contender.stations);
  return {
    throughput: sum(airTime),
    throughputMbps: sum(bitRate),
    meanRate,
    failure,
    drop,
    delay: mean("delay", ({ deliveryRate }) => deliveryRate),
    delayTransform: mixtureOf(shares),
    fairness: shares.length === 1 ? 1 : 1 / (squares * sum(({ contender }) => contender.stations)),
  };
}

function mixtureOf(shares: readonly Share[]): Transform | undefined {
  const delivered = total(shares.map(({ deliveryRate }) => deliveryRate));
  const parts = shares.filter(({ deliveryRate }) => deliveryRate > 0);
  if (parts.some(({ delayTransform }) => !delayTransform)) return undefined;
  return (s) =>
    parts
      .map(({ deliveryRate, delayTransform }) => (delayTransform as Transform)(s).scaled(deliveryRate / delivered))
      .reduce((sum, part) => sum.plus(part));
}
