import { logBinomial } from "../../numerics/gamma.js";
import { findRoot } from "../../numerics/roots.js";
import type { Capture } from "../capture.js";

/** (1 − γ)^count: the chance that none of `count` stations transmits. */
export function silence(gamma: number, count: number): number {
  return count <= 0 ? 1 : Math.exp(count * Math.log1p(-gamma));
}

/** Σ t_n·chance(n)/(n+1), where t_n is the chance that n ≥ 1 of the other stations transmit. */
export function averageOverRivals(
  capture: Capture,
  gamma: number,
  stations: number,
  chance: (n: number) => number,
): number {
  const max = stations - 1;
  if (gamma === 0) return 0;
  const weight = (n: number): number => Math.exp(logBinomial(n, max - n, gamma, 1 - gamma)) / (n + 1);
  const overlaps = { mode: gamma * max, deviation: Math.sqrt(gamma * (1 - gamma) * max), max, weight };
  return capture.average(overlaps, chance, silence(gamma, max));
}

/** The chance that a station's frame survives those of the others, each of which transmits with probability γ. */
export function survivalAmong(capture: Capture, gamma: number, stations: number): number {
  const captured = averageOverRivals(capture, gamma, stations, (n) => capture.anySurvives(n));
  return Math.min(1, silence(gamma, stations - 1) + captured);
}

/** The factor by which the search for γ rises at each step. */
const BRACKET_GROWTH = 1.25;

/**
 * The γ at which `implied`, a falling function of γ, returns it. Capture only raises γ, so the search rises from the
 * root without capture, and never needs the chances of far larger collisions than really occur.
 */
export function solveAttemptRate(
  implied: (gamma: number) => number,
  impliedWithoutCapture: (gamma: number) => number,
): number {
  let low = findRoot((gamma) => gamma - impliedWithoutCapture(gamma), 0, 1);
  const excess = (gamma: number): number => gamma - implied(gamma);
  while (excess(low) < 0) {
    const high = Math.min(1, BRACKET_GROWTH * low);
    if (excess(high) >= 0) return findRoot(excess, low, high);
    low = high;
  }
  return low;
}
