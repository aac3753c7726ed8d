import type { GammaMixture } from "../expression/gamma-mixture.js";
import { logBinomial } from "../numerics/gamma.js";
import { logRatioSeries, ScaledProduct } from "../numerics/log-space.js";
import { complemented, type Quantity, type Sum } from "./sum.js";

/**
 * The series of Leonardo (2013, chapter 2) for G_X / G_Y ≤ q, with t = q/(1+q) and s = 1/(1+q). Each term is a
 * coefficient from the weights w of X, times T(p) = Σ_j w_Y(j)·t^p·s^b·Γ(p+b)/(Γ(p+1)·Γ(b)), b = a_Y + j.
 *
 *     A   density of ln q   Σ_i w(i)·(a_X + i)·T(a_X + i)
 *     B   lower tail        Σ_i [w(0) + … + w(i)]·T(a_X + i)
 *     C   upper tail        Σ_i [w(i) + w(i+1) + …]·T(i), when a_X = 1
 */
export type RatioSeries = "A" | "B" | "C";

const TOLERANCE = 1e-16;

/** The terms of one series, one at a time. */
export class RatioTerms {
  /** A bound on what the terms still to come add up to. */
  remainder = Infinity;
  /** The relative rounding error that every term inherits from the first. */
  readonly startError: number;
  private index = 0;
  private readonly t: number;
  private readonly s: number;
  private readonly gap: number;
  private readonly first: number;
  private readonly kernel: ScaledProduct;
  private readonly weight: ScaledProduct;
  /** By how much the hypergeometric factor of T(p + 1) exceeds that of T(p). Its recurrence has no negative term. */
  private growth: number;
  private weightSoFar = 0;
  private weightLeft = 1;
  private refreshBelow = 0.01;

  /** The terms are NaN if the first one takes more than `budget` steps. */
  constructor(
    private readonly series: RatioSeries,
    private readonly x: GammaMixture,
    private readonly y: GammaMixture,
    q: number,
    private readonly budget: number,
  ) {
    [this.t, this.s] = [q / (1 + q), 1 / (1 + q)];
    this.gap = this.t + this.s * y.rhoGap;
    this.first = series === "C" ? 0 : x.shape;
    const [p, a] = [this.first, y.shape];
    const [logFactor, meanIndex] = this.hypergeometric(p);
    this.growth = (y.stride * meanIndex) / (p + a);
    this.kernel = new ScaledProduct(y.logWeight(0) + logBinomial(p, a, this.t, this.s) - Math.log1p(p / a) + logFactor);
    this.weight = new ScaledProduct(x.logWeight(0));
    this.startError = 1e-15 * (4 + meanIndex + x.shape + a - x.logWeight(0) - y.logWeight(0));
  }

  next(): number {
    const { x, series } = this;
    const i = this.index++;
    const p = this.first + i;
    const value = this.kernel.value;
    const kernelBound = Math.max(this.advanceKernel(p), this.t / this.gap);
    const j = Math.floor(i / x.stride);
    const weight = i % x.stride === 0 ? this.weight.value : 0;
    if (i % x.stride === 0) this.weight.multiply(x.weightRatio(j));
    const kernelsLeft = geometricRest(value, kernelBound);
    if (series === "B") {
      this.weightSoFar += weight;
      this.remainder = kernelsLeft;
      return this.weightSoFar * value;
    }
    if (series === "C") {
      const left = this.weightLeft;
      this.spendWeight(weight, j + 1);
      this.remainder = this.weightLeft * Math.min(1, kernelsLeft);
      return left * value;
    }
    if (i % x.stride === 0) {
      const step = x.stride === 1 ? kernelBound : kernelBound * kernelBound;
      const bound = Math.max(x.weightRatio(j), x.rho * x.rho) * step * (1 + x.stride / p);
      this.remainder = geometricRest(weight * p * value, bound);
    }
    return weight * p * value;
  }

