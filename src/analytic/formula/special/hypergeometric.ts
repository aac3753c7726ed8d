// The hypergeometric functions. Each tries its series, its transformations and Barnes's integral, until one keeps its digits.
import {
  add,
  asWhole,
  type Bounded,
  bounded,
  divide,
  exp,
  multiply,
  negate,
  ONE,
  power,
  subtract,
  toNumber,
  widened,
  ZERO,
} from "../../../model/formula/bounded.js";
import type { Work } from "../../../model/formula/library.js";
import { demand, isPole, plus, product, snapped, times } from "./arguments.js";
import { besselJ } from "./bessel.js";
import { gamma, pochhammer, reciprocalGamma } from "./gamma.js";
import { mellinBarnes } from "./mellin-barnes/integral.js";
import type { GammaFactor } from "./mellin-barnes/integrand.js";
import { bestOf, type Routes } from "./routes.js";
import { LONG_SERIES, PartialSum, series } from "./series.js";

type List = readonly Bounded[];

/** A series of this length costs about as much as Barnes's integral. */
const SHORT_SERIES = 3000;
/** The sum at z = 1 is extrapolated from so many partial sums. */
const EXTRAPOLATED_SUMS = 8;

/** ₚF_q(a; b; z) written as factor·ₚF_q at other arguments. */
interface Form {
  readonly factor: Bounded;
  readonly a: List;
  readonly b: List;
  readonly z: Bounded;
}

/** ₚF_q(a; b; z) */
export function hyper(upper: List, lower: List, z: Bounded, work: Work): Bounded {
  const [a, b] = withoutCommon(upper.map(snapped), lower.map(snapped), work);
  const degree = Math.min(...a.filter(isPole).map((x) => -toNumber(x)));
  const polesBelow = b.filter(isPole);
  demand(
    polesBelow.every((x) => -toNumber(x) >= degree),
    "it has a pole where a lower parameter is 0, -1, -2, ...",
  );
  demand(Number.isFinite(z.centre), "z must be finite");
  if (z.centre === 0 || degree === 0) return ONE;
  // The transformations do not hold for a series that ends just short of a pole.
  if (polesBelow.length > 0) return bestOf([series(a, b, z, work)]);
  if (degree === Infinity && a.length > b.length + 1)
    demand(z.centre < 0, "its series diverges, and it is not real for z > 0");
  if (degree === Infinity && a.length === b.length + 1) {
    const toOne = subtract(ONE, z);
    demand(toOne.centre >= 0 || (b.length === 0 && asWhole(a[0]) !== undefined), "it is not real for z > 1");
    if (toOne.centre === 0) return atOne(a, b, work);
  }
  if (b.length === 0 && a.length <= 1) return a.length === 0 ? exp(z) : power(subtract(ONE, z), negate(a[0]));
  const given = { factor: ONE, a, b, z };
  return bestOf(quickRoutes(given, work), longSeries(given, work));
}

function withoutCommon(upper: List, lower: List, work: Work): [List, List] {
  work.spend((upper.length * lower.length) / 4);
  const b = [...lower];
  const a = upper.filter((x) => {
    const twin = isPole(x) ? -1 : b.findIndex((y) => x.centre === y.centre && x.exponent === y.exponent);
    if (twin >= 0) b.splice(twin, 1);
    return twin < 0;
  });
  return [a, b];
}

function* quickRoutes(given: Form, work: Work): Routes {
  yield bySeries(given, SHORT_SERIES, work);
  if (given.a.length === 0 && given.b.length === 1 && given.z.centre < 0) yield byBesselJ(given, work);
  const others = transformations(given);
  for (const form of others) yield bySeries(form, SHORT_SERIES, work);
  for (const form of [given, ...others]) yield byBarnes(form, work);
}

/** A long series is worth its time only if its terms keep their sign, or it ends. */
function* longSeries(given: Form, work: Work): Routes {
  for (const form of [given, ...transformations(given)]) {
    if (form.z.centre > 0 || form.a.some(isPole)) yield bySeries(form, LONG_SERIES, work);
  }
}

function bySeries({ factor, a, b, z }: Form, mostTerms: number, work: Work): Bounded | undefined {
  const sum = isSummable(a, b, z, mostTerms) ? series(a, b, z, work, mostTerms) : undefined;
  return sum && multiply(factor, sum);
}

/** Whether the terms may have died away within so many. Far out, their ratio is z·k^(p−q−1). */
function isSummable(a: List, b: List, z: Bounded, mostTerms: number): boolean {
  if (a.some(isPole) || a.length > b.length + 1) return true;
  const size = Math.abs(toNumber(z));
  const reach = Math.max(mostTerms, ...b.map(toNumber));
  return a.length === b.length + 1 ? size < 1 - 10 / mostTerms : size < reach ** (b.length + 1 - a.length);
}

/** ₀F₁(; v + 1; −x²) = Γ(v + 1)·x^−v·Jᵥ(2x) */
function byBesselJ({ b, z }: Form, work: Work): Bounded {
  const [v, x] = [snapped(plus(b[0], -1)), power(negate(z), bounded(0.5))];
  return product(gamma(b[0]), power(x, negate(v)), besselJ(v, times(x, 2), work));
}

