import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { SENSING_TIME } from "../../../model/phy/timing.js";
import { NoFormula } from "../../prediction.js";
import type { Capture } from "../capture.js";
import { silence, solveAttemptRate, survivalAmong } from "./contention.js";
import { exchangeTimes } from "./exchange.js";
import { type Contention, type FrameLife, frameLife } from "./frame-life.js";
import type { Saturated } from "./performance.js";
import { dot, total } from "./vectors.js";

/** The γ that this contention leads to: a frame's attempts that are not early, per idle slot of its life. */
function impliedAttemptRate(scenario: DcfScenario, contention: Contention): number {
  const { attempts, perFrame } = frameLife(scenario, contention);
  // A station never counts the slots that a rival spends in a timeout together with it.
  const countedSlots = perFrame.idleSlots - perFrame.jointTimeoutSlots / Math.max(1, contention.stations - 1);
  return Math.min(1, (attempts - perFrame.early) / (countedSlots || 1));
}

/** The cycle, in which every station disposes of one frame on average, and the mean length of a failed attempt. */
function durations(
  scenario: DcfScenario,
  { stations, gamma, survival, pairSurvival }: Contention,
  { retries, attempts, perFrame }: FrameLife,
): { cycle: number; failureTime: number } {
  const { timing, errorRate } = scenario;
  const times = exchangeTimes(scenario);
  const regular = attempts - perFrame.early;
  const survivors = regular * survival + perFrame.early - perFrame.earlyCollision * (1 - pairSurvival);
  // Busy periods without a survivor: those at the end of an idle slot, and those of two early attempts.
  const regularCollisions = gamma > 0 ? regular * ((1 - silence(gamma, stations)) / gamma - stations * survival) : 0;
  const collisions = Math.max(0, regularCollisions) + stations * perFrame.earlyCollision * (0.5 - pairSurvival);
  const survivorTime = (1 - errorRate) * times.success + errorRate * times.error;
  const idleTime = (perFrame.idleSlots - stations * perFrame.slotsSaved) * timing.slot;
  const failures = attempts - retries.delivery;
  const errorShare = failures > 0 ? (errorRate * survivors) / failures : 0;
  return {
    cycle: idleTime + stations * survivors * survivorTime + collisions * times.collision,
    failureTime: times.collision + errorShare * (times.error - times.collision),
  };
}

function performanceAt(scenario: DcfScenario, contention: Contention): Saturated {
  const { stations, gamma } = contention;
  const life = frameLife(scenario, contention);
  const { countdowns, retries, attempts, perFrame } = life;
  const { cycle, failureTime } = durations(scenario, contention, life);
  const successTime = exchangeTimes(scenario).success;
  const failures = attempts - retries.delivery;
  // A frame spends the rest of the cycle in backoff, and a delivered one has its share of that by idle slots.
  const backoffTime = cycle - retries.delivery * successTime - failures * failureTime;
  const idleSlots = countdowns.map((countdown) => countdown.idleSlots);
  const share = perFrame.idleSlots > 0 ? dot(retries.attemptsIfDelivered, idleSlots) / perFrame.idleSlots : 1;
  const earlyRetries = Math.max(0, perFrame.early - retries.delivery / scenario.window);
  return {
    departureRate: stations / cycle,
    deliveryRate: scenario.errorRate === 1 ? 0 : (stations * retries.delivery) / cycle,
    failure: failures / attempts,
    drop: retries.drop,
    delay: backoffTime * share + (total(retries.attemptsIfDelivered) - 1) * failureTime + successTime,
    earlyRivals: ((stations - 1) * gamma * earlyRetries) / (failures || 1),
  };
}

/**
 * The saturated standard MAC. Counters freeze while the medium is busy, so the clock of this fixed point ticks on
 * idle slots alone, and γ is the chance to transmit at the end of one. docs/dcf-formulas.md derives it.
 */
export function saturatedStandard(scenario: DcfScenario, capture: Capture, stations: number): Saturated {
  const { window, stages, timing } = scenario;
  if (stations > 1 && (window < 4 || window * 2 ** stages < 8)) {
    throw new NoFormula("the model of the standard MAC needs a window of 4 or more that can reach 8");
  }
  if (timing.propagation + SENSING_TIME >= timing.slot) {
    throw new NoFormula("the model of the standard MAC needs a frame to be sensed within one slot");
  }
  const pairSurvival = stations > 1 ? capture.anySurvives(1) / 2 : 0;
  const withCapture = (gamma: number): Contention => ({
    stations,
    gamma,
    survival: survivalAmong(capture, gamma, stations),
    pairSurvival,
  });
  const withoutCapture = (gamma: number): Contention => ({
    stations,
    gamma,
    survival: silence(gamma, stations - 1),
    pairSurvival: 0,
  });
  const root = solveAttemptRate(
    (gamma) => impliedAttemptRate(scenario, withCapture(gamma)),
    (gamma) => impliedAttemptRate(scenario, withoutCapture(gamma)),
  );
  return performanceAt(scenario, withCapture(root));
}