  /** The logarithm of T(p) over its first term, and the mean of j over its terms. */
  private hypergeometric(p: number): [number, number] {
    const { y, s } = this;
    const ratioAt = (j: number): number => {
      const b = y.shape + y.stride * j;
      const step = (y.weightRatio(j) * s * (p + b)) / b;
      return y.stride === 1 ? step : (step * s * (p + b + 1)) / (b + 1);
    };
    const logSum = (ratios: (j: number) => number): number =>
      logRatioSeries(ratios, (y.rho * s) ** 2, this.budget) ?? Number.NaN;
    const logFactor = logSum(ratioAt);
    return [logFactor, ratioAt(0) * Math.exp(logSum((j) => (ratioAt(j + 1) * (j + 2)) / (j + 1)) - logFactor)];
  }

  /** Moves from T(p) to T(p + 1), and returns their ratio. */
  private advanceKernel(p: number): number {
    const { shape, lambda, rho } = this.y;
    const { s, growth } = this;
    const ratio = (this.t * (1 + growth) * (p + shape)) / (p + 1);
    this.kernel.multiply(ratio);
    const carried = (lambda * s + ((p + 1) * growth) / (1 + growth)) / (p + 1 + shape);
    this.growth = (carried + rho * s * rho * s) / (this.gap * (1 + rho * s));
    return ratio;
  }

  /** Subtraction loses digits, so what is left is summed afresh whenever it has shrunk a hundredfold. */
  private spendWeight(weight: number, nextIndex: number): void {
    this.weightLeft -= weight;
    if (this.weightLeft >= this.refreshBelow) return;
    const { x } = this;
    const logRest = logRatioSeries((k) => x.weightRatio(nextIndex + k), x.rho * x.rho, this.budget);
    this.weightLeft = this.weight.value * Math.exp(logRest ?? Number.NaN);
    this.refreshBelow = this.weightLeft / 100;
  }
}

function geometricRest(term: number, ratio: number): number {
  return ratio < 1 ? (term * ratio) / (1 - ratio) : Infinity;
}

function sumOf(series: RatioSeries, x: GammaMixture, y: GammaMixture, q: number, budget: number): Sum | null {
  const terms = new RatioTerms(series, x, y, q, budget);
  let value = 0;
  for (let count = 1; count <= budget && !Number.isNaN(value); count++) {
    value += terms.next();
    if (terms.remainder <= TOLERANCE * value) {
      return { value, terms: count, error: value * (terms.startError + 4e-16 * count) };
    }
  }
  return null;
}

/** The density of ln(G_X / G_Y), or a tail, at q. Exchanging X and Y gives a second series for each. */
export function ratioSeries(what: Quantity, x: GammaMixture, y: GammaMixture, q: number, budget: number): Sum | null {
  // The terms of the direct series fall in the end by q/(q + 1 − ρ_Y), those of the exchanged one likewise.
  const directIsShorter = q * q * x.rhoGap < y.rhoGap;
  const direct = (series: RatioSeries): Sum | null => sumOf(series, x, y, q, budget);
  const exchanged = (series: RatioSeries): Sum | null => sumOf(series, y, x, 1 / q, budget);
  if (what === "pdf") return directIsShorter ? (direct("A") ?? exchanged("A")) : (exchanged("A") ?? direct("A"));
  const lower = (): Sum | null => (y.shape === 1 && !directIsShorter ? exchanged("C") : null) ?? direct("B");
  const upper = (): Sum | null => (x.shape === 1 && directIsShorter ? direct("C") : null) ?? exchanged("B");
  const [wanted, other] = what === "cdf" ? [lower, upper] : [upper, lower];
  if (directIsShorter === (what === "cdf")) return wanted() ?? complemented(other());
  const shortcut = complemented(other());
  return shortcut && shortcut.error < 1e-12 * shortcut.value ? shortcut : (wanted() ?? shortcut);
}
