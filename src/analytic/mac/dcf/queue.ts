import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { interpolated } from "../../numerics/grid.js";
import { deepestValley, solveBacklog } from "./backlog-chain.js";
import { serviceVariability } from "./backoff.js";
import { exchangeTimes } from "./exchange.js";
import { occupancy } from "./occupancy.js";
import type { Performance, Saturated } from "./performance.js";

/** A backlog that is e^9 times rarer than the usual one is not reached in a simulation of ordinary length. */
const IMPASSABLE_DEPTH = 9;
/** The least and the greatest share of a service that is transmission, so that both of its rates are finite. */
const [LEAST_ON_AIR, MOST_ON_AIR] = [0.001, 0.999];

/**
 * Poisson arrivals to finite queues. The state is the total backlog L. The stations that hold frames are served like
 * a saturated network of that size, and arrivals are lost at those that are full. Following L keeps what a
 * single-station fixed point loses: the queues fill and drain together.
 *
 * Returns what a network that starts empty shows, and the separate regimes if the distribution of L has two peaks.
 */
export function queuedNetwork(
  scenario: DcfScenario,
  arrivalRate: number,
  saturated: (stations: number) => Saturated,
): { fromEmpty: Performance; regimes: Performance[] } {
  const { stations, queue } = scenario;
  const successTime = exchangeTimes(scenario).success;
  const serviceAt = interpolated(saturated, 1, stations);
  // A lone queue has the end weight (1 + c²)/2. The exponent ½ was fitted to the simulation of a shared medium.
  const occupancyAt = occupancy(stations, queue, (contenders) =>
    Math.sqrt(Math.max(1, (1 + serviceVariability(scenario, serviceAt(contenders).failure)) / 2)),
  );
  const levels = stations * queue + 1;
  const { logProbabilities, serviceRates } = solveBacklog(levels, (backlog) => {
    const { active, open } = occupancyAt(backlog);
    const { departureRate, deliveryRate } = serviceAt(active);
    const onAir = Math.min(MOST_ON_AIR, Math.max(LEAST_ON_AIR, deliveryRate * successTime));
    return {
      arrival: arrivalRate * open,
      contention: departureRate / (1 - onAir),
      transmission: departureRate / onAir,
    };
  });

  const averageOver = (from: number, to: number): Performance => {
    const peak = logProbabilities.subarray(from, to).reduce((a, b) => Math.max(a, b));
    const sums = { time: 0, held: 0, lost: 0, delivered: 0, attempts: 0, earlyRivals: 0 };
    for (let backlog = from; backlog < to; backlog++) {
      const weight = Math.exp(logProbabilities[backlog] - peak);
      sums.time += weight;
      if (backlog === 0 || weight === 0) continue;
      const { active, open } = occupancyAt(backlog);
      const { departureRate, deliveryRate, failure, drop, delay, earlyRivals } = serviceAt(active);
      const deliveredWeight = (weight * deliveryRate) / departureRate;
      // Little's law, for the frames that are delivered: those that wait behind others, and those in service.
      sums.held += deliveredWeight * (backlog - active + departureRate * delay);
      sums.lost += weight * (serviceRates[backlog] * drop + arrivalRate * (stations - open));
      sums.earlyRivals += weight * earlyRivals;
      sums.delivered += deliveredWeight * serviceRates[backlog];
      sums.attempts += (deliveredWeight * serviceRates[backlog]) / Math.max(1 - failure, 1e-300);
    }
    return {
      deliveryRate: sums.delivered / sums.time,
      failure: sums.attempts > 0 ? 1 - sums.delivered / sums.attempts : 1,
      drop: sums.lost / (sums.lost + sums.delivered),
      delay: sums.held / sums.delivered,
      earlyRivals: sums.earlyRivals / sums.time,
    };
  };
  const valley = deepestValley(logProbabilities);
  if (!valley) return { fromEmpty: averageOver(0, levels), regimes: [] };
  const regimes = [averageOver(0, valley.at + 1), averageOver(valley.at + 1, levels)];
  return { fromEmpty: valley.depth > IMPASSABLE_DEPTH ? regimes[0] : averageOver(0, levels), regimes };
}
