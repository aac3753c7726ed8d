// The poles of the integrand, all of which are real, and the places between them where a contour may cross.
import { demand } from "../arguments.js";
import { type Contour, type Crossing, circle } from "./contour.js";
import type { Integrand, PlainFactor, Side } from "./integrand.js";

export interface Pole {
  readonly at: number;
  /** The side of the contour on which it belongs. */
  readonly side: Side;
}

const MOST_POLES = 4000;
/** Poles of the two families that are this close, for their size, differ by rounding alone. */
const SAME_PLACE = 1e-14;
/** A narrower gap between poles is no place to cross. */
const NARROWEST_GAP = 1e-3;
/** So many spacings of poles beyond the first are searched for a better crossing. */
const SPACINGS_SEARCHED = 3.5;
/** The search for a saddle runs over the logarithm of its distance from a pole. */
const [LOG_NEAREST, LOG_FARTHEST, LOG_RESOLUTION] = [-12, 26, 1e-3];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function family({ factors }: Integrand, side: Side): PlainFactor[] {
  return factors.filter(({ power, slope }) => power > 0 && slope * side < 0);
}

/** Where a family's poles begin. They run from there towards its side, so an empty family begins at infinity. */
export function firstPole(integrand: Integrand, side: Side): number {
  return side * Math.min(...family(integrand, side).map(({ offset, slope }) => (-side * offset) / slope));
}

export function areApart(left: number, right: number): boolean {
  return right - left > SAME_PLACE * Math.max(1, Math.min(Math.abs(left), Math.abs(right)));
}

/**
 * In order, all poles where the families overlap and a few beyond, or none if they are too many.
 * The first and last entries only mark the range.
 */
export function innerPoles(integrand: Integrand): Pole[] {
  const starts = [-1, 1].map((side) => firstPole(integrand, side)).filter(Number.isFinite);
  const poles: Pole[] = [];
  for (const side of [-1, 1]) {
    const factors = family(integrand, side);
    const first = firstPole(integrand, side);
    const leading = factors.find(({ offset, slope }) => -offset / slope === first);
    const outermost = side * Math.max(...starts.map((start) => side * start));
    const limit = leading ? outermost + (side * SPACINGS_SEARCHED) / Math.abs(leading.slope) : side * Infinity;
    poles.push({ at: limit, side });
    for (const { offset, slope, isReciprocal } of factors) {
      for (let k = 0; (k === 0 || !isReciprocal) && side * (-(offset + k) / slope - limit) < 0; k++) {
        integrand.work.spend(4);
        if (poles.push({ at: -(offset + k) / slope, side }) > MOST_POLES) return [];
      }
    }
  }
  poles.sort((p, q) => p.at - q.at);
  demand(
    poles.every((pole, at) => at === 0 || pole.side === poles[at - 1].side || areApart(poles[at - 1].at, pole.at)),
    "a left pole meets a right pole, so no contour parts them and the function is not defined",
  );
  return poles;
}

/** The lowest point of the real axis between two poles, by golden section. One of them may be at infinity. */
export function saddle(integrand: Integrand, left: number, right: number): Crossing {
  const place = (v: number): number => {
    if (left === -Infinity) return right - Math.exp(v);
    return right === Infinity ? left + Math.exp(v) : left + (right - left) / (1 + Math.exp(-v));
  };
  const probe = (v: number) => ({ v, level: integrand.level(place(v)) });
  let [from, to] = [LOG_NEAREST, right - left === Infinity ? LOG_FARTHEST : -LOG_NEAREST];
  let best = probe(from + GOLDEN * (to - from));
  while (Math.abs(to - from) > LOG_RESOLUTION) {
    const other = probe(from + GOLDEN * (best.v - from));
    if (other.level < best.level) [to, best] = [best.v, other];
    else [from, to] = [to, other.v];
  }
  const at = place(best.v);
  return { at, width: Math.min(1, at - left, right - at), level: best.level };
}

/** The saddles of the gaps between poles, lowest first. */
export function saddlesBetween(integrand: Integrand, poles: readonly Pole[]): Crossing[] {
  const gaps = poles.slice(1).map(({ at }, before) => [poles[before].at, at]);
  return gaps
    .filter(([left, right]) => right - left > NARROWEST_GAP && right - left < Infinity)
    .map(([left, right]) => saddle(integrand, left, right))
    .sort((a, b) => a.level - b.level);
}

/** Circles around the poles on the wrong side of a crossing. Poles that nearly coincide share one, or their residues would cancel. */
export function circlesAroundMisplaced(
  integrand: Integrand,
  poles: readonly Pole[],
  crossing: number,
): { contour: Contour; side: Side }[] {
  // Over this distance z^−s changes by less than a factor of e.
  const reach = 1 / (2 + Math.abs(integrand.logZ));
  const isMisplaced = ({ at, side }: Pole): boolean => side * (at - crossing) < 0;
  const circles = [];
  for (let first = 1, last = 1; first < poles.length - 1; first = ++last) {
    const { at, side } = poles[first];
    if (!isMisplaced(poles[first])) continue;
    const joins = (next: Pole) => next.side === side && isMisplaced(next) && next.at - poles[last].at < reach / 8;
    while (joins(poles[last + 1])) last++;
    const halfSpan = (poles[last].at - at) / 2;
    const room = Math.min(at - poles[first - 1].at, poles[last + 1].at - poles[last].at);
    circles.push({ contour: circle(integrand, at + halfSpan, halfSpan + Math.min(room / 3, reach)), side });
  }
  return circles;
}
