import { InputError } from "../../../model/errors.js";
import {
  abs,
  type Bounded,
  bounded,
  divide,
  isZero,
  log,
  logSize,
  mayBeZero,
  multiply,
  rounded,
  scaled,
  subtract,
  toNumber,
  UNKNOWN,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";
import { logCeiling, logRadius, NEGLIGIBLE } from "./body.js";
import type { Node } from "./panel.js";

/** Between samples, in the logarithm of the distance. It grows beyond `EVEN_SAMPLES`. */
const STEP = 2;
const EVEN_SAMPLES = 20;
/** So many negligible samples in a row end the integrand. */
const CALM = 2;
/** The quadrature goes on for so many more samples, since its closer nodes may find a peak that lies between them. */
const MARGIN = 2;
/** A sample beyond that end may cost this many times as much as any before it. */
const DEARER = 2;
/** Values that are all rounding, as 1 − CDF becomes, end the integrand if they lie this far below its peak. */
const MERE_ROUNDING = Math.log(1e-6);
/** A tail that could not be followed to its end must be known this well, beside the peak. */
const KNOWN_TAIL = Math.log(1e-9);
const MOST_SIGN_CHANGES = 4;

/** The way from the middle of a range towards one of its ends. */
export interface Tail {
  /** Up to where the quadrature should stop. */
  readonly nodes: readonly Node[];
  /** The integral beyond the last node. Undefined if it does not converge. */
  readonly rest?: Bounded;
  /** ln of the largest mass so far. */
  readonly peak: number;
}

/** A node with its `mass`, the integral per unit of ln(distance). */
interface Sample extends Node {
  readonly mass: Bounded;
}

/**
 * Follows the integrand from `start` towards the distance `limit`, to where it has died out. If it has no value or
 * no digits before that, or the limit comes first, the rest is taken to follow a power of the distance.
 */
export function followTail(
  valueAt: (distance: number) => Bounded | InputError,
  start: Node,
  limit: number,
  knownPeak: number,
  work: Work,
): Tail {
  const samples = [withMass(start)];
  let peak = Math.max(knownPeak, logCeiling(samples[0].mass));
  let [best, latest] = [{ count: 1, rest: UNKNOWN }, UNKNOWN];
  let [calm, dearest] = [0, 0];
  let fault: InputError | undefined;
  for (const distance of distances(start.distance, limit)) {
    const workBefore = work.left;
    const value = valueAt(distance);
    const cost = workBefore - work.left;
    if (value instanceof InputError) fault = value;
    if (value instanceof InputError || logCeiling(value) === Infinity) break;
    const [previous, sample] = [samples[samples.length - 1], withMass({ distance, value })];
    if (certainSize(sample.mass) > logCeiling(previous.mass)) best = { count: 1, rest: UNKNOWN };
    // From here on, rounding would cost more than extrapolating does.
    if (calm < CALM && logRadius(sample.mass) > logRadius(best.rest) && !isZero(best.rest))
      return { nodes: samples.slice(0, best.count), rest: best.rest, peak };
    samples.push(sample);
    calm = hasDiedOut(samples, peak) || (calm >= CALM && mayBeZero(value)) ? calm + 1 : 0;
    // Beyond the end, a second hump is looked for as long as that is cheap.
    if (calm >= CALM && (samples.length > EVEN_SAMPLES || cost > DEARER * dearest)) break;
    if (calm >= CALM) continue;
    dearest = Math.max(dearest, cost);
    peak = Math.max(peak, logCeiling(sample.mass));
    latest = restBeyond(samples);
    if (logRadius(latest) <= logRadius(best.rest)) best = { count: samples.length, rest: latest };
  }
  if (calm >= CALM) {
    const end = samples.length - calm + 1;
    const margin = samples.slice(end, end + MARGIN).filter(({ mass }) => logCeiling(mass) < peak + NEGLIGIBLE);
    const nodes = [...samples.slice(0, end), ...margin];
    return { nodes, rest: widened(ZERO, nodes[nodes.length - 1].mass), peak };
  }
  if (logRadius(latest) <= peak + KNOWN_TAIL) return { nodes: samples, rest: latest, peak };
  if (fault) throw fault;
  const lostItsDigits = (limit < start.distance ? samples.slice(-1) : samples).every(({ mass }) => mayBeZero(mass));
  const roughly = logRadius(latest) < logSize(latest) - Math.LN10;
  return { nodes: samples, rest: roughly || lostItsDigits || samples.length < 3 ? latest : undefined, peak };
}

/** Changes of sign between samples so far apart mean more oscillations than panels could follow. */
export function keepsOscillating({ nodes, peak }: Tail): boolean {
  const signs = nodes
    .map(withMass)
    .flatMap(({ mass }) => (certainSize(mass) > peak + KNOWN_TAIL ? [mass.centre > 0] : []));
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length > MOST_SIGN_CHANGES;
}

function* distances(start: number, limit: number): Generator<number> {
  const [span, origin] = [Math.log(limit) - Math.log(start), Math.log(start)];
  for (let count = 1, gone = STEP; gone < Math.abs(span); gone += ++count > EVEN_SAMPLES ? gone / 4 : STEP) {
    yield Math.exp(origin + Math.sign(span) * gone);
  }
}

function withMass({ distance, value }: Node): Sample {
  return { distance, value, mass: multiply(value, bounded(distance)) };
}

/** ln of the least that |x| can be. */
function certainSize(x: Bounded): number {
  return mayBeZero(x) ? -Infinity : logSize(bounded(Math.abs(x.centre) - x.radius, 0, x.exponent));
}

function hasDiedOut(samples: readonly Sample[], peak: number): boolean {
  const [previous, { mass }] = samples.slice(-2);
  // An exact 0 comes from a condition, which may hold again farther on.
  if (isZero(mass)) return samples.length > EVEN_SAMPLES && peak > -Infinity;
  const size = logCeiling(mass);
  if (size < peak + NEGLIGIBLE && size < logCeiling(previous.mass)) return true;
  return mayBeZero(mass) && size < peak + MERE_ROUNDING && size < logCeiling(previous.mass) + STEP + Math.LN2;
}

/** The integral beyond the last sample, if the mass goes on falling at its rate. The drift of that rate bounds the error. */
function restBeyond(samples: readonly Sample[]): Bounded {
  const last = samples.slice(-3);
  const [before, { mass, distance }] = last.slice(-2);
  if (isZero(mass)) return ZERO;
  const step = Math.abs(Math.log(distance / before.distance));
  const fall = (logCeiling(before.mass) - logCeiling(mass)) / step;
  if (!(fall > 0)) return UNKNOWN;
  const regular = last.every((each) => !mayBeZero(each.mass) && each.mass.centre > 0 === mass.centre > 0);
  if (last.length < 3 || !regular) return scaled(0, 2 / Math.min(1, fall), logCeiling(mass));
  const [earlier, rate] = [0, 1].map((i) =>
    divide(
      log(divide(last[i].mass, last[i + 1].mass)),
      rounded(Math.abs(Math.log(last[i].distance / last[i + 1].distance))),
    ),
  );
  const drift = toNumber(abs(subtract(rate, earlier))) / fall;
  return multiply(divide(mass, rate), bounded(1, 4 * drift * (1 + 1 / (fall * step))));
}
