// Paths in the upper half plane, and the integral along them. The lower half is their mirror image.
import { type Bounded, scaled, UNKNOWN } from "../../../../model/formula/bounded.js";
import type { Integrand } from "./integrand.js";

/** s(u) = x + iy and its derivative. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

export interface Contour {
  readonly path: (u: number) => Point;
  /** u runs from 0 to here, in so many intervals at first. */
  readonly end: number;
  readonly intervals: number;
  /** About the greatest ln|integrand·ds/du| on the way. */
  readonly peak: number;
}

/** Where a contour crosses the real axis. */
export interface Crossing {
  readonly at: number;
  /** The distance to the nearest pole, but at most 1. */
  readonly width: number;
  readonly level: number;
}

export interface Quadrature {
  readonly value: Bounded;
  /** The integral of the absolute value, which shows how much has cancelled. */
  readonly mass: Bounded;
}

/** This far below its peak, in the logarithm, the integrand no longer counts. */
const DEPTH = 40;
const SURVEY_STEP = 0.25;
/** By this u, sinh u has passed 1e17. */
const FARTHEST = 40;
const MOST_HALVINGS = 9;

/** s = c + it + bend·t² with t = w·sinh u, as far as the integrand counts. Undefined if it does not die away. */
export function openContour(integrand: Integrand, { at, width }: Crossing, bend: number): Contour | undefined {
  const path = (u: number): Point => {
    const [t, dt] = [width * Math.sinh(u), width * Math.cosh(u)];
    return { x: at + bend * t * t, y: t, dx: 2 * bend * t * dt, dy: dt };
  };
  const horizon = horizonOf(integrand, at, bend);
  let [peak, end] = [-Infinity, 0];
  for (let u = 0; u < FARTHEST; u += SURVEY_STEP) {
    const { x, y, dx, dy } = path(u);
    const height = integrand.at(x, y).logSize + Math.log(Math.abs(dx) + dy);
    if (!(height < Infinity)) return undefined;
    peak = Math.max(peak, height);
    if (height >= peak - DEPTH) end = u + SURVEY_STEP;
    else if (Math.abs(x - at) + y > horizon) return { path, end, intervals: Math.ceil(2 * end), peak };
  }
  return undefined;
}

/** The integrand may rise again until every gamma factor has its asymptotic form, and a bent path has passed the saddles. */
function horizonOf({ factors, balance, logReach }: Integrand, crossing: number, bend: number): number {
  const saddles = bend !== 0 && balance !== 0 ? Math.exp(logReach / balance) : 0;
  return 4 * factors.reduce((most, { offset, slope }) => Math.max(most, Math.abs(crossing + offset / slope)), saddles);
}

/** Half a circle, anticlockwise. Its integral is the sum of the residues inside, whatever the order of the poles. */
export function circle(integrand: Integrand, centre: number, radius: number): Contour {
  const path = (u: number): Point => {
    const [x, y] = [radius * Math.cos(u), radius * Math.sin(u)];
    return { x: centre + x, y, dx: -y, dy: x };
  };
  return { path, end: Math.PI, intervals: 8, peak: integrand.at(centre, radius).logSize + Math.log(radius) };
}

/**
 * 1/(2πi)·∫ over the contour and its mirror image, by the trapezoid rule. The step is halved until the change is
 * within the errors of the nodes, or below e^logTolerance.
 */
export function integrate(integrand: Integrand, contour: Contour, logTolerance = -Infinity): Quadrature {
  const { path, end, peak } = contour;
  let [sum, mass, noise] = [0, 0, 0];
  const addNode = (u: number, weight: number): void => {
    const { x, y, dx, dy } = path(u);
    const { logSize, phase, error } = integrand.at(x, y);
    const size = weight * Math.exp(logSize - peak);
    if (size === 0) return;
    const share = size * Math.sqrt(dx * dx + dy * dy);
    sum += size * (Math.sin(phase) * dx + Math.cos(phase) * dy);
    mass += share;
    noise += share * Math.expm1(error);
  };
  const tolerance = Math.exp(logTolerance - peak);
  let { intervals } = contour;
  for (let node = 0; node <= intervals; node++) addNode((node * end) / intervals, node % intervals === 0 ? 0.5 : 1);
  for (let halvings = 1; ; halvings++) {
    const coarse = 2 * sum;
    for (let node = 0.5; node < intervals; node++) addNode((node * end) / intervals, 1);
    intervals *= 2;
    const [change, unit] = [Math.abs(sum - coarse), end / intervals / Math.PI];
    const settled = change <= noise;
    if (settled || 2 * mass * unit <= tolerance || halvings === MOST_HALVINGS || !(mass < Infinity)) {
      // Until the rule has settled, the change says nothing about its error.
      const error = noise + (settled ? change : 2 * mass);
      const value = Number.isFinite(sum) ? scaled(sum * unit, error * unit, peak) : UNKNOWN;
      return { value, mass: scaled(mass * unit, 0, peak) };
    }
  }
}
