import type { DcfScenario } from "../../../model/dcf/scenario.js";
import type { Capture } from "../capture.js";
import { type Retries, retriesOf, windowsOf } from "./backoff.js";
import { silence, solveAttemptRate, survivalAmong } from "./contention.js";
import { exchangeTimes } from "./exchange.js";
import type { Saturated } from "./performance.js";
import { dot, total } from "./vectors.js";

/** The mean length of a slot, from the chances that it is busy and that a frame survives the others in it. */
export function meanSlot(scenario: DcfScenario, busy: number, survived: number): number {
  const { timing, errorRate } = scenario;
  const times = exchangeTimes(scenario);
  const survivorTime = (1 - errorRate) * times.success + errorRate * times.error;
  return (1 - busy) * timing.slot + survived * survivorTime + (busy - survived) * times.collision;
}

/** The fixed point of Bianchi (2000), with capture, frame errors and a retry limit. */
export function saturatedSlotted(scenario: DcfScenario, capture: Capture, stations: number): Saturated {
  const { errorRate, maxAttempts } = scenario;
  const successTime = exchangeTimes(scenario).success;
  const windows = windowsOf(scenario);
  const backoffs = windows.map((window) => (window - 1) / 2);
  const retriesAt = (survival: number): Retries =>
    retriesOf(
      windows.map(() => survival * (1 - errorRate)),
      maxAttempts,
    );
  const impliedAttemptRate = (survival: number): number => {
    const { attempts } = retriesAt(survival);
    return total(attempts) / (total(attempts) + dot(attempts, backoffs));
  };
  const gamma = solveAttemptRate(
    (rate) => impliedAttemptRate(survivalAmong(capture, rate, stations)),
    (rate) => impliedAttemptRate(silence(rate, stations - 1)),
  );
  const slotAmong = (count: number): number =>
    meanSlot(scenario, 1 - silence(gamma, count), count * gamma * survivalAmong(capture, gamma, count));
  const survival = survivalAmong(capture, gamma, stations);
  const success = survival * (1 - errorRate);
  const { attempts, attemptsIfDelivered, drop } = retriesAt(survival);
  const [slot, silentSlot] = [slotAmong(stations), slotAmong(stations - 1)];
  // A station's own failures fill what its silent slots and its successes leave of the mean slot.
  const failedSlot =
    success < 1 ? ((slot - (1 - gamma) * silentSlot) / gamma - success * successTime) / (1 - success) : 0;
  return {
    departureRate: (stations * gamma) / (total(attempts) * slot),
    deliveryRate: (stations * gamma * success) / slot,
    failure: 1 - success,
    drop,
    delay:
      dot(attemptsIfDelivered, backoffs) * silentSlot + (total(attemptsIfDelivered) - 1) * failedSlot + successTime,
    earlyRivals: 0,
  };
}
