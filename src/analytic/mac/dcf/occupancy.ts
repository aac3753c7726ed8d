import { interpolated } from "../../numerics/grid.js";
import { solveIncreasing } from "../../numerics/roots.js";

/** How many queues are not empty, and how many are not full. */
export interface Occupancy {
  readonly active: number;
  readonly open: number;
}

/** ln of the number of ways to spread L frames over `queues` queues of `size` places, for every L. */
function logArrangements(queues: number, size: number): Float64Array {
  const most = queues * size;
  const logs = new Float64Array(most + 1);
  // The counts are the coefficients of ((1 − x^(size+1))/(1 − x))^queues. Their recurrence is stable while they rise.
  for (let backlog = 0; backlog + 1 <= most / 2; backlog++) {
    const earlier = (back: number): number => (backlog >= back ? Math.exp(logs[backlog - back] - logs[backlog]) : 0);
    const ratio =
      backlog +
      queues +
      (backlog - size - queues * (size + 1)) * earlier(size) +
      (most + size + 1 - backlog) * earlier(size + 1);
    logs[backlog + 1] = logs[backlog] + Math.log(ratio / (backlog + 1));
  }
  for (let backlog = 0; backlog <= most / 2; backlog++) logs[most - backlog] = logs[backlog];
  return logs;
}

/** The mean occupancy when all arrangements of L frames are equally likely. */
export function evenOccupancy(queues: number, size: number): (backlog: number) => Occupancy {
  const [all, others] = [logArrangements(queues, size), logArrangements(queues - 1, size)];
  const active = (backlog: number): number =>
    backlog < others.length ? -queues * Math.expm1(others[backlog] - all[backlog]) : queues;
  return (backlog) => ({ active: active(backlog), open: active(queues * size - backlog) });
}

/** The chances for one queue of a given mean length, whose lengths are geometric but for `endWeight` on both ends. */
function chancesOfOne(size: number, mean: number, endWeight: number): Occupancy {
  const shorter = Math.min(mean, size - mean);
  const lawAt = (logRatio: number): { mean: number; empty: number; full: number } => {
    const ratio = Math.exp(Math.min(logRatio, 1 / size));
    let [weight, mass, moment] = [ratio, endWeight, 0];
    for (let length = 1; length < size; length++, weight *= ratio) {
      mass += weight;
      moment += length * weight;
    }
    const full = endWeight * weight;
    return {
      mean: (moment + size * full) / (mass + full),
      empty: endWeight / (mass + full),
      full: full / (mass + full),
    };
  };
  const { empty, full } = lawAt(solveIncreasing((logRatio) => lawAt(logRatio).mean - shorter, -1, 1, 1e-10));
  return mean === shorter ? { active: 1 - empty, open: 1 - full } : { active: 1 - full, open: 1 - empty };
}

/**
 * The mean occupancy at a backlog of L frames. A station with a large window keeps its frames while the others drain,
 * so more queues are empty or full than in an even arrangement. `endWeight` says by how much, for so many contenders.
 */
export function occupancy(
  queues: number,
  size: number,
  endWeight: (contenders: number) => number,
): (backlog: number) => Occupancy {
  const [even, most] = [evenOccupancy(queues, size), queues * size];
  const factorsAt = (backlog: number): Occupancy => {
    let factors = { active: 1, open: 1 };
    if (backlog === 0 || backlog === most) return factors;
    const plain = chancesOfOne(size, backlog / queues, 1);
    for (let round = 0; round < 4; round++) {
      const { active, open } = chancesOfOne(size, backlog / queues, endWeight(factors.active * even(backlog).active));
      factors = { active: active / plain.active, open: open / plain.open };
    }
    return factors;
  };
  const factors = interpolated(factorsAt, 0, most);
  const possible = (count: number, frames: number): number =>
    Math.min(frames, queues, Math.max(Math.ceil(frames / size), count));
  return (backlog) => {
    const [plain, factor] = [even(backlog), factors(backlog)];
    return {
      active: possible(plain.active * factor.active, backlog),
      open: possible(plain.open * factor.open, most - backlog),
    };
  };
}
