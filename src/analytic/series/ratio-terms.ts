import type { GammaMixture } from "../expression/gamma-mixture.js";
import { logRatioSeries, ScaledProduct } from "../numerics/log-space.js";
import { RatioKernel } from "./ratio-kernel.js";

/** The terms of a series for G_X / G_Y, one at a time. Each is a coefficient from the weights of X, times a T(p). */
export interface RatioTerms {
  next(): number;
  /** A bound on the sum of the terms still to come. */
  readonly remainder: number;
  /** The relative rounding error that every term inherits from the first. */
  readonly startError: number;
}

/** One of the three series, at the ratio q. Its terms are NaN if an inner sum takes more than `budget` terms. */
export type RatioSeries = new (x: GammaMixture, y: GammaMixture, q: number, budget: number) => RatioTerms;

/** The density of ln(G_X / G_Y) at ln q:  Σ_i w(i)·(a_X + i)·T(a_X + i) */
export class DensityTerms implements RatioTerms {
  remainder = Infinity;
  readonly startError: number;
  private readonly kernel: RatioKernel;
  private readonly weights: Weights;
  private index = 0;

  constructor(
    private readonly x: GammaMixture,
    y: GammaMixture,
    q: number,
    budget: number,
  ) {
    this.kernel = new RatioKernel(y, q, x.shape, budget);
    this.weights = new Weights(x);
    this.startError = startError(x, y, this.kernel);
  }

  next(): number {
    const { x, kernel } = this;
    const i = this.index++;
    const p = x.shape + i;
    const term = this.weights.next() * p * kernel.next();
    if (i % x.stride === 0) {
      // From one term with a weight to the next, each of the three factors grows by at most this much.
      const weightBound = Math.max(x.weightRatio(i / x.stride), x.rho * x.rho);
      const kernelBound = x.stride === 1 ? kernel.ratioBound : kernel.ratioBound * kernel.ratioBound;
      const shapeBound = 1 + x.stride / p;
      this.remainder = geometricRest(term, weightBound * kernelBound * shapeBound);
    }
    return term;
  }
}

/** P(G_X / G_Y ≤ q) = Σ_i [w(0) + … + w(i)]·T(a_X + i) */
export class LowerTailTerms implements RatioTerms {
  remainder = Infinity;
  readonly startError: number;
  private readonly kernel: RatioKernel;
  private readonly weights: Weights;
  private weightSoFar = 0;

  constructor(x: GammaMixture, y: GammaMixture, q: number, budget: number) {
    this.kernel = new RatioKernel(y, q, x.shape, budget);
    this.weights = new Weights(x);
    this.startError = startError(x, y, this.kernel);
  }

  next(): number {
    const kernel = this.kernel.next();
    this.weightSoFar += this.weights.next();
    // No coefficient exceeds 1.
    this.remainder = geometricRest(kernel, this.kernel.ratioBound);
    return this.weightSoFar * kernel;
  }
}

/** P(G_X / G_Y > q) = Σ_i [w(i) + w(i + 1) + …]·T(i), which holds only for a_X = 1: a Rice or Hoyt numerator. */
export class UpperTailTerms implements RatioTerms {
  remainder = Infinity;
  readonly startError: number;
  private readonly kernel: RatioKernel;
  private readonly weights: Weights;
  private weightLeft = 1;
  private lastSummed = 1;

  constructor(
    x: GammaMixture,
    y: GammaMixture,
    q: number,
    private readonly budget: number,
  ) {
    this.kernel = new RatioKernel(y, q, 0, budget);
    this.weights = new Weights(x);
    this.startError = startError(x, y, this.kernel);
  }

  next(): number {
    const kernel = this.kernel.next();
    const term = this.weightLeft * kernel;
    this.weightLeft -= this.weights.next();
    if (this.weightLeft < this.lastSummed / MAX_SHRINKAGE) {
      this.weightLeft = this.weights.rest(this.budget);
      this.lastSummed = this.weightLeft;
    }
    // The coefficients only fall, and T(0) + T(1) + … = 1.
    this.remainder = this.weightLeft * Math.min(1, geometricRest(kernel, this.kernel.ratioBound));
    return term;
  }
}

/** Subtraction loses digits, so the weight that is left is summed afresh whenever it has shrunk by this factor. */
const MAX_SHRINKAGE = 100;

/** w(i), the chance that G_X has the shape a_X + i. It is P(J = j) at i = stride·j, and 0 in between. */
class Weights {
  private i = 0;
  private j = 0;
  /** P(J = j) */
  private readonly upcoming: ScaledProduct;

  constructor(private readonly x: GammaMixture) {
    this.upcoming = new ScaledProduct(x.logWeight(0));
  }

  /** w(0), w(1), … at successive calls. */
  next(): number {
    if (this.i++ % this.x.stride !== 0) return 0;
    const weight = this.upcoming.value;
    this.upcoming.multiply(this.x.weightRatio(this.j++));
    return weight;
  }

  /** The sum of the weights still to come, or NaN if that takes more than `budget` terms. */
  rest(budget: number): number {
    const { x, j } = this;
    const logSum = logRatioSeries((k) => x.weightRatio(j + k), x.rho * x.rho, budget);
    return this.upcoming.value * Math.exp(logSum ?? Number.NaN);
  }
}

/** The first term is the exponential of a sum of logarithms, whose sizes set its relative error. */
function startError(x: GammaMixture, y: GammaMixture, kernel: RatioKernel): number {
  return 1e-15 * (4 + kernel.meanIndex + x.shape + y.shape - x.logWeight(0) - y.logWeight(0));
}

/** The sum of what follows `term` in a geometric series. */
function geometricRest(term: number, ratio: number): number {
  return ratio < 1 ? (term * ratio) / (1 - ratio) : Infinity;
}
