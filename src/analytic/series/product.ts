import type { GammaMixture } from "../expression/gamma-mixture.js";
import { besselLadder } from "../numerics/bessel.js";
import { logGamma } from "../numerics/gamma.js";
import type { Sum } from "./sum.js";

/** Beyond these, the first term or the first weight underflows although later ones matter. */
const MAX_ROOT = 320;
const MIN_LOG_WEIGHT = -300;

/**
 * The Bessel double series of Leonardo (2013, 3.7, 3.15 and 3.25) for G_X·G_Y at t, with
 * D(A, B) = 2·t^((A+B)/2)·K_{A−B}(2√t) / (Γ(A)·Γ(B)), A = a_X + m and B = a_Y + n:
 *
 *     density of ln t   Σ p_m·q_n·D(A, B)
 *     lower tail        Σ C_{m,n}·[D(A, B)/A + D(A+1, B)/B],   C_{m,n} = p_m·q_n + C_{m−1,n−1}
 *
 * Every term is positive and no parameter is singular.
 */
export function productSeries(tail: boolean, x: GammaMixture, y: GammaMixture, t: number, budget: number): Sum | null {
  if (Math.sqrt(t) > MAX_ROOT || Math.min(x.logWeight(0), y.logWeight(0)) < MIN_LOG_WEIGHT) return null;
  const sumWith = (cut: number): Sum | null => {
    const p = weightsAbove(x, cut, budget);
    const q = p && weightsAbove(y, cut, budget / p.length);
    return p && q && sumDiagonals(tail, x.shape, p, y.shape, q, t);
  };
  const sum = sumWith(1e-18);
  // Far to the right, the density comes from weights that are themselves tiny.
  const farRight = !tail && sum && sum.value < 1e-3 && t > x.shape * y.shape;
  return farRight ? sumWith(Math.max(1e-300, 1e-16 * sum.value)) : sum;
}

/** The weights by shape offset, until less than `cut` is left. */
function weightsAbove(mixture: GammaMixture, cut: number, maxLength: number): number[] | null {
  const weights: number[] = [];
  let weight = Math.exp(mixture.logWeight(0));
  for (let j = 0; weights.length < maxLength; j++) {
    weights.push(weight);
    const bound = Math.max(mixture.weightRatio(j), mixture.rho * mixture.rho);
    if (weight * bound < cut * (1 - bound)) return weights;
    if (mixture.stride === 2) weights.push(0);
    weight *= mixture.weightRatio(j);
  }
  return null;
}

/** Along a diagonal the order of K is fixed, and D(A+1, B+1) = D(A, B)·t/(AB). */
function sumDiagonals(tail: boolean, a: number, p: number[], b: number, q: number[], t: number): Sum {
  const root = Math.sqrt(t);
  const bessel = besselLadder(a - b, 2 * root, Math.max(p.length, q.length));
  let [value, terms] = [0, 0];
  const addDiagonal = (m0: number, n0: number, first: number): void => {
    const shifted = root * bessel.ratio(m0 - n0);
    const overlap = Math.min(p.length - m0, q.length - n0);
    let [d, weight] = [first, 0];
    for (let k = 0; k < overlap || tail; k++) {
      const inverse = 1 / ((a + m0 + k) * (b + n0 + k));
      if (k < overlap) weight = (tail ? weight : 0) + p[m0 + k] * q[n0 + k];
      const size = tail ? d * (b + n0 + k + shifted) * inverse : d;
      value += weight * size;
      terms++;
      d *= t * inverse;
      if (t * inverse < 0.5 && size * (k < overlap ? 1 : weight) <= 1e-19 * value) break;
    }
  };
  const logPower = (a + b) * Math.log(root);
  const corner = 2 * Math.exp(logPower + bessel.logValue - logGamma(a) - logGamma(b));
  for (let m = 0, d = corner; m < p.length; m++) {
    addDiagonal(m, 0, d);
    d *= (root * bessel.ratio(m)) / (a + m);
  }
  for (let n = 1, d = corner; n < q.length; n++) {
    d *= root / (bessel.ratio(-n) * (b + n - 1));
    addDiagonal(0, n, d);
  }
  const magnitude = 10 + p.length + q.length + Math.abs(logPower) + Math.abs(bessel.logValue) + logGamma(a + b);
  return { value, terms, error: 3e-16 * magnitude * value };
}
