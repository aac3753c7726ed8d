// What a law tells `fit` about its families. A level is ln R², for the envelope R.

import { CLUSTERS } from "../../model/expression/parameters.js";
import { clamp, type Range } from "../../model/values/quantity.js";
import { integratedTail, type LogLaw, tailsFromOuter } from "../expression/log-law.js";
import type { NodeFormulas } from "../expression/node-formulas.js";

/** One decibel, as a difference of levels. */
export const DECIBEL = Math.LN10 / 10;

export interface LawFormulas<N> extends NodeFormulas<N> {
  /** A family that is not among these is not fitted. */
  readonly fits?: Fits;
}

/** Searches that suit readings of this depth, under the names of their families. */
export type Fits = (depth: FadingDepth) => Readonly<Record<string, Search>>;

export interface FadingDepth {
  /** Of the levels. */
  readonly variance: number;
  /** That of the Nakagami law with about this variance. */
  readonly m: number;
}

/** How to search the parameters of a family, other than its mean power. */
export interface Search {
  readonly shape?: Shape;
  readonly inner: readonly Inner[];
  /**
   * The law at a mean power of 1, in a form that costs nothing to set up, since a fit tries thousands. Needed where
   * `law` would tabulate an integral, and for a family that is an expression over other laws.
   */
  readonly levels?: (values: Values) => LevelLaw;
  /** Set for a few simple families, which between them follow most records well enough to tell a pile from a slope. */
  readonly judgesFloor?: true;
}

export type Values = Readonly<Record<string, number>>;

/** A level is `shift` plus a variable that follows `law`. */
export interface LevelLaw {
  readonly law: LogLaw;
  readonly shift: number;
}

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

/** Beyond this, shadowing is too slight for any record to show. */
export const MAX_SHADOWING = 1e4;
/** The series of the κ-μ shadowed and TWDP laws grow with these. Beyond them, the simpler families do as well. */
export const MAX_SERIES = { kappa: 1e3, kappaTimesMu: 1e4 };

export function logarithmic(name: string, guess: (shape: number) => number, range: (shape: number) => Range): Inner {
  return {
    name,
    coordinates: (shape) => ({ min: Math.log(range(shape).min), max: Math.log(range(shape).max) }),
    start: (shape) => Math.log(guess(shape)),
    valueAt: (coordinate, shape) => clamp(Math.exp(coordinate), range(shape)),
  };
}

export function nakagamiM(m: number): Inner {
  return logarithmic(
    "m",
    () => m,
    () => CLUSTERS.range,
  );
}

export function kappaUpTo(max: number): Shape {
  const positions = { min: 0, max: Math.log1p(max / MARGIN) };
  return { name: "kappa", simplerAt: "min", negligible: 1, positions, valueAt: Math.expm1 };
}

/** The guess gives about the depth of fading of Nakagami's law with m (Yacoub 2007). */
export function muBesideKappa(m: number, maxProduct: number): Inner {
  return logarithmic(
    "mu",
    (kappa) => (m * (1 + 2 * kappa)) / (1 + kappa) ** 2,
    (kappa) => ({ min: CLUSTERS.range.min, max: Math.min(CLUSTERS.range.max, maxProduct / MARGIN / kappa) }),
  );
}

/** `spread` is about the variance of the level. */
export function levelsFromDensity(logDensity: (level: number) => number, spread: number): LevelLaw {
  const density = { centre: 0, width: Math.min(1, Math.sqrt(spread)), logDensity };
  const tails = tailsFromOuter((level) => Math.min(0, integratedTail(density, level, level >= 0)));
  return { law: { ...density, ...tails, edges: [], nesting: 0, tailCost: 8 }, shift: 0 };
}