function transformations({ a, b, z }: Form): Form[] {
  const fromLower = (x: Bounded): Bounded => snapped(subtract(b[0], x));
  // Kummer: ₁F₁(a; b; z) = e^z·₁F₁(b − a; b; −z)
  if (a.length === 1 && b.length === 1) return [{ factor: exp(z), a: [fromLower(a[0])], b, z: negate(z) }];
  const toOne = subtract(ONE, z);
  if (a.length !== 2 || b.length !== 1 || toOne.centre <= 0) return [];
  // Pfaff: ₂F₁(a, b; c; z) = (1 − z)^−a·₂F₁(a, c − b; c; z/(z − 1)), for either order of a and b.
  const pfaff = [a, [a[1], a[0]]].map(([kept, other]) => ({
    factor: power(toOne, negate(kept)),
    a: [kept, fromLower(other)],
    b,
    z: negate(divide(z, toOne)),
  }));
  // Euler: ₂F₁(a, b; c; z) = (1 − z)^(c−a−b)·₂F₁(c − a, c − b; c; z)
  return [...pfaff, { factor: power(toOne, subtract(fromLower(a[0]), a[1])), a: a.map(fromLower), b, z }];
}

/** For z < 0, ₚF_q = ΠΓ(b)/ΠΓ(a) · 1/(2πi)·∫ Γ(s)·ΠΓ(a − s)/ΠΓ(b − s)·(−z)^−s ds. */
function byBarnes({ factor, a, b, z }: Form, work: Work): Bounded | undefined {
  if (z.centre > 0 || a.some(isPole) || a.length < b.length - 1) return undefined;
  const falling =
    (power: 1 | -1) =>
    (offset: Bounded): GammaFactor => ({ offset, slope: negate(ONE), power });
  const factors: GammaFactor[] = [{ offset: ZERO, slope: ONE, power: 1 }, ...a.map(falling(1)), ...b.map(falling(-1))];
  const integral = mellinBarnes(factors, negate(z), work);
  return integral && product(factor, integral, ...b.map(gamma), ...a.map(reciprocalGamma));
}

/** The sum for p = q + 1 at z = 1, where the terms fall as k^(−1−excess). */
function atOne(a: List, b: List, work: Work): Bounded {
  const excess = snapped([...b, ...a.map(negate)].reduce(add));
  demand(excess.centre > 0, "it is infinite at z = 1");
  if (b.length === 0) return ZERO;
  if (b.length > 1) return bestOf([extrapolated(a, b, excess, work)]);
  // Gauss: Γ(c)·Γ(c − a − b) / (Γ(c − a)·Γ(c − b))
  return product(gamma(b[0]), gamma(excess), ...a.map((x) => reciprocalGamma(subtract(b[0], x))));
}

/** Richardson's method: N terms fall short by N^−excess·(c₀ + c₁/N + …), and each doubling of N removes one power. */
function extrapolated(a: List, b: List, excess: Bounded, work: Work): Bounded | undefined {
  const partial = new PartialSum(a, b, ONE, work);
  const start = Math.ceil(16 + Math.max(...[...a, ...b].map((x) => toNumber(x) ** 2)));
  let sums: Bounded[] = [];
  for (let terms = start; sums.length < EXTRAPOLATED_SUMS; terms *= 2) {
    while (partial.terms < terms) if (!partial.addTerm()) return undefined;
    sums.push(partial.value);
  }
  for (let order = 0; sums.length > 2; order++) {
    const gain = plus(power(bounded(2), plus(excess, order)), -1);
    sums = sums.slice(1).map((finer, at) => add(finer, divide(subtract(finer, sums[at]), gain)));
  }
  return widened(sums[1], subtract(sums[1], sums[0]));
}

/** Tricomi's U(a, b, z) = z^−a·₂F₀(a, a − b + 1; ; −1/z) */
export function hyperU(a: Bounded, b: Bounded, z: Bounded, work: Work): Bounded {
  const second = snapped(plus(subtract(a, b), 1));
  demand(z.centre >= 0 || isPole(a), "it is not real for z < 0");
  function* routes(): Routes {
    yield multiply(power(z, negate(a)), hyper([a, second], [], divide(negate(ONE), z), work));
    if (asWhole(b) !== undefined || z.centre < 0 || toNumber(z) > SHORT_SERIES) return;
    // Where U oscillates: Γ(1 − b)/Γ(a − b + 1)·₁F₁(a; b; z) + Γ(b − 1)/Γ(a)·z^(1−b)·₁F₁(a − b + 1; 2 − b; z)
    const shift = subtract(ONE, b);
    yield add(
      product(gamma(shift), reciprocalGamma(second), hyper([a], [b], z, work)),
      product(gamma(negate(shift)), reciprocalGamma(a), power(z, shift), hyper([second], [plus(shift, 1)], z, work)),
    );
  }
  if (z.centre !== 0) return bestOf(routes());
  demand(toNumber(b) < 1 || isPole(a), "it is infinite at z = 0");
  return pochhammer(second, negate(a), work);
}

/** e^(−z/2)·z^(m+½)·f(m − k + ½, 1 + 2m, z) */
function whittaker(f: (a: Bounded, b: Bounded, z: Bounded, work: Work) => Bounded) {
  return (k: Bounded, m: Bounded, z: Bounded, work: Work): Bounded => {
    demand(z.centre >= 0, "it is not real for z < 0");
    const [a, b] = [plus(subtract(m, k), 0.5), plus(times(m, 2), 1)].map(snapped);
    return product(exp(times(z, -0.5)), power(z, plus(m, 0.5)), f(a, b, z, work));
  };
}

export const whittakerM = whittaker((a, b, z, work) => hyper([a], [b], z, work));
export const whittakerW = whittaker(hyperU);
