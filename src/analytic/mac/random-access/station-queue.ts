import { logPoisson } from "../../numerics/gamma.js";
import { total } from "../../numerics/vectors.js";

/** A packet's time at the head of its queue: one transmission, and after a setback a wait and another, again and again. */
export interface ServiceLaw {
  /** The length of a transmission. */
  readonly fixed: number;
  /** The chance of a first setback. */
  readonly setback: number;
  /** The mean of the exponential wait. */
  readonly wait: number;
  /** The chance that the transmission after a wait succeeds. */
  readonly recovery: number;
}

export interface StationQueue {
  /** The share of packets that meet a full queue. */
  readonly loss: number;
  /** Packets that leave per unit of time. */
  readonly throughput: number;
  readonly delay: number;
  /** The share of packets that leave the queue empty. */
  readonly emptied: number;
}

/** The packets that arrive during a service. */
interface Arrivals {
  readonly none: number;
  /** P(A > k) and E[(A − k)⁺], for k below the size of the queue. */
  readonly beyond: Float64Array;
  readonly excess: Float64Array;
}

/** Chances are followed to twice the size of the queue and this much more, and then known only by their sum. */
const SPARE_TERMS = 60;
/** A sum that is found as a difference is rounding below this share. */
const ROUNDING = 1e-13;
/** Keeps the ratio of two levels finite under an extreme overload. */
const LEAST_CHANCE = 1e-100;

export function meanService({ fixed, setback, wait, recovery }: ServiceLaw): number {
  return fixed + (setback * (wait + fixed)) / recovery;
}

/**
 * With D(z) for the arrivals during a transmission and w for those in a wait, the retries bring
 * R = recovery·D / (1 + w − w·z − (1 − recovery)·D), and the whole service D·(1 − setback + setback·R).
 */
function arrivalChances({ fixed, setback, wait, recovery }: ServiceLaw, rate: number, length: number): Float64Array {
  const poisson = Float64Array.from({ length }, (_, n) => Math.exp(logPoisson(n, rate * fixed)));
  const reach = poisson.findLastIndex((chance) => chance > 0);
  const convolvedAt = (law: Float64Array, n: number, from: number): number => {
    let sum = 0;
    for (let k = from; k <= Math.min(n, reach); k++) sum += poisson[k] * law[n - k];
    return sum;
  };
  const retries = new Float64Array(length);
  const divisor = recovery + rate * wait - (1 - recovery) * Math.expm1(-rate * fixed);
  for (let n = 0; n < length; n++) {
    const again = rate * wait * (retries[n - 1] ?? 0) + (1 - recovery) * convolvedAt(retries, n, 1);
    retries[n] = (recovery * poisson[n] + again) / divisor;
  }
  return poisson.map((chance, n) => (1 - setback) * chance + setback * convolvedAt(retries, n, 0));
}

function arrivalsDuring(service: ServiceLaw, rate: number, size: number): Arrivals {
  const chances = arrivalChances(service, rate, 2 * size + SPARE_TERMS);
  const restOf = (whole: number, part: number): number => (whole - part > ROUNDING * whole ? whole - part : 0);
  const sumsFrom = (terms: Float64Array, rest: number): Float64Array => {
    const sums = Float64Array.from([...terms, rest]);
    for (let n = terms.length - 1; n >= 0; n--) sums[n] += sums[n + 1];
    return sums;
  };
  const beyond = sumsFrom(chances, restOf(1, total(chances))).subarray(1);
  const excess = sumsFrom(beyond, restOf(rate * meanService(service), total(beyond)));
  return { none: Math.max(chances[0], LEAST_CHANCE), beyond, excess };
}

/**
 * The M/G/1 queue of `size` places, in which a packet that finds it empty has a service of its own. As many services
 * take the queue past each level as bring it back, which gives the law of what a packet leaves behind.
 */
export function stationQueue(rate: number, size: number, first: ServiceLaw, next: ServiceLaw): StationQueue {
  const [fromEmpty, fromBusy] = [first, next].map((service) => arrivalsDuring(service, rate, size));
  const left = new Float64Array(size).fill(1, 0, 1);
  for (let level = 1; level < size; level++) {
    let rising = left[0] * fromEmpty.beyond[level - 1];
    for (let below = 1; below < level; below++) rising += left[below] * fromBusy.beyond[level - below];
    left[level] = rising / fromBusy.none;
    if (left[level] > 1 / LEAST_CHANCE) for (let below = 0; below <= level; below++) left[below] *= LEAST_CHANCE;
  }
  const mean = (of: (level: number) => number): number => total(left.map((weight, n) => weight * of(n))) / total(left);
  const lostPerService = mean((level) => (level === 0 ? fromEmpty.excess[size - 1] : fromBusy.excess[size - level]));
  return {
    loss: lostPerService / (1 + lostPerService),
    throughput: rate / (1 + lostPerService),
    // Little's law. Accepted packets find what others leave behind, and lost ones find a full queue.
    delay: (mean((level) => level) + size * lostPerService) / rate,
    emptied: left[0] / total(left),
  };
}
