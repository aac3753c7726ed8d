import { clamp } from "../../model/values/quantity.js";
import {
  type Inner,
  kappaUpTo,
  type LevelLaw,
  levelsFromDensity,
  MAX_SERIES,
  type Search,
  type Values,
} from "./fitting.js";

export function twdpSearch(m: number): Search {
  return { shape: kappaUpTo(MAX_SERIES.kappa), inner: [waveBalance(m)], levels: twdpLevels };
}

/** Δ enters the law as Δ². The guess gives the depth of fading of Nakagami's law with m. */
function waveBalance(m: number): Inner {
  const unit = { min: 0, max: 1 };
  return {
    name: "delta",
    simplerAt: "min",
    negligible: 1,
    coordinates: () => unit,
    start: (kappa) => clamp((2 * ((1 + kappa) ** 2 / m - 1 - 2 * kappa)) / kappa ** 2 || 0, unit),
    valueAt: (square) => Math.sqrt(square),
  };
}

/**
 * The mean of Rice's density over the angle θ between the waves, whose joint power is κ(1 + Δ·cos θ). The midpoint
 * rule with N angles errs by about exp(−2N²/κ).
 */
function twdpLevels({ kappa, delta }: Values): LevelLaw {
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
  return levelsFromDensity(logDensity, (1 + 2 * kappa + (kappa * delta) ** 2 / 2) / (1 + kappa) ** 2);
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
