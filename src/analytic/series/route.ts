import type { Variable } from "../../model/expression/variable.js";
import { asGammaPower, asPair } from "../expression/formulas.js";
import type { GammaMixture } from "../expression/gamma-mixture.js";
import type { GammaPower } from "../expression/gamma-power.js";
import { logIntegral } from "../numerics/quadrature.js";
import { alphaMuSeries } from "./alpha-mu.js";
import { productSeries } from "./product.js";
import { ratioSeries } from "./ratio.js";
import { complemented, type Quantity, type Sum } from "./sum.js";

/** A series at u = ln(x / scale); for "pdf", the density of u. Null where it is too long or too ill-conditioned. */
export type SeriesRoute = (what: Quantity, u: number) => Sum | null;

const MAX_RELATIVE_ERROR = 5e-11;
const MAX_TERMS = { quickRatio: 300, ratio: 1e5, alphaMu: 1e4, product: 2e7 };

/**
 * The series for a ratio or product of two laws, if there is one. Unless `insist` is set, only short sums of the
 * ratio series are offered: the others are slower than a table of the integral, and less accurate.
 */
export function seriesFor(variable: Variable, insist: boolean): SeriesRoute | undefined {
  const pair = asPair(variable);
  if (!pair) return undefined;
  const [x, y] = [asGammaPower(pair.left), asGammaPower(pair.right)];
  const route = x && y && pairRoute(x, y, pair.divides, insist);
  if (!route) return undefined;
  const exponent = pair.exponent * x.exponent;
  const allowed = insist ? MAX_RELATIVE_ERROR : MAX_RELATIVE_ERROR / 10;
  return (what, u) => {
    const sum = Math.abs(u / exponent) < 600 ? route(what, u / exponent) : null;
    if (!sum || !(sum.error <= allowed * sum.value)) return null;
    return what === "pdf" ? { ...sum, value: sum.value / exponent, error: sum.error / exponent } : sum;
  };
}

/** The route in terms of v, the logarithm of the variable in units of the first law's gamma variable. */
function pairRoute(first: GammaPower, second: GammaPower, divides: boolean, insist: boolean): SeriesRoute | undefined {
  const [x, y] = [first.mixture, second.mixture];
  const r = ((divides ? 1 : -1) * second.exponent) / first.exponent;
  if (r === 1) {
    const budget = insist ? MAX_TERMS.ratio : MAX_TERMS.quickRatio;
    return (what, v) => ratioSeries(what, x, y, (Math.exp(v) * x.mean) / y.mean, budget);
  }
  if (!insist) return undefined;
  if (r === -1) return besselRoute(x, y);
  if (!x.plain || !y.plain) return undefined;
  const offset = Math.log(x.shape) - r * Math.log(y.shape);
  return (what, v) => alphaMuSeries(what, x.shape, y.shape, r, v + offset, MAX_TERMS.alphaMu);
}

function besselRoute(x: GammaMixture, y: GammaMixture): SeriesRoute {
  const series = (tail: boolean, v: number): Sum | null =>
    productSeries(tail, x, y, Math.exp(v) * x.mean * y.mean, MAX_TERMS.product);
  return (what, v) => {
    if (what !== "sf") return series(what === "cdf", v);
    const sum = complemented(series(true, v));
    if (!sum || sum.error <= MAX_RELATIVE_ERROR * sum.value) return sum;
    return integratedSeries((at) => series(false, at), v);
  };
}

/** A product has no series for a small upper tail, so the series of its density is integrated. */
function integratedSeries(density: (v: number) => Sum | null, from: number): Sum | null {
  const [here, next] = [density(from), density(from + 0.01)];
  if (!here || !next || !(next.value < here.value)) return null;

  const width = 0.01 / Math.log(here.value / next.value);
  let [terms, to] = [0, from];
  for (let edge: Sum | null = here; edge.value > 1e-14 * here.value; ) {
    to += Math.min(4 * width, 0.5);
    edge = density(to);
    if (!edge) return null;
  }
  const logDensity = (v: number): number => {
    const sum = density(v) as Sum;
    terms += sum.terms;
    return Math.log(sum.value);
  };
  const value = Math.exp(logIntegral(logDensity, { landmarks: [{ centre: from, width: 3 * width }], from, to }));
  return { value, terms, error: (value * here.error) / here.value };
}
