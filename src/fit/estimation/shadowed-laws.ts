// The laws of ln R² at a mean power of 1, in forms that cost nothing to set up. A fit tries thousands of them, and
// those of `analytic` would tabulate an integral for each.

import { integratedTail, type LogLaw, stretch, tailsFromOuter } from "../../analytic/expression/log-law.js";
import { logShadowedDensity } from "../../analytic/expression/shadowed-gamma.js";
import { logGamma } from "../../analytic/numerics/gamma.js";
import { logAdd } from "../../analytic/numerics/log-space.js";
import { NORMAL } from "../../analytic/numerics/normal.js";
import { DECIBEL } from "../readings/levels.js";

/** A level is `shift` plus a variable that follows `law`. */
export interface LevelLaw {
  readonly law: LogLaw;
  readonly shift: number;
}

type Values = Readonly<Record<string, number>>;

/** `spread` is about the variance of the level. */
function fromDensity(logDensity: (level: number) => number, spread: number): LevelLaw {
  const density = { centre: 0, width: Math.min(1, Math.sqrt(spread)), logDensity };
  const tails = tailsFromOuter((level) => Math.min(0, integratedTail(density, level, level >= 0)));
  return { law: { ...density, ...tails, edges: [], nesting: 0, tailCost: 8 }, shift: 0 };
}

export function lognormalLevels({ sigma }: Values): LevelLaw {
  return { law: stretch(NORMAL, sigma * DECIBEL), shift: -((sigma * DECIBEL) ** 2) / 2 };
}

/** With y = m·R²/(mₛ − 1), the density of ln y is y^m·(1 + y)^(−m − mₛ) / B(m, mₛ). */
export function fisherSnedecorLevels({ m, ms }: Values): LevelLaw {
  const logBeta = logGamma(m) + logGamma(ms) - logGamma(m + ms);
  const offset = Math.log(m / ms);
  const logDensity = (level: number): number =>
    -m * logAdd(0, -level - offset) - ms * logAdd(0, level + offset) - logBeta;
  return { law: fromDensity(logDensity, 1 / m + 1 / ms).law, shift: Math.log1p(-1 / ms) };
}

export function kappaMuShadowedLevels({ kappa, mu, m }: Values): LevelLaw {
  const gamma = { shape: mu, lambda: kappa * mu, m };
  const logMean = Math.log(mu * (1 + kappa));
  const variance = ((1 + 2 * kappa) / mu + (kappa * kappa) / m) / (1 + kappa) ** 2;
  return fromDensity((level) => logShadowedDensity(gamma, level + logMean), variance);
}

/**
 * The mean of Rice's density over the angle θ between the waves, whose joint power is κ(1 + Δ·cos θ). The midpoint
 * rule with N angles errs by about exp(−2N²/κ).
 */
export function twdpLevels({ kappa, delta }: Values): LevelLaw {
  const angles = 6 + Math.ceil(3.5 * Math.sqrt(kappa));
  const amplitudes = Array.from({ length: angles }, (_, i) =>
    Math.sqrt(kappa * (1 + delta * Math.cos((Math.PI * (i + 0.5)) / angles))),
  );
  const logDensity = (level: number): number => {
    const logY = level + Math.log1p(kappa);
    const r = Math.exp(logY / 2);
    if (r === Infinity) return -Infinity;
    let nearest = Infinity;
    for (const amplitude of amplitudes) nearest = Math.min(nearest, (r - amplitude) ** 2);
    let sum = 0;
    for (const amplitude of amplitudes) {
      const excess = (r - amplitude) ** 2 - nearest;
      if (excess < NEGLIGIBLE_EXPONENT) sum += Math.exp(-excess) * scaledBesselI0(2 * r * amplitude);
    }
    return logY - nearest + Math.log(sum / angles);
  };
  return fromDensity(logDensity, (1 + 2 * kappa + (kappa * delta) ** 2 / 2) / (1 + kappa) ** 2);
}

const NEGLIGIBLE_EXPONENT = 36;
/** From here on, the asymptotic series of I₀ reaches the last digits before it diverges. */
const LARGE_ARGUMENT = 18;

/** e^(−x)·I₀(x) (Abramowitz and Stegun 1964, 9.6.12 and 9.7.1). */
function scaledBesselI0(x: number): number {
  const large = x > LARGE_ARGUMENT;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-14 * sum; k++) {
    term *= large ? (2 * k - 1) ** 2 / (8 * k * x) : (x * x) / (4 * k * k);
    sum += term;
  }
  return large ? sum / Math.sqrt(2 * Math.PI * x) : sum * Math.exp(-x);
}
