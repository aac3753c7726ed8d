import { dot, total } from "../../numerics/vectors.js";
import type { AccessDelay } from "./access-delay.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import { type FrameLife, frameLife, survivorsOf } from "./frame-life.js";
import { type Interference, interferenceOf } from "./interference.js";
import type { Response, Service } from "./performance.js";
import { dataLossOf, overWays } from "./ways.js";
import type { Zone } from "./zones.js";

/** One frame's part in the life of the medium. */
interface Footprint {
  readonly contender: Contender;
  readonly gamma: number;
  readonly life: FrameLife;
  readonly impliedRate: number;
  readonly opened: readonly number[];
  /** Frames that one station disposes of per idle slot of the medium, while it holds any, and on average. */
  readonly pace: number;
  readonly meanPace: number;
  /** The time by which the frame holds the medium up, and the sum of the squares of its busy periods. */
  readonly busyTime: number;
  readonly busySquares: number;
  /** The mean length of one of its failed attempts. */
  readonly failureTime: number;
}

/** Stands in for no idle slots at all, as when every attempt is early. */
const FEWEST_SLOTS = 1e-9;

function footprintOf(
  domain: ContentionDomain,
  contender: Contender,
  gamma: number,
  interference: Interference,
): Footprint {
  const { scenario, contenders } = domain;
  const { ways, timing, extraWait } = contender;
  const life = frameLife(domain, contender, interference);
  const { attempts, perFrame, retries } = life;
  const regular = attempts - perFrame.early;
  const rivals = total(contenders.map(({ stations }) => stations)) - 1;
  // A station never counts the slots that a rival spends in a timeout together with it.
  const countedSlots = perFrame.idleSlots - perFrame.jointTimeoutSlots / Math.max(1, rivals);
  const impliedRate = Math.min(1, regular / (countedSlots || 1));

  const opened = interference.byWay.map((prospects) => survivorsOf(attempts, perFrame, prospects) / attempts);
  // The busy periods of each kind, and their lengths, if all attempts were made in one way.
  const periods = ways.map((way, place) => {
    const { times, clear, dataClear } = way;
    const { alone, busySlots, survival, pairSurvival } = interference.byWay[place];
    const [survivors, dataLoss] = [attempts * opened[place], dataLossOf(way)];
    const fadedData = survivors * (1 - dataClear);
    const faded = (regular * alone + perFrame.early - perFrame.earlyCollision) * (1 - clear);
    // Busy periods of several senders and no survivor: at the end of an idle slot, and of two early attempts.
    const collisions =
      regular * (busySlots - survival - alone * (1 - clear)) + perFrame.earlyCollision * (0.5 - pairSurvival);
    return {
      counts: [survivors * (1 - dataLoss), survivors * dataLoss - fadedData, fadedData, faded, collisions],
      lengths: [times.success, times.error, times.fadedData, times.fadedOpening, times.collision],
    };
  });
  // The medium's clock starts again at the end of the shortest AIFS, which EDCA counts as a slot.
  const offClock = (extraWait + Number(scenario.edca)) * timing.slot;
  const busy = (power: number): number =>
    overWays(ways, (_, place) =>
      dot(
        periods[place].counts,
        periods[place].lengths.map((length) => (length - offClock) ** power),
      ),
    );
  const failures = attempts - retries.delivery;
  const longerThanCollision = overWays(ways, ({ times }, place) => {
    const { counts, lengths } = periods[place];
    return total([1, 2, 3].map((kind) => counts[kind] * (lengths[kind] - times.collision)));
  });
  const pace = interference.share / Math.max(perFrame.idleSlots, FEWEST_SLOTS);
  return {
    contender,
    gamma,
    life,
    impliedRate,
    opened,
    pace,
    meanPace: contender.arrivalRate === null ? pace : (pace * gamma) / impliedRate,
    busyTime: busy(1) - perFrame.slotsSaved * timing.slot,
    busySquares: busy(2),
    failureTime: contender.times.collision + (failures > 0 ? longerThanCollision / failures : 0),
  };
}

/** The sum of something over all the frames that leave per idle slot. */
function perIdleSlot(footprints: readonly Footprint[], of: (footprint: Footprint) => number): number {
  return total(footprints.map((each) => each.contender.stations * each.meanPace * of(each)));
}

function respond(own: Footprint, all: readonly Footprint[]): Response {
  const { contender, life, pace, meanPace, failureTime } = own;
  const { stations, times, timing, dataLoss } = contender;
  const { counters, countdowns, retries, attempts, perFrame } = life;
  const failures = attempts - retries.delivery;
  const idleSlots = countdowns.map((countdown) => countdown.idleSlots);
  const timePerSlot = timing.slot + perIdleSlot(all, ({ busyTime }) => busyTime);
  const ownTime = retries.delivery * times.success + failures * failureTime;
  // A frame spends in backoff what its station's own attempts leave of the medium's time.
  const backoffTime = (timePerSlot - meanPace * ownTime) / pace;

  const service = (): Service => {
    const departureRate = (stations * meanPace) / timePerSlot;
    const delivered = perFrame.idleSlots > 0 ? dot(retries.attemptsIfDelivered, idleSlots) / perFrame.idleSlots : 1;
    const earlyRetries = Math.max(0, perFrame.early - retries.delivery / counters[0].window);
    const rivalAttempts = total(all.map(({ contender, gamma }) => contender.stations * gamma)) - own.gamma;
    return {
      departureRate,
      attemptRate: departureRate * attempts,
      deliveryRate: dataLoss === 1 ? 0 : departureRate * retries.delivery,
      failure: failures / attempts,
      drop: retries.drop,
      serviceTime: backoffTime + ownTime,
      delay: backoffTime * delivered + (total(retries.attemptsIfDelivered) - 1) * failureTime + times.success,
      earlyRivals: (rivalAttempts * earlyRetries) / (failures || 1),
    };
  };
  const accessDelay = (): AccessDelay => {
    // The last slot of a countdown ends in the station's own attempt.
    const stages = countdowns.map(({ early, idleSlots: slots }, stage) => ({
      window: counters[stage].window,
      early,
      openSlots: early < 1 ? Math.max(0, slots / (1 - early) - 1) : 0,
    }));
    const openSlots = perFrame.idleSlots - (attempts - perFrame.early);
    return {
      odds: life.odds,
      stages,
      slot: timing.slot,
      busyTime: openSlots > FEWEST_SLOTS ? Math.max(0, backoffTime / openSlots - timing.slot) : 0,
      busyLength: perIdleSlot(all, ({ busySquares }) => busySquares) / (timePerSlot - timing.slot),
      repeat: perIdleSlot(all, (each) => each.life.perFrame.early) / perIdleSlot(all, (each) => each.life.attempts),
      failure: failureTime,
      success: times.success,
    };
  };
  return {
    impliedRate: own.impliedRate,
    opened: own.opened,
    attempts: retries.attempts,
    idleSlots,
    service,
    accessDelay,
  };
}

/**
 * The standard MAC. Counters freeze while the medium is busy, so the clock of this fixed point ticks on idle slots
 * alone, and γ is the chance to transmit at the end of one. docs/dcf-formulas.md derives it.
 */
export function standardMac(domain: ContentionDomain, rates: readonly number[], zones: readonly Zone[]): Response[] {
  const footprints = interferenceOf(domain, rates, zones).map((interference, index) =>
    footprintOf(domain, domain.contenders[index], rates[index], interference),
  );
  return footprints.map((own) => respond(own, footprints));
}
