import { InputError } from "../../../model/errors.js";
import {
  add,
  type Bounded,
  bounded,
  errorOf,
  isZero,
  mayBeZero,
  multiply,
  negate,
  ROUNDING,
  subtract,
  toNumber,
  UNKNOWN,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import { type Binder, FormulaFault, type Work } from "../../../model/formula/library.js";
import { brief } from "../../../model/values/quantity.js";
import { attempt, type Body, Unsettled } from "./body.js";
import { integrateUnderWindows } from "./oscillation.js";
import { type Node, Panel } from "./panel.js";
import { integratePanels, type Stretch } from "./quadrature.js";
import { followTail, keepsOscillating, type Tail } from "./tail.js";

/** No round number, so that no node falls on a point where f is 0/0. */
const OFF_CENTRE = 0.4871;
const [NEAREST, FARTHEST] = [1e-300, 1e300];
/** An endless range gives up sooner, since it can still be tried under windows. */
const MOST_PANELS = { finite: 3000, endless: 1000 };
/** Of placing and weighing one node. */
const NODE_STEPS = 10;

/** The points at a distance from one end of the range, up to `length`. A logarithmic scale then resolves that end. */
interface Ray {
  readonly end: Bounded;
  readonly direction: number;
  readonly length: number;
}

export const integral: Binder = (from, to, body, work) => {
  try {
    return integrate(from, to, body, work);
  } catch (error) {
    if (!(error instanceof Unsettled) || Number.isFinite(toNumber(from) + toNumber(to))) throw error;
    const value = integrateUnderWindows([from, to], body, work, (...part) => integrate(...part, work));
    if (value) return value;
    throw error;
  }
};

function integrate(from: Bounded, to: Bounded, body: Body, work: Work): Bounded {
  const [low, high] = [toNumber(from), toNumber(to)];
  const doubt = errorOf(from) + errorOf(to);
  if (low > high) return negate(integrate(to, from, body, work));
  if (low === high && doubt === 0) return ZERO;
  if (doubt === Infinity) return UNKNOWN;
  const width = subtract(to, from);
  // Too short a range for nodes that differ.
  if (mayBeZero(width) || high - low < 1e3 * Math.max(NEAREST, Math.min(resolution(from), resolution(to))))
    return multiply(width, body(widened(from, width)));
  const spansZero = low < 0 && high > 0 && !mayBeZero(from) && !mayBeZero(to);
  const rays = spansZero ? [...raysOf(from, ZERO), ...raysOf(ZERO, to)] : raysOf(from, to);
  const laid = rays.map((ray) => layOut(ray, body, work));
  if (laid.some(({ rest }) => rest.radius === Infinity)) return UNKNOWN;
  return laid.reduce(
    (total, { rest }) => add(total, rest),
    integratePanels(laid, high - low < Infinity ? MOST_PANELS.finite : MOST_PANELS.endless, work),
  );
}

function raysOf(from: Bounded, to: Bounded): Ray[] {
  const width = toNumber(to) - toNumber(from);
  const first = OFF_CENTRE * width;
  return [
    { end: from, direction: 1, length: first },
    { end: to, direction: -1, length: width < Infinity ? width - first : width },
  ].filter(({ end }) => Number.isFinite(toNumber(end)));
}

/** The least distance from an end that arithmetic can tell from none. */
function resolution(end: Bounded): number {
  return Number.EPSILON * Math.abs(toNumber(end));
}

/** The first panels of a ray, and the `rest` of its integral, which lies outside them. */
function layOut({ end, direction, length }: Ray, body: Body, work: Work): Stretch & { rest: Bounded } {
  const placeAt = (distance: number): number => toNumber(end) + direction * distance;
  const variableAt = (distance: number, error = 2 * ROUNDING * distance): Bounded => {
    work.spend(NODE_STEPS);
    return add(end, bounded(direction * distance, error));
  };
  const profile = (distance: number): Bounded => {
    const value = body(variableAt(distance));
    if (Number.isFinite(value.centre)) return value;
    throw new FormulaFault(`f is infinite at ${brief(placeAt(distance))}`);
  };
  const probe = (distance: number): Bounded | InputError => attempt(body, variableAt(distance), work);
  const follow = (limit: number, peak: number): Required<Tail> => {
    const { rest, ...tail } = followTail(probe, start, limit, peak, work);
    if (limit === FARTHEST && keepsOscillating(tail)) throw new Unsettled("it diverges, or f oscillates for too long");
    if (rest) return { rest, ...tail };
    const where = limit === FARTHEST ? direction * Infinity : toNumber(end);
    throw new Unsettled(`it diverges at ${brief(where)}, or converges too slowly there`);
  };
  const endless = length === Infinity;
  const middle = endless ? 2 * OFF_CENTRE * Math.max(1, Math.abs(toNumber(end))) : length;
  const start: Node = { distance: middle, value: profile(middle) };
  const inner = follow(Math.min(middle, Math.max(NEAREST, 2 * resolution(end), 2 * errorOf(end))), -Infinity);
  // Where two rays meet, they may overlap by the error of their ends.
  const seam = bounded(0, errorOf(end) + Number.EPSILON * middle);
  const outer = endless ? follow(FARTHEST, inner.peak) : { nodes: [start], rest: multiply(start.value, seam) };
  // Towards the end, where the mass falls as a power of the distance, each panel spans twice the decades of the last.
  const sparse = inner.nodes.filter((_, i) => Number.isInteger(Math.log2(i + 1)) || i === inner.nodes.length - 1);
  const edges = [...sparse.reverse(), ...outer.nodes.slice(1)];
  return {
    panels: edges.slice(1).map((far, i) => Panel.between(profile, edges[i], far)),
    rest: add(inner.rest, outer.rest),
    placeAt,
    vanishesOn: ({ near, far }) => {
      const half = (far.distance - near.distance) / 2;
      const value = attempt(body, variableAt(near.distance + half, half), work);
      return value instanceof InputError || isZero(value);
    },
  };
}
