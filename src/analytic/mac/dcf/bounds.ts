import { sendsOneWay } from "../../../model/dcf/scenario.js";
import { total } from "../../numerics/vectors.js";
import { type Quality, roughGuide, within } from "../../prediction.js";
import type { ContentionDomain } from "./contention-domain.js";
import { doubtsOfModes } from "./crowd/doubts.js";
import { type Bounded, type ErrorTable, FIXED_POINT_ERRORS, QUEUE_ERRORS, RULE_ERRORS } from "./error-table.js";
import type { Solution } from "./network.js";
import type { Outcome, Share } from "./outcome.js";
import { isHeavy } from "./queued-delay.js";
import { countersOf } from "./rules/chain.js";
import { whyUnsurveyed } from "./surveyed.js";

export const LEVELS = { p50: 0.5, p90: 0.9, p99: 0.99 };

type Quantile = (level: number) => number;

/** Some of a network's stations, and what the formulas say of them. */
export interface Subject {
  readonly domain: ContentionDomain;
  readonly solution: Solution;
  readonly shares: readonly Share[];
  readonly outcome: Outcome;
  /** Of the delay. Only its percentiles need it. */
  readonly quantile?: Quantile;
}

/** A measure of what makes one value less certain than others of its regime, and the same in words. */
type Sensitivity = readonly [size: number, why: string];

const STRAINED = "the windows are small, or the network is crowded, for a model of independent stations";
const STARVED = "a long AIFS seldom ends among stations with small windows, and the model of that is coarse";
const PART_TIME = "stations with a Poisson load are modelled only by their mean rate";
const RARE_DROPS = "a drop takes several failures in a row, and their errors multiply";
const FEW_EXCHANGES = "this delay is only a few exchanges long, and one more or less changes it much";
const COLLISIONS = "below saturation, the chance of a collision can be off by a factor of 2";
const RARE_LOSS = "where few frames are lost, their share can be off many times over";
const KNEE = "retries and backlog feed each other, and the delay can be off by a third, or more where the queues fill";
const STEEP = "a small error in the chance of so long a delay is a large one in its length";

/** A Poisson load has the bounds of a light one if no station holds a frame for this share of the time. */
const BELOW_KNEE_IF_IDLE = 0.6;
/** From this share of dropped frames on, the throughput is the capacity, and has all of its error. */
const FULL_QUEUES = 0.1;
/** The relative error of rare drops that collisions or full queues cause. */
const RARE_DROP_ERROR = 3;
/** The error in the chance to exceed a percentile by which its steepness is measured. */
const TAIL_STEP = 0.1;

/** How far a formula can be from the truth, by the empirical table of error-table.ts. */
export function qualityOf(metric: Bounded, subject: Subject): Quality {
  const quality = ofSingleFrames(metric, subject);
  if (quality.errorBound === undefined || subject.domain.contenders.every(sendsOneWay)) return quality;
  const doubts = doubtsOfModes(metric, subject.domain);
  const [, why] = doubts.reduce((worst, doubt) => (doubt[0] > worst[0] ? doubt : worst));
  return within(quality.errorBound + total(doubts.map(([size]) => size)), why);
}

function ofSingleFrames(metric: Bounded, subject: Subject): Quality {
  const { domain, solution } = subject;
  if (!solution.trust) return surveyedQuality(metric, subject);
  if (solution.trust.doubt) return roughGuide(solution.trust.doubt);
  // What counts is the window in which a rule's frames begin, whatever `window` it starts from.
  const contenders = solution.shares.map(({ contender, failure }) => {
    const [{ window, mean }] = countersOf(contender, failure);
    return { ...contender, window: Math.min(window, 2 * mean + 1) };
  });
  const quality = surveyedQuality(metric, { ...subject, domain: { ...domain, contenders } });
  const { errorBound } = quality;
  return errorBound ? { ...quality, errorBound: Math.max(errorBound, (RULE_ERRORS[metric] ?? 0) / 100) } : quality;
}

function surveyedQuality(metric: Bounded, subject: Subject): Quality {
  const { domain, solution, outcome } = subject;
  const unsurveyed = whyUnsurveyed(metric, domain, outcome, collisionShare(subject));
  if (unsurveyed) return roughGuide(unsurveyed);
  const { queues } = solution;
  if (!queues)
    return lookUp(FIXED_POINT_ERRORS, metric, fixedPointRegime(domain), fixedPointSensitivity(metric, subject));
  return lookUp(QUEUE_ERRORS, metric, queueRegime(domain, queues), queueSensitivity(metric, subject, queues));
}

function lookUp<R extends string>(table: ErrorTable<R>, metric: Bounded, regime: R, [size, why]: Sensitivity): Quality {
  const { [regime]: entry, weight } = table[metric];
  return within((entry + weight * size) / 100, regime === "strained" && entry > weight * size ? STRAINED : why);
}

