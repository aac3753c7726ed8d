import type { GammaMixture } from "../expression/gamma-mixture.js";
import { DensityTerms, LowerTailTerms, type RatioSeries, type RatioTerms, UpperTailTerms } from "./ratio-terms.js";
import { complemented, type Quantity, type Sum } from "./sum.js";

/** A sum ends when the terms to come are below this share of it. */
const TOLERANCE = 1e-16;
/** The relative rounding error that each step of the recurrences adds. */
const ERROR_PER_TERM = 4e-16;
/** A tail is taken as 1 less the other, whose series is shorter, if its relative error stays below this. */
const MAX_COMPLEMENT_ERROR = 1e-12;

/**
 * The density of ln(G_X / G_Y), or a tail, at q. Null if no series ends within `budget` terms.
 * G_X / G_Y ≤ q is the same event as G_Y / G_X ≥ 1/q, so exchanging X and Y gives a second series for each quantity.
 */
export function ratioSeries(what: Quantity, x: GammaMixture, y: GammaMixture, q: number, budget: number): Sum | null {
  const direct = (Terms: RatioSeries): Sum | null => sumOf(new Terms(x, y, q, budget), budget);
  const exchanged = (Terms: RatioSeries): Sum | null => sumOf(new Terms(y, x, 1 / q, budget), budget);
  // The terms of the direct series fall in the end by q/(q + 1 − ρ_Y), those of the exchanged one likewise.
  const directIsShorter = q * q * x.rhoGap < y.rhoGap;
  if (what === "pdf") {
    const [shorter, longer] = directIsShorter ? [direct, exchanged] : [exchanged, direct];
    return shorter(DensityTerms) ?? longer(DensityTerms);
  }

  const cdf = (): Sum | null =>
    (y.shape === 1 && !directIsShorter ? exchanged(UpperTailTerms) : null) ?? direct(LowerTailTerms);
  const sf = (): Sum | null =>
    (x.shape === 1 && directIsShorter ? direct(UpperTailTerms) : null) ?? exchanged(LowerTailTerms);
  const [wanted, other] = what === "cdf" ? [cdf, sf] : [sf, cdf];
  const wantedIsShorter = directIsShorter === (what === "cdf");
  if (wantedIsShorter) return wanted() ?? complemented(other());
  const complement = complemented(other());
  if (complement && complement.error < MAX_COMPLEMENT_ERROR * complement.value) return complement;
  return wanted() ?? complement;
}

function sumOf(terms: RatioTerms, budget: number): Sum | null {
  let value = 0;
  for (let count = 1; count <= budget && !Number.isNaN(value); count++) {
    value += terms.next();
    if (terms.remainder <= TOLERANCE * value) {
      return { value, terms: count, error: value * (terms.startError + ERROR_PER_TERM * count) };
    }
  }
  return null;
}
