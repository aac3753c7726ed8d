import { AccuracyError } from "../../model/errors.js";

/**
 * A root of `f` between two points where its signs differ, by the method of Chandrupatla (1997):
 * inverse quadratic interpolation where that is safe, bisection elsewhere. `f` may be infinite.
 * A caller that already knows `f` at both ends can pass the two values.
 */
export function findRoot(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance = 0,
  [atFrom, atTo] = [f(from), f(to)],
): number {
  let [a, b, c] = [from, to, to];
  let [fa, fb, fc] = [atFrom, atTo, 0];
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  let share = 0.5;
  for (let step = 0; step < 2500 && fa > 0 !== fb > 0; step++) {
    const x = a + share * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) break;
    if (fx > 0 === fa > 0) [c, fc] = [a, fa];
    else [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance + Number.MIN_VALUE) / Math.abs(b - a);
    if (fa === 0 || margin > 0.5) return best;
    const [xi, phi] = [(a - b) / (c - b), (fa - fb) / (fc - fb)];
    const safe = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
    share = safe
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    share = Math.min(1 - margin, Math.max(margin, share));
  }
  throw new AccuracyError(`no root was found between ${from} and ${to}`);
}

/** The root of an increasing function, bracketed by steps that double from `start`. */
export function solveIncreasing(f: (x: number) => number, start: number, firstStep: number, tolerance = 0): number {
  let [near, atNear] = [start, f(start)];
  const direction = atNear > 0 ? -1 : 1;
  for (let step = firstStep; Number.isFinite(step); step *= 2) {
    const far = near + direction * step;
    const atFar = f(far);
    if (direction * atFar >= 0) return findRoot(f, near, far, tolerance, [atNear, atFar]);
    [near, atNear] = [far, atFar];
  }
  throw new AccuracyError("no root was found");
}
