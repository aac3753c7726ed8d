import type { Variable } from "../../model/variable.js";
import { asGammaPower, type GammaPower } from "../laws/gamma-power.js";
import { logIntegral } from "../numerics/quadrature.js";
import { alphaMuSeries } from "./alpha-mu.js";
import { productSeries } from "./product.js";
import { ratioSeries } from "./ratio.js";
import { complemented, type Quantity, type Sum } from "./sum.js";

/**
 * A closed-form series at u = ln(x / scale); for "pdf", the density of u. Null where the series is too long or too
 * ill-conditioned. Unless `insist` is set, too long means slower than the integral.
 */
export type SeriesRoute = (what: Quantity, u: number, insist: boolean) => Sum | null;

const MAX_RELATIVE_ERROR = 5e-11;

/** The series for a ratio or product of two laws, if there is one. */
export function seriesFor(variable: Variable): SeriesRoute | undefined {
  const route = uncheckedRoute(variable, 1);
  if (!route) return undefined;
  return (what, u, insist) => {
    const sum = route(what, u, insist);
    return sum && sum.error <= (insist ? 1 : 0.1) * MAX_RELATIVE_ERROR * sum.value ? sum : null;
  };
}

function uncheckedRoute(variable: Variable, power: number): SeriesRoute | undefined {
  if (variable.type === "power") return uncheckedRoute(variable.of, 2 * power);
  if (variable.type !== "ratio" && variable.type !== "product") return undefined;
  const [x, y] = [asGammaPower(variable.left), asGammaPower(variable.right)];
  const route = x && y && pairRoute(x, y, variable.type === "ratio");
  if (!route) return undefined;
  const exponent = power * x.exponent;
  return (what, u, insist) => {
    const sum = Math.abs(u / exponent) < 600 ? route(what, u / exponent, insist) : null;
    return sum && what === "pdf" ? { ...sum, value: sum.value / exponent, error: sum.error / exponent } : sum;
  };
}

/** The route in terms of v, the logarithm of the variable in units of the first law's gamma variable. */
function pairRoute(first: GammaPower, second: GammaPower, divides: boolean): SeriesRoute | undefined {
  const [x, y] = [first.mixture, second.mixture];
  if (first.exponent === second.exponent) {
    if (divides)
      return (what, v, insist) => ratioSeries(what, x, y, (Math.exp(v) * x.mean) / y.mean, insist ? 1e5 : 800);
    return besselRoute(first, second);
  }
  if (!x.plain || !y.plain) return undefined;
  const r = ((divides ? 1 : -1) * second.exponent) / first.exponent;
  return (what, v, insist) =>
    alphaMuSeries(what, x.shape, y.shape, r, v + Math.log(x.shape) - r * Math.log(y.shape), insist ? 1e4 : 60);
}

function besselRoute({ mixture: x }: GammaPower, { mixture: y }: GammaPower): SeriesRoute {
  return (what, v, insist) => {
    const series = (tail: boolean, at: number): Sum | null =>
      productSeries(tail, x, y, Math.exp(at) * x.mean * y.mean, insist ? 2e7 : 1500);
    if (what !== "sf") return series(what === "cdf", v);
    const sum = complemented(series(true, v));
    if (!sum || !insist || sum.error <= MAX_RELATIVE_ERROR * sum.value) return sum;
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