/** Whether the stations are far from independent, as the model takes them to be. */
function isStrained({ scenario, contenders }: ContentionDomain): boolean {
  const { mac, stations, eifsAfterCollision, timing } = scenario;
  const [{ window, windows, backoff }] = contenders;
  // There the trust test alone decides.
  if (backoff && mac === "slotted") return false;
  // After a collision its senders count while the bystanders still wait out their EIFS.
  const headStart = mac === "standard" && eifsAfterCollision ? timing.eifs - timing.aifs - timing.timeout : 0;
  const fewDoublings = !backoff && (windows.at(-1) as number) < 8 * window;
  return window < 16 || fewDoublings || stations > 40 || headStart > (window * timing.slot) / 2;
}

function fixedPointRegime(domain: ContentionDomain): "usual" | "strained" | "priorities" {
  const { contenders } = domain;
  if (contenders.some(({ extraWait, arrivalRate }) => extraWait > 0 || arrivalRate !== null)) return "priorities";
  return contenders.length > 1 || isStrained(domain) ? "strained" : "usual";
}

type Queues = NonNullable<Solution["queues"]>;

function queueRegime(domain: ContentionDomain, { shown }: Queues): "light" | "knee" | "overloaded" | "strained" {
  if (isHeavy(shown, domain.scenario.stations)) return "overloaded";
  if (isStrained(domain)) return "strained";
  return shown.idle >= BELOW_KNEE_IF_IDLE ? "light" : "knee";
}

/** The share of the failures that collisions cause. The rest, from noise and frame errors, is known exactly. */
function collisionShare({ shares, outcome }: Subject): number {
  const attempts = total(shares.map(({ attemptRate }) => attemptRate));
  const ifAlone = total(
    shares.map(({ attemptRate, contender }) => attemptRate * contender.clear * (1 - contender.dataLoss)),
  );
  return Math.max(0, 1 - (1 - ifAlone / attempts) / outcome.failure) || 0;
}

/** By what share a percentile moves when the chance to exceed it is a little wrong. */
function tailShift(quantile: Quantile, level: number): number {
  const [below, at, above] = [1 + TAIL_STEP, 1, 1 - TAIL_STEP].map((factor) => quantile(1 - (1 - level) * factor));
  return Math.max(at / below, above / at) - 1;
}

function fixedPointSensitivity(metric: Bounded, subject: Subject): Sensitivity {
  const { domain, solution, shares, outcome } = subject;
  const { failure, drop = 0 } = outcome;
  const window = Math.min(...domain.contenders.map((each) => each.window));
  // What one group loses by a long AIFS the others gain, so the whole network's error is smaller.
  const ownWait = shares === solution.shares ? 0 : shares[0].contender.extraWait / window;
  const starved = (size: number, why: string): Sensitivity => [size + ownWait, ownWait > size ? STARVED : why];
  switch (metric) {
    case "throughput":
      return [ownWait, STARVED];
    case "failure":
      if (shares.some(({ contender }) => contender.arrivalRate !== null)) return [Infinity, PART_TIME];
      return [collisionShare(subject) / window, STRAINED];
    case "drop": {
      const failuresInARow = drop > 0 && drop < 1 ? Math.log(drop) / Math.log(failure) : 1;
      return [(failuresInARow * collisionShare(subject)) / Math.sqrt(domain.scenario.stations), RARE_DROPS];
    }
    case "delay":
      return starved(Math.sqrt(drop), STRAINED);
    default: {
      const [quantile, level] = [subject.quantile as Quantile, LEVELS[metric]];
      const exchange = Math.max(...domain.contenders.map(({ times }) => times.success));
      return starved(exchange / quantile(level) + (metric === "p50" ? tailShift(quantile, level) : 0), FEW_EXCHANGES);
    }
  }
}

function queueSensitivity(metric: Bounded, subject: Subject, { shown, nearby }: Queues): Sensitivity {
  const { stations } = subject.domain.scenario;
  const { drop, overflow, active, delay } = shown;
  // The model's capacity is a little off, which matters as much as a little more or less load would.
  const steepness = Math.max(...nearby.map((other) => Math.abs(other.delay / delay - 1)));
  switch (metric) {
    case "throughput":
      return [Math.min(drop, FULL_QUEUES), STRAINED];
    case "failure":
      return [collisionShare(subject) * (1 - active / stations), COLLISIONS];
    case "drop": {
      // What 1% in the throughput comes to, unless the drops are mostly those of frame errors, which are known well.
      const ofThroughput = (0.01 * (1 - drop)) / drop;
      return [Math.min(ofThroughput, RARE_DROP_ERROR * (collisionShare(subject) + overflow / drop)), RARE_LOSS];
    }
    case "delay":
      return [steepness, KNEE];
    default: {
      const shift = tailShift(subject.quantile as Quantile, LEVELS[metric]);
      return [steepness + shift, shift > steepness ? STEEP : KNEE];
    }
  }
}
