// The Bessel functions I, J and K of real order.
import {
  abs,
  add,
  asWhole,
  type Bounded,
  bounded,
  divide,
  errorOf,
  exp,
  multiply,
  negate,
  ONE,
  power,
  ROUNDING,
  relativeError,
  subtract,
  toNumber,
  ZERO,
} from "../../../model/formula/bounded.js";
import { ELEMENTARY } from "../../../model/formula/elementary.js";
import type { Work } from "../../../model/formula/library.js";
import { expRemainder } from "../../numerics/log-space.js";
import { demand, plus, product, times } from "./arguments.js";
import { alternating, gamma, PI, reciprocalGamma } from "./gamma.js";
import { meijerG } from "./mellin-barnes/fox-h.js";
import { bestOf, type Routes } from "./routes.js";
import { series } from "./series.js";

const HALF = bounded(0.5);
/** From here on Hankel's expansions reach full accuracy, if the order is small beside √x. */
const HANKEL_FROM = 25;
/** Up to here the power series of J loses less than two digits. */
const SHORT_SERIES = 5;
/** The recurrence for J is a last resort beyond this many steps. */
const LONG_RECURRENCE = 1e5;
const NEGLIGIBLE = 1e-18;

/** I and J from their routes for x > 0. `reflection` is f₋ₙ/fₙ at odd n. */
function firstKind(routes: (v: Bounded, x: Bounded, work: Work) => Routes, atInfinity: number, reflection: number) {
  return function f(v: Bounded, x: Bounded, work: Work): Bounded {
    const whole = asWhole(v);
    if (whole !== undefined && whole < 0) return times(f(negate(v), x, work), reflection ** (whole % 2));
    if (x.centre < 0) {
      demand(whole !== undefined, "it is not real for x < 0, unless the order is whole");
      return multiply(alternating(whole), f(v, negate(x), work));
    }
    if (x.centre === Infinity) return bounded(atInfinity);
    if (x.centre > 0) return bestOf(routes(v, x, work));
    demand(v.centre >= 0, "it is infinite at x = 0");
    return whole === 0 ? ONE : ZERO;
  };
}

export const besselI = firstKind(routesToI, Infinity, 1);
export const besselJ = firstKind(routesToJ, 0, -1);

/** (x/2)^v / Γ(v + 1) · ₀F₁(; v + 1; ±x²/4) */
function powerSeries(v: Bounded, x: Bounded, sign: number, work: Work): Bounded | undefined {
  const sum = series([], [plus(v, 1)], times(multiply(x, x), sign / 4), work);
  return sum && product(power(times(x, 0.5), v), reciprocalGamma(plus(v, 1)), sum);
}

function* routesToI(v: Bounded, x: Bounded, work: Work): Routes {
  if (toNumber(x) >= HANKEL_FROM) {
    // Iᵥ(x) ~ e^x/√(2πx) · ₂F₀(½ + v, ½ − v; ; 1/(2x))
    const sum =
      toNumber(v) ** 2 < 4 * toNumber(x) && series([add(HALF, v), subtract(HALF, v)], [], divide(HALF, x), work);
    if (sum) return yield divide(multiply(exp(x), sum), power(times(multiply(PI, x), 2), HALF));
  }
  yield powerSeries(v, x, 1, work);
}

function* routesToJ(v: Bounded, x: Bounded, work: Work): Routes {
  const [order, at] = [toNumber(v), toNumber(x)];
  if (at <= SHORT_SERIES || at * at <= SHORT_SERIES * order) return yield powerSeries(v, x, -1, work);
  const hankel = at >= HANKEL_FROM && order * order < 16 * at ? hankelJ(v, x, work) : undefined;
  yield hankel;
  if (hankel && at > LONG_RECURRENCE) return;
  yield millerJ(v, x, work);
  if (at < -order) yield powerSeries(v, x, -1, work);
}

/** Jᵥ(x) ~ √(2/(πx))·(P·cos ω − Q·sin ω), with ω = x − (v/2 + ¼)π. P and Q are the even and odd terms of Hankel's series. */
function hankelJ(v: Bounded, x: Bounded, work: Work): Bounded | undefined {
  const halfOrder = times(v, 0.5);
  const z = negate(divide(ONE, multiply(x, x)));
  const [even, odd] = [0.25, 0.75].map((start) => {
    const upper = [halfOrder, negate(halfOrder)].flatMap((half) => [plus(half, start), plus(half, start + 0.5)]);
    return series(upper, [bounded(2 * start)], z, work);
  });
  if (!even || !odd) return undefined;
  const q = multiply(divide(plus(multiply(v, v), -0.25), times(x, 2)), odd);
  // The angles stay apart, since x − shift would round away the digits of a large x.
  const shift = multiply(plus(halfOrder, 0.25), PI);
  const { sin, cos } = ELEMENTARY;
  const withCos = add(multiply(even, cos(shift)), multiply(q, sin(shift)));
  const withSin = subtract(multiply(even, sin(shift)), multiply(q, cos(shift)));
  const wave = add(multiply(withCos, cos(x)), multiply(withSin, sin(x)));
  return divide(wave, power(times(multiply(PI, x), 0.5), HALF));
}

