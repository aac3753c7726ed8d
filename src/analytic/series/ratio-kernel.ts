import type { GammaMixture } from "../expression/gamma-mixture.js";
import { logBinomial } from "../numerics/gamma.js";
import { logRatioSeries, ScaledProduct } from "../numerics/log-space.js";

/**
 * The factor through which the denominator Y enters every series for G_X / G_Y at q (Leonardo 2013, chapter 2):
 *
 *     T(p) = Σ_j w_Y(j)·t^p·s^b·Γ(p + b) / (Γ(p + 1)·Γ(b))      b = a_Y + stride·j,  t = q/(1 + q),  s = 1/(1 + q)
 *
 * The sum is its first term times a hypergeometric factor. That factor is summed once, for the first p, and then
 * follows a recurrence in p that has no negative term.
 */
export class RatioKernel {
  /** The mean of j over the terms of the first T(p). */
  readonly meanIndex: number;
  /** A bound on T(p + 1) / T(p), for the p that `next` gave last and for all later ones. */
  ratioBound = Infinity;
  private readonly t: number;
  private readonly s: number;
  /** 1 − ρ_Y·s, without the cancellation. */
  private readonly gap: number;
  private readonly upcoming: ScaledProduct;
  /** The hypergeometric factor of T(p + 1) over that of T(p), less 1. */
  private growth: number;
  private index = 0;

  /** Starts at p = `first`. The values are NaN if the first takes more than `budget` terms. */
  constructor(
    private readonly y: GammaMixture,
    q: number,
    private readonly first: number,
    budget: number,
  ) {
    this.t = q / (1 + q);
    this.s = 1 / (1 + q);
    this.gap = this.t + this.s * y.rhoGap;
    const { logFactor, meanIndex } = hypergeometricFactor(y, this.s, first, budget);
    const logFirstTerm = y.logWeight(0) + logBinomial(first, y.shape, this.t, this.s) - Math.log1p(first / y.shape);
    this.upcoming = new ScaledProduct(logFirstTerm + logFactor);
    this.meanIndex = meanIndex;
    this.growth = (y.stride * meanIndex) / (first + y.shape);
  }

  /** T(first), T(first + 1), … at successive calls. */
  next(): number {
    const { t, s, growth } = this;
    const { shape, lambda, rho } = this.y;
    const p = this.first + this.index++;
    const value = this.upcoming.value;
    const ratio = (t * (1 + growth) * (p + shape)) / (p + 1);
    this.upcoming.multiply(ratio);
    // The ratios tend to t / gap.
    this.ratioBound = Math.max(ratio, t / this.gap);
    const carried = (lambda * s + ((p + 1) * growth) / (1 + growth)) / (p + 1 + shape);
    this.growth = (carried + rho * s * rho * s) / (this.gap * (1 + rho * s));
    return value;
  }
}

/** The logarithm of T(p) over its first term, and the mean of j over its terms. */
function hypergeometricFactor(
  y: GammaMixture,
  s: number,
  p: number,
  budget: number,
): { logFactor: number; meanIndex: number } {
  const termRatio = (j: number): number => {
    const b = y.shape + y.stride * j;
    const step = (y.weightRatio(j) * s * (p + b)) / b;
    return y.stride === 1 ? step : (step * s * (p + b + 1)) / (b + 1);
  };
  const logSum = (ratios: (j: number) => number): number =>
    logRatioSeries(ratios, (y.rho * s) ** 2, budget) ?? Number.NaN;
  const logFactor = logSum(termRatio);
  // Σ j·term(j), over its first term, which is that of j = 1.
  const logIndexSum = logSum((j) => (termRatio(j + 1) * (j + 2)) / (j + 1));
  return { logFactor, meanIndex: termRatio(0) * Math.exp(logIndexSum - logFactor) };
}
