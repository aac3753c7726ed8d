import { CLUSTERS, SHADOWING } from "../../model/expression/parameters.js";
import { ALPHA, MIN_ALPHA_TIMES_MU } from "../../model/laws/alpha-mu.js";
import { ETA_RANGE } from "../../model/laws/eta-mu.js";
import { MAX_KAPPA_TIMES_MU } from "../../model/laws/kappa-mu.js";
import type { Range } from "../../model/values/quantity.js";
import { clamp } from "./maximize.js";

/** A parameter is searched by a coordinate in which the likelihood is smooth and of much the same width everywhere. */
export interface Parameter {
  readonly name: string;
  /** The end of its range at which the family is a simpler one. */
  readonly simplerAt?: "min" | "max";
  /** Values well below this are all much the same channel. */
  readonly negligible?: number;
}

/** The parameter that leads away from the Nakagami law, and is scanned. Its coordinate is a position, near 0 there. */
export interface Shape extends Parameter {
  readonly positions: Range;
  valueAt(position: number): number;
}

/** A parameter that is maximised at each value of the shape. */
export interface Inner extends Parameter {
  coordinates(shape: number): Range;
  /** A guess. Its change from one shape to the next is added to what was found at the first. */
  start(shape: number): number;
  valueAt(coordinate: number, shape: number): number;
}

/** Keeps a limit from being crossed when parameters are printed. */
export const MARGIN = 1.0001;

export function kappaUpTo(max: number): Shape {
  const positions = { min: 0, max: Math.log1p(max / MARGIN) };
  return { name: "kappa", simplerAt: "min", negligible: 1, positions, valueAt: Math.expm1 };
}

/** η and 1/η give the same law, so only η ≤ 1 is searched. */
export const ETA_SHAPE: Shape = {
  name: "eta",
  simplerAt: "max",
  positions: { min: Math.log(ETA_RANGE.min), max: 0 },
  valueAt: (position) => clamp(Math.exp(position), ETA_RANGE),
};

export const ALPHA_SHAPE: Shape = {
  name: "alpha",
  positions: { min: Math.log(ALPHA.range.min / 2), max: Math.log(ALPHA.range.max / 2) },
  valueAt: (position) => clamp(2 * Math.exp(position), ALPHA.range),
};

export function logarithmic(name: string, guess: (shape: number) => number, range: (shape: number) => Range): Inner {
  return {
    name,
    coordinates: (shape) => ({ min: Math.log(range(shape).min), max: Math.log(range(shape).max) }),
    start: (shape) => Math.log(guess(shape)),
    valueAt: (coordinate, shape) => clamp(Math.exp(coordinate), range(shape)),
  };
}

// Each guess of μ gives about the depth of fading of Nakagami's law with m (Yacoub 2007).

export function muBesideKappa(m: number, maxProduct = MAX_KAPPA_TIMES_MU): Inner {
  return logarithmic(
    "mu",
    (kappa) => (m * (1 + 2 * kappa)) / (1 + kappa) ** 2,
    (kappa) => ({ min: CLUSTERS.range.min, max: Math.min(CLUSTERS.range.max, maxProduct / MARGIN / kappa) }),
  );
}

export function muBesideEta(m: number): Inner {
  return logarithmic(
    "mu",
    (eta) => (m * (1 + eta * eta)) / (1 + eta) ** 2,
    () => CLUSTERS.range,
  );
}

export function muBesideAlpha(m: number): Inner {
  return logarithmic(
    "mu",
    (alpha) => m * (2 / alpha) ** 2,
    (alpha) => ({ min: Math.max(CLUSTERS.range.min, (MIN_ALPHA_TIMES_MU * MARGIN) / alpha), max: CLUSTERS.range.max }),
  );
}

/** Δ enters the law as Δ². The guess gives the depth of fading of Nakagami's law with m. */
export function waveBalance(m: number): Inner {
  const unit = { min: 0, max: 1 };
  return {
    name: "delta",
    simplerAt: "min",
    negligible: 1,
    coordinates: () => unit,
    start: (kappa) => clamp((2 * ((1 + kappa) ** 2 / m - 1 - 2 * kappa)) / kappa ** 2 || 0, unit),
    valueAt: (square) => Math.sqrt(square),
  };
}

/** Beyond this, shadowing is too slight for any record to show. */
const MAX_SHADOWING = 1e4;

/** The m of the κ-μ shadowed law, searched as ln(1 + 1/m), which stays finite where the shadowing vanishes. */
export const DOMINANT_SHADOWING: Inner = {
  name: "m",
  simplerAt: "min",
  coordinates: () => ({ min: Math.log1p(1 / MAX_SHADOWING), max: Math.log1p(1 / SHADOWING.range.min) }),
  start: () => 0.2,
  valueAt: (coordinate) => clamp(1 / Math.expm1(coordinate), SHADOWING.range),
};

/** The mₛ of the Fisher–Snedecor law, at the position ln(1 + 4/(mₛ − 1)). */
export const FISHER_SHAPE: Shape = {
  name: "ms",
  simplerAt: "min",
  positions: { min: Math.log1p(4 / (MAX_SHADOWING - 1)), max: Math.log1p(4 / 0.01) },
  valueAt: (position) => 1 + 4 / Math.expm1(position),
};

export function nakagamiM(m: number): Inner {
  return logarithmic(
    "m",
    () => m,
    () => CLUSTERS.range,
  );
}
