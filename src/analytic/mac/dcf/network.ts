import { sendsOneWay } from "../../../model/dcf/scenario.js";
import { SENSING_TIME } from "../../../model/phy/timing.js";
import { NoFormula } from "../../prediction.js";
import { accessDelayTransform } from "./access-delay.js";
import { outlastsTheCount, type RetryLimits, windowAt } from "./backoff.js";
import { type ContentionDomain, resized } from "./contention-domain.js";
import { inFrames } from "./crowd/frames.js";
import { type Mac, solveAlike, solveUnlike } from "./fixed-point.js";
import type { Share } from "./outcome.js";
import type { Performance, Response } from "./performance.js";
import { QueuedNetwork, type Queues, type Regime } from "./queue.js";
import { queuedDelayTransform, savedOnIdleMedium } from "./queued-delay.js";
import { type Trust, trustOf } from "./rules/trust.js";
import { slottedMac } from "./slotted.js";
import { standardMac } from "./standard.js";

export interface Solution {
  readonly shares: readonly Share[];
  /** The largest of any contender. */
  readonly earlyRivals: number;
  /** Set if any contender has a typed backoff rule. */
  readonly trust?: Trust;
  /** Set for like stations with Poisson arrivals. */
  readonly queues?: Queues & {
    /** What a slightly lower and a slightly higher load would give. */
    readonly nearby: readonly Regime[];
  };
}

/** The relative change of the load that shows how steeply the metrics depend on it. */
const LOAD_STEP = 0.05;

/** Beyond this many `earlyRivals`, the error of the model of the standard MAC passes about 6%. */
const MOST_EARLY_RIVALS = 0.15;

function checkStandardMac({ scenario, contenders }: ContentionDomain): void {
  if (scenario.stations === 1) return;
  if (contenders.some((each) => !each.backoff && (each.window < 4 || windowAt(each, Infinity) < 8))) {
    throw new NoFormula("the model of the standard MAC needs a window of 4 or more that can reach 8");
  }
  if (scenario.timing.propagation + SENSING_TIME >= scenario.timing.slot) {
    throw new NoFormula("the model of the standard MAC needs a frame to be sensed within one slot");
  }
}

function checkCrowding(limits: RetryLimits, { earlyRivals, failure }: Performance): void {
  if (earlyRivals > MOST_EARLY_RIVALS) {
    throw new NoFormula("collisions here hold too many frames for the model of the standard MAC; widen the window");
  }
  if (outlastsTheCount(limits, failure)) throw new NoFormula("frames here need too many attempts to follow");
}

function macOf(domain: ContentionDomain): Mac {
  const { scenario, contenders } = domain;
  if (contenders.some(({ backoff, arrivalRate }) => backoff && arrivalRate !== null)) {
    throw new NoFormula("the formula for a backoff rule other than beb needs its stations to be saturated");
  }
  if (scenario.mac === "slotted") return slottedMac;
  checkStandardMac(domain);
  return standardMac;
}

/** The fixed point of unlike contenders, or of a saturated one. */
export function responsesOf(domain: ContentionDomain): Response[] {
  const mac = macOf(domain);
  return domain.contenders.length > 1 ? solveUnlike(domain, mac) : [solveAlike(domain, mac)];
}

export function solveNetwork(domain: ContentionDomain): Solution {
  const { contenders } = domain;
  return contenders.length === 1 && contenders[0].arrivalRate !== null
    ? withQueues(domain, macOf(domain))
    : fromResponses(domain, responsesOf(domain));
}

function fromResponses(domain: ContentionDomain, responses: readonly Response[]): Solution {
  const { contenders } = domain;
  const services = responses.map((response) => response.service());
  const failures = services.map(({ failure }) => failure);
  const trust = contenders.some(({ backoff }) => backoff) ? trustOf(domain, failures) : undefined;
  const shares = contenders.map((contender, index): Share => {
    checkCrowding(contender, services[index]);
    const { deliveryRate, failure, attemptRate, departureRate, drop, delay } = services[index];
    const { opened } = responses[index];
    const dataAttemptRate = attemptRate * (contender.rtsCts ? opened[0] : 1);
    const common = { contender, deliveryRate, failure, attemptRate, dataAttemptRate };
    if (contender.arrivalRate !== null) return { ...common, frameRate: contender.stations * contender.arrivalRate };
    // The transform takes backoffs to be independent, which those of a rule with a memory are not.
    const delayTransform = trust ? undefined : accessDelayTransform(responses[index].accessDelay(), contender);
    const share = { ...common, frameRate: departureRate, drop, delay, delayTransform };
    return sendsOneWay(contender) ? share : inFrames(share, opened);
  });
  return { shares, trust, earlyRivals: Math.max(...services.map(({ earlyRivals }) => earlyRivals)) };
}

/** The share of attempts that are lost because two frames found the medium idle too close together to sense each other. */
function unsensedArrivals({ scenario, reception }: ContentionDomain, { idle, failure }: Regime): number {
  const { mac, stations, arrivalRate, timing } = scenario;
  if (mac === "slotted" || stations === 1) return 0;
  const rivals = 2 * (stations - 1) * (arrivalRate as number) * (SENSING_TIME + timing.propagation);
  const lostToRival = 1 - reception.against(0, [1])(1) / reception.clear(0) || 0;
  return Math.min(1, idle * (1 - failure) * rivals * lostToRival);
}

function withQueues(domain: ContentionDomain, mac: Mac): Solution {
  const { scenario, contenders } = domain;
  const [contender] = contenders;
  const saturated = { ...domain, contenders: [{ ...contender, arrivalRate: null }] };
  const among = (stations: number): Response => solveAlike(resized(saturated, 0, stations), mac);
  const network = new QueuedNetwork(scenario, (stations) => among(stations).service());
  const [queues, ...others] = [1, 1 - LOAD_STEP, 1 + LOAD_STEP].map((factor) =>
    network.at(factor * (contender.arrivalRate as number)),
  );
  checkCrowding(contender, queues.shown);
  const { deliveryRate, drop, idle, earlyRivals } = queues.shown;
  const delay = queues.shown.delay - idle * savedOnIdleMedium(scenario);
  const failure = 1 - (1 - queues.shown.failure) * (1 - unsensedArrivals(domain, queues.shown));
  const delayTransform = queuedDelayTransform(scenario, { ...queues.shown, delay }, among);
  return {
    shares: [{ contender, deliveryRate, failure, drop, delay, delayTransform, attemptRate: 1, frameRate: 1 }],
    earlyRivals,
    queues: { ...queues, nearby: others.map(({ shown }) => shown) },
  };
}