/**
 * Miller's method: Jᵤ₋₁ = (2u/x)·Jᵤ − Jᵤ₊₁ is run down from an order where J is negligible. With f the fraction of v,
 * (x/2)^f / Γ(f + 1) = Σ cₖ·J_{f+2k}(x) sets the scale, where c₀ = 1 and cₖ = (f + 2k)·(f + 1)ₖ₋₁/k!.
 */
function millerJ(v: Bounded, x: Bounded, work: Work): Bounded {
  const [order, at] = [toNumber(v), toNumber(x)];
  const whole = Math.floor(order);
  const fraction = order - whole;
  const top = Math.ceil(Math.max(whole, at) + 14 * Math.cbrt(at) + 20);
  const bottom = Math.min(0, whole);
  work.spend((top - bottom) / 2);
  let [above, current, exponent] = [0, 1, 0];
  let [nested, scale, wanted, next] = [0, ONE, ZERO, ZERO];
  for (let n = top; n >= bottom; n--) {
    if (n === whole) [wanted, next] = [bounded(current, 0, exponent), bounded(above, 0, exponent)];
    if (n === 0) scale = bounded(current + nested, 0, exponent);
    else if (n > 0 && n % 2 === 0) nested = (fraction + n) * current + (nested * (fraction + n / 2)) / (n / 2 + 1);
    [above, current] = [current, ((2 * (fraction + n)) / at) * current - above];
    if (Math.abs(current) > 2 ** 512) {
      [above, current, nested] = [above, current, nested].map((part) => part / 2 ** 512);
      exponent += 512;
    }
  }
  // Errors are shares of the amplitude. Below order −x they grow with Y, of which J holds only sin πv.
  const ofOrder = (errorOf(v) + ROUNDING) * (2 + Math.log1p((2 * Math.abs(order)) / at)) * Math.cbrt(at);
  const share = 4 * ROUNDING * (top - bottom) + ofOrder + (at + Math.abs(order)) * relativeError(x);
  const growth = order < -at ? 1 / Math.abs(Math.sin(Math.PI * fraction)) : 1;
  const error = multiply(add(abs(wanted), abs(next)), bounded(0, share * growth));
  const f = bounded(fraction);
  return multiply(divide(add(wanted, error), scale), divide(power(times(x, 0.5), f), gamma(plus(f, 1))));
}

/**
 * Kᵥ(x) = ½∫exp(vt − x·cosh t) dt over all t, by the trapezoid rule about the peak at sinh t = v/x.
 * With r = √(v² + x²), the exponent falls from there by ½(r + v)(e^u − 1 − u) + ½(r − v)(e^−u − 1 + u).
 */
export function besselK(v: Bounded, x: Bounded, work: Work): Bounded {
  demand(x.centre >= 0, "it is not real for x < 0");
  demand(x.centre > 0, "it is infinite at x = 0");
  const [order, at] = [Math.abs(toNumber(v)), toNumber(x)];
  if (x.exponent < 0) {
    const b = [times(v, 0.5), times(v, -0.5)];
    return times(meijerG([[], []], [b, []], times(multiply(x, x), 0.25), work), 0.5);
  }
  demand(v.exponent <= 0, "the order is too large");
  if (x.exponent > 0 || at === Infinity) return ZERO;
  const r = Math.hypot(order, at);
  const [rising, falling] = [(r + order) / 2, (at * at) / (r + order) / 2];
  const step = Math.min(0.2, 0.5 / Math.sqrt(r));
  let [sum, nodes] = [1, 1];
  for (const side of [-step, step]) {
    for (let n = 1, height = 1; height > NEGLIGIBLE; n++, nodes++) {
      work.spend(1);
      height = Math.exp(-rising * expRemainder(n * side) - falling * expRemainder(-n * side));
      sum += height;
    }
  }
  const peakAt = Math.asinh(order / at);
  const own = ROUNDING * (10 + nodes / 2 + 3 * order * peakAt + (order > 0 ? 3 * r : 0));
  const carried = (r + 1) * relativeError(x) + Math.asinh((order + 1) / at) * errorOf(v);
  return multiply(exp(bounded(order * peakAt - r, own + carried)), bounded((sum * step) / 2));
}
