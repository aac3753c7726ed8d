import { type Bounded, negate, ONE, subtract } from "../../../../model/formula/bounded.js";
import type { Work } from "../../../../model/formula/library.js";
import { demand } from "../arguments.js";
import { bestOf } from "../routes.js";
import { mellinBarnes } from "./integral.js";
import type { GammaFactor } from "./integrand.js";

/** The first n of the a, or the first m of the b, and then the rest. */
export type Split<Item> = readonly [readonly Item[], readonly Item[]];
/** (a, A) or (b, B) */
export type Pair = readonly [Bounded, Bounded];

/** Fox's H, with Θ(s) = Π_{j≤m} Γ(b + Bs)·Π_{j≤n} Γ(1 − a − As) / (Π_{j>m} Γ(1 − b − Bs)·Π_{j>n} Γ(a + As)). */
export function foxH(a: Split<Pair>, b: Split<Pair>, z: Bounded, work: Work): Bounded {
  demand(
    [...a, ...b].flat().every(([, weight]) => weight.centre > 0),
    "every A and B must be positive",
  );
  demand(z.centre >= 0, "z must not be negative");
  const rising = (pairs: readonly Pair[], power: 1 | -1): GammaFactor[] =>
    pairs.map(([offset, slope]) => ({ offset, slope, power }));
  const falling = (pairs: readonly Pair[], power: 1 | -1): GammaFactor[] =>
    pairs.map(([offset, slope]) => ({ offset: subtract(ONE, offset), slope: negate(slope), power }));
  const factors = [...rising(b[0], 1), ...falling(a[0], 1), ...falling(b[1], -1), ...rising(a[1], -1)];
  return bestOf([mellinBarnes(factors, z, work)]);
}

/** Meijer's G is H with every A and B equal to 1. */
export function meijerG(a: Split<Bounded>, b: Split<Bounded>, z: Bounded, work: Work): Bounded {
  const paired = (list: readonly Bounded[]): Pair[] => list.map((parameter) => [parameter, ONE]);
  return foxH([paired(a[0]), paired(a[1])], [paired(b[0]), paired(b[1])], z, work);
}
