import { type Saturated, total } from "./backoff.js";
import { occupancy } from "./occupancy.js";

/** A steady state of the network: a hill in the distribution of the total backlog. */
export interface Regime extends Omit<Saturated, "departureRate"> {
  /** The mean number of frames at a station. */
  readonly backlog: number;
}

/** A frame's service takes nearly constant time, which this many exponential phases stand for. */
const PHASES = 8;
/** A valley this deep in the logarithm of the probability is not crossed in a simulation of ordinary length. */
const IMPASSABLE = 14;
/** A shallower valley than this does not separate two regimes. */
const SEPARATING = 1;

/** The saturated model at any real number of contenders, between values solved on a grid that thins out. */
function interpolated(saturated: (stations: number) => Saturated, most: number): (contenders: number) => Saturated {
  const grid = [1];
  while (grid[grid.length - 1] < most) grid.push(Math.min(most, Math.ceil(grid[grid.length - 1] * 1.1)));
  const solved = grid.map(saturated);
  return (contenders) => {
    const upper = grid.findIndex((stations) => stations >= contenders);
    if (upper <= 0) return solved[upper === 0 ? 0 : grid.length - 1];
    const share = (contenders - grid[upper - 1]) / (grid[upper] - grid[upper - 1]);
    const at = (field: keyof Saturated): number =>
      (1 - share) * solved[upper - 1][field] + share * solved[upper][field];
    return {
      departureRate: at("departureRate"),
      deliveryRate: at("deliveryRate"),
      failure: at("failure"),
      drop: at("drop"),
      delay: at("delay"),
    };
  };
}

/** ln P(L) up to a constant, for a queue with Erlang service whose rates depend on its length L. */
function logLevels(births: Float64Array, deaths: Float64Array): Float64Array {
  const logs = new Float64Array(births.length);
  let below = Array.from({ length: PHASES }, (_, phase) => Number(phase === 0));
  for (let l = 1; l < logs.length; l++) {
    const advance = PHASES * deaths[l];
    const logOnward = -Math.log1p(births[l] / advance);
    // Flow that is pushed up a level before its service ends comes back into the first phase.
    const pushedUp = total(below.map((share, phase) => -share * Math.expm1((PHASES - phase) * logOnward)));
    let flow = pushedUp * Math.exp(Math.min(600, -PHASES * logOnward));
    const stays = below.map((share) => {
      flow = (flow + share) * Math.exp(logOnward);
      return flow;
    });
    const sum = total(stays);
    logs[l] = logs[l - 1] + Math.log(births[l - 1] / advance) + Math.log(sum);
    below = stays.map((stay) => stay / sum);
  }
  return logs;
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
  saturated: (stations: number) => Saturated,
  { stations, queue, arrivalRate }: { stations: number; queue: number; arrivalRate: number },
): { seen: Regime; regimes: Regime[] } {
  const { active, open } = occupancy(stations, queue);
  const serviceAt = interpolated(saturated, stations);
  const levels = stations * queue + 1;
  const births = Float64Array.from({ length: levels }, (_, l) => arrivalRate * open(l));
  const deaths = Float64Array.from({ length: levels }, (_, l) => serviceAt(active(l)).departureRate);
  const logs = logLevels(births, deaths);

  const regime = (from: number, to: number): Regime => {
    const top = logs.subarray(from, to).reduce((a, b) => Math.max(a, b));
    const sums = { time: 0, frames: 0, held: 0, lost: 0, delivered: 0, attempts: 0 };
    for (let l = from; l < to; l++) {
      const weight = Math.exp(logs[l] - top);
      sums.time += weight;
      if (l === 0 || weight === 0) continue;
      const { departureRate, deliveryRate, failure, drop, delay } = serviceAt(active(l));
      // Little's law, for the frames that are delivered: the wait behind others, and then their own service.
      sums.held += weight * deliveryRate * ((l - active(l)) / departureRate + delay);
      sums.frames += weight * l;
      sums.lost += weight * (departureRate * drop + arrivalRate * (stations - open(l)));
      sums.delivered += weight * deliveryRate;
      sums.attempts += (weight * deliveryRate) / Math.max(1 - failure, 1e-300);
    }
    return {
      deliveryRate: sums.delivered / sums.time,
      failure: sums.attempts > 0 ? 1 - sums.delivered / sums.attempts : 1,
      drop: sums.lost / (sums.lost + sums.delivered),
      delay: sums.held / sums.delivered,
      backlog: sums.frames / sums.time / stations,
    };
  };
  const valley = valleyOf(logs);
  if (!valley) return { seen: regime(0, levels), regimes: [] };
  const regimes = [regime(0, valley.at + 1), regime(valley.at + 1, levels)];
  return { seen: valley.depth > IMPASSABLE ? regimes[0] : regime(0, levels), regimes };
}
