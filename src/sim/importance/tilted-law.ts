import type { Law } from "../../model/expression/variable.js";
import { alphaRootMean, nepersOf } from "../expression/source.js";
import type { Streams } from "../random/stream.js";
import { Draws, NoncentralGamma, normal, unitGamma } from "../random/variates.js";

/**
 * A law that is an increasing function of a statistic T, with the family of densities p(t)·e^(−θt)/M(θ) on T.
 * Tilting a gamma variate rescales it and tilting a Gaussian shifts it, so M follows from the sampler's construction.
 */
export interface TiltedLaw {
  /** Whether T is positive, as opposed to Gaussian. */
  readonly positive: boolean;
  draw(theta: number): number;
  /** ln M(θ), where M(θ) = E[e^(−θT)]. */
  logNormaliser(theta: number): number;
  mean(theta: number): number;
  deviation(theta: number): number;
  /** The θ that moves the mean of T to `mean`. */
  thetaFor(mean: number): number;
  logEnvelope(t: number): number;
  statisticAt(logEnvelope: number): number;
}

export function tiltedLaw(streams: Streams, law: Law): TiltedLaw {
  switch (law.type) {
    case "lognormal":
      return tiltedNormal(streams, nepersOf(law));
    case "alpha-mu": {
      const logScale = Math.log(alphaRootMean(law)) - Math.log(law.mu) / law.alpha;
      return { ...noncentral(streams, law.mu, 0), ...powerMap(logScale, 1 / law.alpha) };
    }
    case "kappa-mu": {
      const { kappa, mu, omega } = law;
      return { ...noncentral(streams, mu, kappa * mu), ...powerMap(Math.log(omega / (mu * (1 + kappa))) / 2, 0.5) };
    }
    case "eta-mu": {
      const eta = Math.min(law.eta, 1 / law.eta);
      return { ...twoGammas(streams, law.mu, eta), ...powerMap(Math.log(law.omega / (law.mu * (1 + eta))) / 2, 0.5) };
    }
  }
}

/** A standard normal T, with ln R = deviation·T. */
export function tiltedNormal(streams: Streams, deviation: number): TiltedLaw {
  const normals = new Draws(normal(streams));
  return {
    positive: false,
    draw: (theta) => normals.next() - theta,
    logNormaliser: (theta) => (theta * theta) / 2,
    mean: (theta) => -theta,
    deviation: () => 1,
    thetaFor: (mean) => -mean,
    logEnvelope: (t) => deviation * t,
    statisticAt: (logEnvelope) => logEnvelope / deviation,
  };
}

type Mapping = Pick<TiltedLaw, "positive" | "logEnvelope" | "statisticAt">;
type Family = Omit<TiltedLaw, keyof Mapping>;

function powerMap(logScale: number, exponent: number): Mapping {
  return {
    positive: true,
    logEnvelope: (t) => logScale + exponent * Math.log(t),
    statisticAt: (logEnvelope) => Math.exp((logEnvelope - logScale) / exponent),
  };
}

/** Gamma(μ + Poisson(λ)). The tilt multiplies both the scale and λ by 1/(1 + θ). */
function noncentral(streams: Streams, mu: number, lambda: number): Family {
  const source = new NoncentralGamma(streams, mu);
  return {
    draw: (theta) => source.next(lambda / (1 + theta)) / (1 + theta),
    logNormaliser: (theta) => -mu * Math.log1p(theta) - lambda * (theta / (1 + theta)),
    mean: (theta) => (mu + lambda / (1 + theta)) / (1 + theta),
    deviation: (theta) => Math.sqrt(mu + (2 * lambda) / (1 + theta)) / (1 + theta),
    thetaFor: (mean) => (mu + Math.sqrt(mu * mu + 4 * lambda * mean)) / (2 * mean) - 1,
  };
}

/** G₁ + η·G₂ for two Gamma(μ) variates and η ≤ 1. */
function twoGammas(streams: Streams, mu: number, eta: number): Family {
  const gammas = new Draws(unitGamma(streams, mu));
  const gap = 1 / eta - 1;
  return {
    draw: (theta) => mu * (gammas.next() / (1 + theta) + gammas.next() / (1 + theta + gap)),
    logNormaliser: (theta) => -mu * (Math.log1p(theta) + Math.log1p(eta * theta)),
    mean: (theta) => mu * (1 / (1 + theta) + 1 / (1 + theta + gap)),
    deviation: (theta) => Math.sqrt(mu) * Math.hypot(1 / (1 + theta), 1 / (1 + theta + gap)),
    thetaFor(mean) {
      const spread = (gap * mean) / (2 * mu);
      return (mu / mean) * (1 + 1 / (spread + Math.sqrt(1 + spread * spread))) - 1;
    },
  };
}
