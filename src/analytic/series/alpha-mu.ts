import { logGamma } from "../numerics/gamma.js";
import { complemented, type Quantity, type Sum } from "./sum.js";

/** S_k(a, b, r, y) = Σ_i (−1)^i·Γ(b + r(a+i))·y^(a+i) / (i!·(a+i)^k·Γ(a)·Γ(b)), which converges for r < 1. */
function seriesS(k: 0 | 1, a: number, b: number, r: number, logY: number, budget: number): Sum | null {
  const logNorm = logGamma(a) + logGamma(b);
  let [value, error, logFactorial, previous] = [0, 0, 0, -Infinity];
  for (let i = 0; i < budget; i++) {
    const argument = b + r * (a + i);
    // Γ of a negative argument, by reflection. Near a pole its rounding error is large, and counts below.
    const sine = argument > 0 ? Math.PI : Math.sin(Math.PI * (argument % 2));
    const logTop = argument > 0 ? logGamma(argument) : -logGamma(1 - argument);
    const logSize = logTop + (a + i) * logY - logFactorial - logNorm - k * Math.log(a + i);
    const term = ((i % 2 ? -Math.PI : Math.PI) / sine) * Math.exp(logSize);
    const nearPole = (4 * (b + Math.abs(r) * (a + i))) / Math.min(Math.abs(sine), Math.abs(argument));
    const magnitude = 10 + Math.abs(logTop) + (a + i) * Math.abs(logY) + logFactorial + Math.abs(logNorm) + nearPole;
    value += term;
    error += Math.abs(term) * magnitude * Number.EPSILON;
    if (!(error < 1e-9)) return null;
    // For r < 0 a pole may lie ahead, where a tiny term is divided by as little as 1e-16.
    const negligible = Math.exp(logSize) <= (r < 0 ? 1e-32 : 1e-18) * Math.abs(value);
    if (negligible && logSize < previous && (r > 0 || argument < 0)) return { value, terms: i + 1, error };
    previous = logSize;
    logFactorial += Math.log(i + 1);
  }
  return null;
}

/**
 * The density of the logarithm, or a tail, of G_a / G_b^r at y, for gamma variables of shapes a and b and r ≠ ±1.
 * This is the α-μ ratio for r > 0 and the product for r < 0 (Leonardo 2013, 2.95 to 2.104, 3.34 and 3.37).
 * The series alternate, so the caller must heed the error.
 */
export function alphaMuSeries(
  what: Quantity,
  a: number,
  b: number,
  r: number,
  logY: number,
  budget: number,
): Sum | null {
  const k = what === "pdf" ? 0 : 1;
  const direct = r < 1 ? seriesS(k, a, b, r, logY, budget) : { value: 0, terms: 0, error: 0 };
  const exchanged = r < 0 || r > 1 ? seriesS(k, b, a, 1 / r, -logY / r, budget) : { value: 0, terms: 0, error: 0 };
  if (!direct || !exchanged) return null;
  const share = what === "pdf" ? 1 / Math.abs(r) : 1;
  const sum = {
    value: direct.value + share * exchanged.value,
    terms: direct.terms + exchanged.terms,
    error: direct.error + share * exchanged.error,
  };
  return what === "pdf" || what === (r > 1 ? "sf" : "cdf") ? sum : complemented(sum);
}
