import { logBinomial, logGammaDensity, logIncompleteGamma, logPoisson } from "../numerics/gamma.js";
import { logRatioSeries, ROUGH_LEVEL } from "../numerics/log-space.js";
import { integratedTail, type LogLaw, tailsFromOuter } from "./log-law.js";

/**
 * G ~ Gamma(shape + stride·J) for a random count J. Up to scale, this is the power of a κ-μ envelope when J is
 * Poisson, and of an η-μ envelope when J is negative binomial (Yacoub 2007; Leonardo 2013).
 */
export class GammaMixture {
  readonly shape: number;
  readonly stride: 1 | 2;
  readonly mean: number;
  /** κμ, the mean of a Poisson count. */
  readonly lambda: number;
  /** (1 − η)/(1 + η). The weights of a negative binomial count fall like ρ² in the end. */
  readonly rho: number;
  /** 1 − ρ, without the cancellation. */
  readonly rhoGap: number;

  /** At most one of `kappa` > 0 and `eta` < 1 holds. With neither, G is a plain gamma variable of shape μ. */
  private constructor(
    readonly mu: number,
    readonly kappa: number,
    readonly eta: number,
  ) {
    this.stride = eta < 1 ? 2 : 1;
    this.shape = this.stride * mu;
    this.lambda = kappa * mu;
    this.rho = (1 - eta) / (1 + eta);
    this.rhoGap = (2 * eta) / (1 + eta);
    this.mean = (this.shape + this.lambda) / (this.rhoGap * (1 + this.rho));
  }

  static kappaMu(kappa: number, mu: number): GammaMixture {
    return new GammaMixture(mu, kappa, 1);
  }

  static etaMu(eta: number, mu: number): GammaMixture {
    return eta === 1 ? new GammaMixture(2 * mu, 0, 1) : new GammaMixture(mu, 0, Math.min(eta, 1 / eta));
  }

  get plain(): boolean {
    return this.lambda === 0 && this.stride === 1;
  }

  /** The sum of `count` independent copies. */
  times(count: number): GammaMixture {
    return new GammaMixture(this.mu * count, this.kappa, this.eta);
  }

  /** ln P(J = j) */
  logWeight(j: number): number {
    if (this.stride === 1) return logPoisson(j, this.lambda);
    const success = this.rhoGap * (1 + this.rho);
    return logBinomial(this.mu, j, success, this.rho * this.rho) - Math.log1p(j / this.mu);
  }

  /** P(J = j + 1) / P(J = j) */
  weightRatio(j: number): number {
    return (this.lambda + this.rho * this.rho * (this.mu + j)) / (j + 1);
  }
}

/** Beyond this many terms, integrating the density is quicker than a series. */
const MAX_TAIL_TERMS = 3000;

/** The law of ln(G / E[G]). */
export function mixtureLaw(mixture: GammaMixture): LogLaw {
  const { shape, lambda, rho, plain } = mixture;
  const variance = ((shape + 2 * lambda) * (1 + rho * rho)) / (shape + lambda) ** 2;
  const common = { centre: 0, width: Math.min(1, Math.sqrt(variance)), edges: [], nesting: 0 };
  if (plain) {
    return {
      ...common,
      tailCost: 1,
      logDensity: (v) => logGammaDensity(shape, v),
      logCdf: (v) => logIncompleteGamma(shape, v, false),
      logSf: (v) => logIncompleteGamma(shape, v, true),
    };
  }
  const density = { ...common, logDensity: (v: number) => logMixtureDensity(mixture, v) };
  const outerTail = (v: number): number => {
    const level = density.logDensity(v);
    if (level < ROUGH_LEVEL - 100) return level;
    return (v < 0 ? lowerTail(mixture, v) : upperTail(mixture, v)) ?? integratedTail(density, v, v >= 0);
  };
  return { ...density, tailCost: 2 + rho, ...tailsFromOuter(outerTail) };
}

/** ln(y / shape) at y = mean·e^v, exact where the two are close. */
function relativeTo(shape: number, mean: number, v: number): number {
  return v + (mean > shape / 2 ? Math.log1p((mean - shape) / shape) : Math.log(mean / shape));
}

