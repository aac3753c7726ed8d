import { dot, total } from "../../numerics/vectors.js";
import { retriesOf } from "./backoff.js";
import { encounter, jointSilence } from "./contention.js";
import { type Contender, type ContentionDomain, resized } from "./contention-domain.js";
import type { Response, Service } from "./performance.js";
import { countersOf } from "./rules/chain.js";

/** The mean length of a slot, and of its square. All stations of the slotted MAC have the same timing. */
function slotMoments(domain: ContentionDomain, rates: readonly number[]): [number, number] {
  const { contenders } = domain;
  const [{ timing, times }] = contenders;
  const idle = jointSilence(
    rates,
    contenders.map(({ stations }) => stations),
  );
  const survivors = contenders.map((each) =>
    each.stations > 0 ? each.stations * rates[each.index] * encounter(domain, each, rates).survival : 0,
  );
  const errors = total(contenders.map(({ dataLoss, index }) => survivors[index] * dataLoss));
  const chances = [idle, total(survivors) - errors, errors, 1 - idle - total(survivors)];
  const lengths = [timing.slot, times.success, times.error, times.collision];
  return [dot(chances, lengths), total(chances.map((chance, i) => chance * lengths[i] ** 2))];
}

function respond(
  domain: ContentionDomain,
  contender: Contender,
  rates: readonly number[],
  meanSlot: () => number,
): Response {
  const { stations, index, dataLoss, times, timing } = contender;
  const gamma = rates[index];
  const { survival } = encounter(domain, contender, rates);
  const success = survival * (1 - dataLoss);
  const counters = countersOf(contender, 1 - success);
  const odds = { openings: counters.map(() => survival), dataLoss };
  const { attempts, attemptsIfDelivered, drop } = retriesOf(odds, contender);
  const backoffs = counters.map(({ mean }) => mean);

  const slotLengths = (): { silent: number; silentSquare: number; own: number; failed: number } => {
    const [silent, silentSquare] = slotMoments(resized(domain, index, stations - 1), rates);
    // A station's own attempts fill what its silent slots leave of the mean slot.
    const own = (meanSlot() - (1 - gamma) * silent) / gamma;
    return { silent, silentSquare, own, failed: success < 1 ? (own - success * times.success) / (1 - success) : 0 };
  };
  return {
    impliedRate: total(attempts) / (total(attempts) + dot(attempts, backoffs)),
    attempts,
    idleSlots: backoffs,
    opened: [survival],
    service(): Service {
      const { silent, own, failed } = slotLengths();
      const attemptRate = (stations * gamma) / meanSlot();
      return {
        attemptRate,
        departureRate: attemptRate / total(attempts),
        deliveryRate: attemptRate * success,
        failure: 1 - success,
        drop,
        serviceTime: dot(attempts, backoffs) * silent + total(attempts) * own,
        delay: dot(attemptsIfDelivered, backoffs) * silent + (total(attemptsIfDelivered) - 1) * failed + times.success,
        earlyRivals: 0,
      };
    },
    accessDelay() {
      const { silent, silentSquare, failed } = slotLengths();
      const busyTime = silent - timing.slot;
      const busyLength = busyTime > 0 ? (silentSquare - timing.slot ** 2) / busyTime - 2 * timing.slot : 0;
      const stages = counters.map(({ window, mean }) => ({ window, early: 0, openSlots: mean }));
      return {
        odds,
        stages,
        slot: timing.slot,
        busyTime,
        busyLength,
        repeat: 0,
        failure: failed,
        success: times.success,
      };
    },
  };
}

/** The fixed point of Bianchi (2000), with capture, noise, frame errors and retry limits. */
export function slottedMac(domain: ContentionDomain, rates: readonly number[]): Response[] {
  let known: number | undefined;
  const meanSlot = (): number => {
    known ??= slotMoments(domain, rates)[0];
    return known;
  };
  return domain.contenders.map((contender) => respond(domain, contender, rates, meanSlot));
}
