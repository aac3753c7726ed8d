import seedrandom from "seedrandom";
import { measurementOf as measureScreened } from "../../src/fit/analysis.js";
import { candidatesFor } from "../../src/fit/estimation/candidates.js";
import { familyFitter } from "../../src/fit/estimation/family-fit.js";
import type { FamilyFit, FitOptions } from "../../src/fit/result.js";
import { screen } from "../../src/fit/screening/screen.js";
import { sampler } from "../../src/sim/expression/sampler.js";

export function envelopes(expression: string, count: number, seed = 1): Float64Array {
  const values = new Float64Array(count);
  sampler(expression, { seed }).fill(values);
  return values;
}

export function inDecibels(envelope: Float64Array): Float64Array {
  return envelope.map((value) => 20 * Math.log10(value));
}

export function inWholeDecibels(envelope: Float64Array): Float64Array {
  return inDecibels(envelope).map(Math.round);
}

/** A Rice envelope whose scattered part keeps the share `memory` of itself from one reading to the next. */
export function slowRice(kappa: number, memory: number, count: number, seed: number): Float64Array {
  const random = seedrandom(`slow rice ${seed}.`);
  let [inPhase, quadrature] = [0, 0];
  return new Float64Array(count).map((_, time) => {
    const kept = time === 0 ? 0 : memory;
    const [radius, angle] = [Math.sqrt(-(1 - kept * kept) * Math.log(1 - random())), 2 * Math.PI * random()];
    inPhase = kept * inPhase + radius * Math.cos(angle);
    quadrature = kept * quadrature + radius * Math.sin(angle);
    return Math.hypot(Math.sqrt(kappa) + inPhase, quadrature) / Math.sqrt(1 + kappa);
  });
}

/** Rice I and Q, each rounded by `round`. The line of sight keeps its phase. */
export function roundedParts(kappa: number, power: number, count: number, seed = 1, round = Math.round): number[][] {
  const random = seedrandom(`parts ${kappa} ${power} ${seed}.`);
  const scale = Math.sqrt(power / (1 + kappa));
  return Array.from({ length: count }, () => {
    const [radius, angle] = [Math.sqrt(-Math.log(1 - random())), 2 * Math.PI * random()];
    return [Math.cos, Math.sin].map((part) => round(scale * (Math.sqrt(kappa) * part(0.3) + radius * part(angle))));
  });
}

/** The envelope under a mean that falls by 30 dB along the record. */
export function walkingAway(envelope: Float64Array): Float64Array {
  return envelope.map((value, i) => value * 10 ** ((-1.5 * i) / envelope.length));
}

/** One family of what `fit` returns, at a fraction of the cost. */
export function fitOne(family: string, readings: ArrayLike<number>, options: FitOptions): FamilyFit {
  const measurement = measurementOf(readings, options);
  const chosen = candidatesFor(measurement.variance).filter((candidate) => candidate.family === family);
  return chosen.map(familyFitter(measurement))[0].fit;
}

export function measurementOf(readings: ArrayLike<number>, options: FitOptions) {
  return measureScreened(screen(Float64Array.from(readings), options), options).measurement;
}
