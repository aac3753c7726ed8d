import type { DcfScenario } from "../../model/scenario.js";
import { interpolated } from "../numerics/grid.js";
import { type Saturated, serviceVariability } from "./backoff.js";
import { occupancy } from "./occupancy.js";

/** A steady state of the network: a hill in the distribution of the total backlog. */
type Regime = Omit<Saturated, "departureRate">;

/** A successful transmission takes a constant time, which this many exponential phases stand for. */
const PHASES = 16;
/** A valley this deep in the logarithm of the probability is not crossed in a simulation of ordinary length. */
const IMPASSABLE = 9;
/** A shallower valley than this does not separate two regimes. */
const SEPARATING = 1;

/** The rates at one backlog: of arrivals that find room, and of the ends of a contention and of a transmission. */
interface Rates {
  readonly birth: number;
  readonly contention: number;
  readonly transmission: number;
}

/**
 * Solves a queue whose service is an exponential contention and then a transmission, level by level. For each backlog
 * it gives ln P up to a constant, and the contentions that end there per unit of the time spent there.
 */
function solveLevels(levels: number, ratesAt: (l: number) => Rates): { logs: Float64Array; served: Float64Array } {
  const [logs, served] = [new Float64Array(levels), new Float64Array(levels)];
  // The share of each phase in the time of the level below. Phase 0 is the contention.
  const shares = new Float64Array(1 + PHASES).fill(1, 0, 1);
  for (let l = 1, inflow = ratesAt(0).birth; l < levels; l++) {
    const { birth, contention, transmission } = ratesAt(l);
    const rateOf = (phase: number): number => (phase === 0 ? contention : PHASES * transmission);
    // Flow that is pushed up a level before its service ends comes back into the contention.
    let [logFinishing, pushedUp] = [0, 0];
    for (let phase = PHASES; phase >= 0; phase--) {
      logFinishing -= Math.log1p(birth / rateOf(phase));
      pushedUp -= shares[phase] * Math.expm1(logFinishing);
    }
    let [flow, time] = [pushedUp * Math.exp(Math.min(200, -logFinishing)), 0];
    for (let phase = 0; phase <= PHASES; phase++) {
      shares[phase] = (flow + shares[phase]) / (rateOf(phase) + birth);
      flow = shares[phase] * rateOf(phase);
      time += shares[phase];
    }
    for (let phase = 0; phase <= PHASES; phase++) shares[phase] /= time;
    logs[l] = logs[l - 1] + Math.log(inflow) + Math.log(time);
    served[l] = shares[0] * contention;
    inflow = birth;
  }
  return { logs, served };
}

/** The bottom of the deepest valley with a hill on each side, and its depth below the first hill. */
function valleyOf(logs: Float64Array): { at: number; depth: number } | null {
  const hillsAhead = Float64Array.from(logs);
  for (let l = logs.length - 2; l >= 0; l--) hillsAhead[l] = Math.max(logs[l], hillsAhead[l + 1]);
  let [hill, deepest] = [-Infinity, SEPARATING];
  let valley: { at: number; depth: number } | null = null;
  for (let l = 0; l < logs.length; l++) {
    hill = Math.max(hill, logs[l]);
    const depth = Math.min(hill, hillsAhead[l]) - logs[l];
    if (depth > deepest) [deepest, valley] = [depth, { at: l, depth: hill - logs[l] }];
  }
  return valley;
}

/**
 * Poisson arrivals to finite queues. The state is the total backlog L. The stations that hold frames are served like
 * a saturated network of that size, and arrivals are lost at those that are full. Following L keeps what a
 * single-station fixed point loses: the queues fill and drain together.
 *
 * Returns what a network that starts empty shows, and the separate regimes if there are two.
 */
export function queuedNetwork(
  scenario: DcfScenario,
  arrivalRate: number,
  saturated: (stations: number) => Saturated,
): { seen: Regime; regimes: Regime[] } {
  const { stations, queue, slots } = scenario;
  const serviceAt = interpolated(saturated, 1, stations);
  // A lone queue has the end weight (1 + c²)/2. Its root fits the simulation of queues that share a medium.
  const occupancyAt = occupancy(stations, queue, (contenders) =>
    Math.sqrt(Math.max(1, (1 + serviceVariability(scenario, serviceAt(contenders).failure)) / 2)),
  );
  const levels = stations * queue + 1;
  const { logs, served } = solveLevels(levels, (l) => {
    const { active, open } = occupancyAt(l);
    const { departureRate, deliveryRate } = serviceAt(active);
    const onAir = Math.min(0.999, Math.max(0.001, deliveryRate * slots.success));
    return { birth: arrivalRate * open, contention: departureRate / (1 - onAir), transmission: departureRate / onAir };
  });

  const regime = (from: number, to: number): Regime => {
    const top = logs.subarray(from, to).reduce((a, b) => Math.max(a, b));
    const sums = { time: 0, held: 0, lost: 0, delivered: 0, attempts: 0, strain: 0 };
    for (let l = from; l < to; l++) {
      const weight = Math.exp(logs[l] - top);
      sums.time += weight;
      if (l === 0 || weight === 0) continue;
      const { active, open } = occupancyAt(l);
      const { departureRate, deliveryRate, failure, drop, delay, strain } = serviceAt(active);
      const kept = (weight * deliveryRate) / departureRate;
      // Little's law, for the frames that are delivered: those that wait behind others, and those in service.
      sums.held += kept * (l - active + departureRate * delay);
      sums.lost += weight * (served[l] * drop + arrivalRate * (stations - open));
      sums.strain += weight * strain;
      sums.delivered += kept * served[l];
      sums.attempts += (kept * served[l]) / Math.max(1 - failure, 1e-300);
    }
    return {
      deliveryRate: sums.delivered / sums.time,
      failure: sums.attempts > 0 ? 1 - sums.delivered / sums.attempts : 1,
      drop: sums.lost / (sums.lost + sums.delivered),
      delay: sums.held / sums.delivered,
      strain: sums.strain / sums.time,
    };
  };
  const valley = valleyOf(logs);
  if (!valley) return { seen: regime(0, levels), regimes: [] };
  const regimes = [regime(0, valley.at + 1), regime(valley.at + 1, levels)];
  return { seen: valley.depth > IMPASSABLE ? regimes[0] : regime(0, levels), regimes };
}
