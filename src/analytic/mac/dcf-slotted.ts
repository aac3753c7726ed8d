import type { DcfScenario } from "../../model/scenario.js";
import { findRoot } from "../numerics/roots.js";
import { climb, dot, type Saturated, total, windowsOf } from "./backoff.js";
import type { Capture } from "./capture.js";
import { chanceToPass, silence } from "./contention.js";

/**
 * The γ at which `next`, a falling function of γ, returns it. Capture only raises γ, so the search climbs from the
 * root without capture, and never needs the chances of far larger collisions than really occur.
 */
export function attemptRate(next: (gamma: number) => number, withoutCapture: (gamma: number) => number): number {
  let low = findRoot((gamma) => gamma - withoutCapture(gamma), 0, 1);
  const excess = (gamma: number): number => gamma - next(gamma);
  while (excess(low) < 0) {
    const high = Math.min(1, 1.25 * low);
    if (excess(high) >= 0) return findRoot(excess, low, high);
    low = high;
  }
  return low;
}

/** The mean length of a slot, from the chances that it is busy and that a frame gets past the others in it. */
export function meanSlot({ timing, slots, errorRate }: DcfScenario, busy: number, passed: number): number {
  const received = (1 - errorRate) * slots.success + errorRate * slots.error;
  return (1 - busy) * timing.slot + passed * received + (busy - passed) * slots.collision;
}

/** The fixed point of Bianchi (2000), with capture, frame errors and a retry limit. */
export function saturatedSlotted(scenario: DcfScenario, capture: Capture, stations: number): Saturated {
  const { errorRate, maxAttempts, slots } = scenario;
  const windows = windowsOf(scenario);
  const backoffs = windows.map((window) => (window - 1) / 2);
  const climbAt = (pass: number): ReturnType<typeof climb> =>
    climb(
      windows.map(() => pass * (1 - errorRate)),
      maxAttempts,
    );
  const rateAt = (pass: number): number => {
    const { visits } = climbAt(pass);
    return total(visits) / (total(visits) + dot(visits, backoffs));
  };
  const gamma = attemptRate(
    (rate) => rateAt(chanceToPass(capture, rate, stations)),
    (rate) => rateAt(silence(rate, stations - 1)),
  );
  const slotAmong = (count: number): number =>
    meanSlot(scenario, 1 - silence(gamma, count), count * gamma * chanceToPass(capture, gamma, count));
  const pass = chanceToPass(capture, gamma, stations);
  const success = pass * (1 - errorRate);
  const { visits, deliveredVisits, drop } = climbAt(pass);
  const [slot, silentSlot] = [slotAmong(stations), slotAmong(stations - 1)];
  // A station's own failures fill what its silent slots and its successes leave of the mean slot.
  const failedSlot =
    success < 1 ? ((slot - (1 - gamma) * silentSlot) / gamma - success * slots.success) / (1 - success) : 0;
  return {
    departureRate: (stations * gamma) / (total(visits) * slot),
    deliveryRate: (stations * gamma * success) / slot,
    failure: 1 - success,
    drop,
    delay: dot(deliveredVisits, backoffs) * silentSlot + (total(deliveredVisits) - 1) * failedSlot + slots.success,
    strain: 0,
  };
}
