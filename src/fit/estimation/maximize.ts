import type { Range } from "../../model/values/quantity.js";

/** One coordinate of a search. The function changes markedly over a distance of `scale`. */
export interface Axis extends Range {
  readonly start: number;
  readonly scale: number;
}

export interface Peak {
  readonly point: readonly number[];
  readonly value: number;
  /** The diagonal of the inverse of minus the Hessian. It is infinite where the function does not curve down. */
  readonly variances: readonly number[];
}

type Surface = (point: readonly number[]) => number;

/** The slopes of a surface, and minus its second derivatives. */
interface Derivatives {
  readonly slopes: readonly number[];
  readonly curvatures: readonly number[];
  readonly cross: number;
}

const MAX_STEPS = 60;
const MAX_HALVINGS = 30;
const DIFFERENCE = 1e-3;
/** In a log-likelihood, this is a thousandth of a standard error or so. */
const NEGLIGIBLE_GAIN = 1e-6;

export function clamp(value: number, { min, max }: Range): number {
  return Math.min(max, Math.max(min, value));
}

/** The maximum over one or two bounded coordinates, by Newton's method with steps halved until they climb. */
export function newtonPeak(f: Surface, axes: readonly Axis[]): Peak {
  let point = axes.map((axis) => clamp(axis.start, axis));
  let value = f(point);
  for (let step = 0; ; step++) {
    const derivatives = differentiate(f, point, value, axes);
    const move = newtonMove(derivatives, point, axes);
    const gain = move.reduce((sum, length, i) => sum + (length * derivatives.slopes[i]) / 2, 0);
    const higher = gain > NEGLIGIBLE_GAIN && step < MAX_STEPS ? climb(f, point, value, move, axes) : null;
    if (!higher) return { point, value, variances: variancesOf(derivatives) };
    ({ point, value } = higher);
  }
}

function differentiate(f: Surface, point: readonly number[], value: number, axes: readonly Axis[]): Derivatives {
  const steps = axes.map(({ scale }) => DIFFERENCE * scale);
  const at = (...signs: number[]): number => f(point.map((x, i) => x + signs[i] * steps[i]));
  const pairs = axes.map((_, i) => (i === 0 ? [at(1, 0), at(-1, 0)] : [at(0, 1), at(0, -1)]));
  const bends = pairs.map(([up, down]) => 2 * value - up - down);
  const crossBend = axes.length > 1 ? 2 * value - at(1, 1) - at(-1, -1) - bends[0] - bends[1] : 0;
  return {
    slopes: pairs.map(([up, down], i) => (up - down) / (2 * steps[i])),
    curvatures: bends.map((bend, i) => bend / steps[i] ** 2),
    cross: crossBend && crossBend / (2 * steps[0] * steps[1]),
  };
}

/** Where one coordinate presses on its bound, or the surface is no dome, each coordinate moves by itself. */
function newtonMove({ slopes, curvatures, cross }: Derivatives, point: number[], axes: readonly Axis[]): number[] {
  const blocked = axes.map(({ min, max }, i) => point[i] === (slopes[i] > 0 ? max : min));
  const determinant = curvatures[0] * curvatures[1] - cross * cross;
  if (axes.length === 1 || blocked.includes(true) || !(curvatures[0] > 0 && determinant > 0)) {
    return slopes.map((slope, i) => (blocked[i] ? 0 : slope / Math.abs(curvatures[i])));
  }
  return slopes.map((slope, i) => (slope * curvatures[1 - i] - cross * slopes[1 - i]) / determinant);
}

function climb(
  f: Surface,
  from: number[],
  floor: number,
  move: number[],
  axes: readonly Axis[],
): { point: number[]; value: number } | null {
  let share = Math.min(1, ...move.map((length, i) => (3 * axes[i].scale) / Math.abs(length)));
  for (let halvings = 0; halvings < MAX_HALVINGS && share > 0; halvings++, share /= 2) {
    const point = from.map((x, i) => clamp(x + share * move[i], axes[i]));
    const value = f(point);
    if (value > floor) return { point, value };
  }
  return null;
}

function variancesOf({ curvatures, cross }: Derivatives): number[] {
  return curvatures.map((curvature, i) => {
    const own = curvature - (cross && (cross * cross) / curvatures[1 - i]);
    return own > 0 ? 1 / own : Infinity;
  });
}

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const FLAT = 1e-4;
const NARROWEST = 1e-6;

/** Probes `f` by golden sections, from a point `best` that is no lower than the ends, until it is flat between them. */
export function closeInOnPeak(f: (x: number) => number, best: number, range: Range): void {
  let { min, max } = range;
  while (f(best) - Math.min(f(min), f(max)) > FLAT && max - min > NARROWEST) {
    const probe = best + GOLDEN_SHARE * ((max - best > best - min ? max : min) - best);
    const [winner, loser] = f(probe) > f(best) ? [probe, best] : [best, probe];
    if (loser < winner) min = loser;
    else max = loser;
    best = winner;
  }
}