/** The terms, which are those of a Bessel I series, are added outwards from the largest, so nothing overflows. */
export function logMixtureDensity(mixture: GammaMixture, v: number): number {
  const { shape, stride, mean, mu, lambda, rho } = mixture;
  const y = mean * Math.exp(v);
  // Term j + 1 is term j times z / ((j + 1)(j + c)).
  const [z, c] = stride === 1 ? [lambda * y, mu] : [(rho * y * rho * y) / 4, mu + 0.5];
  if (y > 1e18) return -y * mixture.rhoGap;
  const peak = Math.max(0, Math.ceil((Math.sqrt((c - 1) * (c - 1) + 4 * z) - c - 1) / 2));
  const logTerm = (j: number): number =>
    mixture.logWeight(j) + logGammaDensity(shape + stride * j, relativeTo(shape + stride * j, mean, v));
  const top = logTerm(peak);
  const spread = Math.sqrt(1 / (1 / (peak + 1) + 1 / (peak + c)));
  if (top < 2 * ROUGH_LEVEL) return top;
  let sum = 1;
  if (spread > 50) {
    // The terms trace a smooth bell, which a coarse trapezoid rule sums to full accuracy.
    const step = Math.floor(spread / 1.6);
    for (let k = 1; k <= 16; k++) {
      sum += Math.exp(logTerm(peak + k * step) - top) + Math.exp(logTerm(peak - k * step) - top);
    }
    return top + Math.log(sum * step);
  }
  for (let j = peak, term = 1; term > 1e-18 * sum; j++) {
    term *= z / ((j + 1) * (j + c));
    sum += term;
  }
  for (let j = peak, term = 1; j > 0 && term > 1e-18 * sum; j--) {
    term *= (j * (j - 1 + c)) / z;
    sum += term;
  }
  return top + Math.log(sum);
}

/** P(G ≤ y) = Σ_i P(stride·J ≤ i)·y^(a+i)·e^−y / Γ(a+i+1), taking `stride` terms at a time. */
function lowerTail(mixture: GammaMixture, v: number): number | null {
  const { shape, stride, mean } = mixture;
  const y = mean * Math.exp(v);
  if (y > MAX_TAIL_TERMS || mixture.logWeight(0) < -MAX_TAIL_TERMS) return null;
  const group = (a: number): number => (stride === 1 ? 1 : 1 + y / (a + 1));
  let lastShare = 1;
  const ratioAt = (j: number): number => {
    const a = shape + stride * j;
    const added = lastShare * mixture.weightRatio(j);
    lastShare = added / (1 + added);
    const step = stride === 1 ? y / (a + 1) : (y * y * group(a + 2)) / ((a + 1) * (a + 2) * group(a));
    return (1 + added) * step;
  };
  const rest = logRatioSeries(ratioAt, 0, MAX_TAIL_TERMS);
  if (rest === null) return null;
  const logKernel = logGammaDensity(shape, relativeTo(shape, mean, v));
  return mixture.logWeight(0) + logKernel + Math.log(group(shape) / shape) + rest;
}

/** P(G > y) = Σ_j P(J = j)·Q(a + stride·j, y), where each Q is the one before plus a positive step. */
function upperTail(mixture: GammaMixture, v: number): number | null {
  const { shape, stride, mean, rho } = mixture;
  const y = mean * Math.exp(v);
  const length = 20 / mixture.rhoGap + (stride === 1 ? Math.sqrt(mixture.lambda * y) : y / 2);
  if (length > MAX_TAIL_TERMS / 2) return null;
  const relative = relativeTo(shape, mean, v);
  const logFirst = logIncompleteGamma(shape, relative, true);
  let growth = Math.exp(logGammaDensity(shape, relative) - logFirst) / shape;
  const ratioAt = (j: number): number => {
    let ratio = mixture.weightRatio(j);
    for (let i = 1; i <= stride; i++) {
      ratio *= 1 + growth;
      growth *= y / ((shape + stride * j + i) * (1 + growth));
    }
    return ratio;
  };
  const rest = logRatioSeries(ratioAt, rho * rho, MAX_TAIL_TERMS);
  return rest === null ? null : mixture.logWeight(0) + logFirst + rest;
}
