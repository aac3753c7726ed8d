import { clamp, type Range } from "../../model/values/quantity.js";
import { type Matrix, solverOf, submatrix } from "./cholesky.js";

/** One coordinate of a search. The function changes markedly over a distance of `scale`. */
export interface Axis extends Range {
  readonly start: number;
  readonly scale: number;
}

export interface Peak {
  readonly point: readonly number[];
  readonly value: number;
  /** Near 0, except along an axis whose bound holds the peak back. */
  readonly slopes: readonly number[];
  /** The diagonal of the inverse of minus the Hessian. It is infinite where the function does not curve down. */
  readonly variances: readonly number[];
}

type Surface = (point: readonly number[]) => number;

/** The slopes of a surface, and minus its second derivatives. */
interface Derivatives {
  readonly slopes: readonly number[];
  readonly curvatures: Matrix;
}

const MAX_STEPS = 40;
const MAX_HALVINGS = 20;
/** These two are in units of an axis's scale. */
const DIFFERENCE = 1e-3;
const LONGEST_MOVE = 3;
/** A log-likelihood that bends less than this over an axis's scale says nothing about that axis. */
const FLAT = 1e-3;

/** The maximum over a few bounded coordinates, by Newton's method, until less than `tolerance` is left to gain. */
export function newtonPeak(f: Surface, axes: readonly Axis[], tolerance: number): Peak {
  let point = axes.map((axis) => clamp(axis.start, axis));
  let value = f(point);
  for (let step = 0; ; step++) {
    const derivatives = differentiate(f, point, value, axes);
    const { slopes } = derivatives;
    const move = newtonMove(derivatives, point, axes);
    const gain = move.reduce((sum, length, i) => sum + (length * slopes[i]) / 2, 0);
    const higher = gain > tolerance && step < MAX_STEPS ? climb(f, point, value, move, axes) : null;
    if (!higher) return { point, value, slopes, variances: variancesOf(derivatives, point, axes) };
    ({ point, value } = higher);
  }
}

/** By central differences about a point just inside the bounds, beyond which `f` need not exist. */
function differentiate(f: Surface, point: readonly number[], value: number, axes: readonly Axis[]): Derivatives {
  const steps = axes.map(({ scale, min, max }) => Math.min(DIFFERENCE * scale, (max - min) / 2));
  const centre = axes.map(({ min, max }, i) => clamp(point[i], { min: min + steps[i], max: max - steps[i] }));
  const middle = centre.every((x, i) => x === point[i]) ? value : f(centre);
  const at = (sign: number, ...moved: number[]): number =>
    f(centre.map((x, i) => (moved.includes(i) ? clamp(x + sign * steps[i], axes[i]) : x)));
  const pairs = axes.map((_, i) => [at(1, i), at(-1, i)]);
  const bends = pairs.map(([up, down]) => 2 * middle - up - down);
  const curvatures = bends.map((bend, i) => axes.map(() => bend / steps[i] ** 2));
  for (let i = 0; i < axes.length; i++) {
    for (let j = 0; j < i; j++) {
      const crossBend = 2 * middle - at(1, i, j) - at(-1, i, j) - bends[i] - bends[j];
      curvatures[i][j] = curvatures[j][i] = crossBend / (2 * steps[i] * steps[j]);
    }
  }
  const slopes = pairs.map(([up, down], i) =>
    curvatures[i].reduce(
      (slope, curvature, j) => slope - curvature * (point[j] - centre[j]),
      (up - down) / (2 * steps[i]),
    ),
  );
  return { slopes, curvatures };
}

/** A coordinate that presses on its bound stays there, and the others move without it. */
function newtonMove({ slopes, curvatures }: Derivatives, point: number[], axes: readonly Axis[]): number[] {
  const leaves = (i: number, direction: number): boolean => point[i] === (direction > 0 ? axes[i].max : axes[i].min);
  for (let free = [...axes.keys()].filter((i) => !leaves(i, slopes[i])); ; ) {
    const lengths = dampedSolution(
      submatrix(curvatures, free),
      free.map((i) => slopes[i]),
      free.map((i) => axes[i].scale),
    );
    const staying = free.filter((i, k) => !leaves(i, lengths[k]));
    if (staying.length === free.length) return axes.map((_, i) => lengths[free.indexOf(i)] ?? 0);
    free = staying;
  }
}

/** Where the surface is no dome, the diagonal is raised until it is one (Marquardt 1963). */
function dampedSolution(curvatures: Matrix, slopes: number[], scales: number[]): number[] {
  for (let damping = 0; damping < 1e9; damping = Math.max(1e-4, 4 * damping)) {
    const raise = (x: number, i: number): number =>
      x + damping * Math.abs(x) + (damping + 0.01) * (FLAT / scales[i] ** 2);
    const solve = solverOf(curvatures.map((row, i) => row.with(i, raise(row[i], i))));
    if (solve) return solve(slopes);
  }
  return slopes.map(() => 0);
}

/** Goes no farther than the first bound in its way, and halves the step until it climbs. */
function climb(
  f: Surface,
  from: number[],
  floor: number,
  move: number[],
  axes: readonly Axis[],
): { point: number[]; value: number } | null {
  const bounds = move.map((length, i) => (length > 0 ? axes[i].max : axes[i].min));
  const room = move.map((length, i) => (length === 0 ? Infinity : (bounds[i] - from[i]) / length));
  let share = Math.min(1, ...room, ...move.map((length, i) => (LONGEST_MOVE * axes[i].scale) / Math.abs(length)));
  for (let halvings = 0; halvings < MAX_HALVINGS && share > 0; halvings++, share /= 2) {
    const point = from.map((x, i) => (share === room[i] ? bounds[i] : clamp(x + share * move[i], axes[i])));
    const value = f(point);
    if (value > floor && value < Infinity) return { point, value };
  }
  return null;
}

/** From the largest set of axes over which the surface is a dome: those that bend, those inside, or the first alone. */
function variancesOf({ curvatures }: Derivatives, point: number[], axes: readonly Axis[]): number[] {
  const bending = [...axes.keys()].filter((i) => curvatures[i][i] * axes[i].scale ** 2 > FLAT);
  const inside = bending.filter((i) => axes[i].min < point[i] && point[i] < axes[i].max);
  for (const kept of [bending, inside, [0]]) {
    const solve = solverOf(submatrix(curvatures, kept));
    if (solve) return axes.map((_, i) => solve(kept.map((j) => Number(i === j)))[kept.indexOf(i)] ?? Infinity);
  }
  return axes.map(() => Infinity);
}
