import { type Bounded, relativeError } from "../../../model/formula/bounded.js";
import { demand } from "./arguments.js";

export const TOO_EXTREME = "it cannot be computed at arguments as extreme as these";
/** A result this good ends the search for a better one. */
export const GOOD_ENOUGH = 2e-12;
/** A result this good is not worth a slow route. */
export const TOLERABLE = 3e-10;

/** Ways to one value, in the order to try them. A way that leads nowhere gives undefined. */
export type Routes = Iterable<Bounded | undefined>;

/** The first result that keeps about 12 digits, or else the one with the least error. */
export function bestOf(routes: Routes, slowRoutes: Routes = []): Bounded {
  let best = search(routes, GOOD_ENOUGH);
  if (!best || relativeError(best) > TOLERABLE) best = search(slowRoutes, TOLERABLE, best);
  demand(best !== undefined, TOO_EXTREME);
  return best;
}

function search(routes: Routes, goodEnough: number, earlier?: Bounded): Bounded | undefined {
  let best = earlier;
  for (const result of routes) {
    if (!result || Number.isNaN(result.centre)) continue;
    if (relativeError(result) <= goodEnough) return result;
    best = moreAccurate(result, best);
  }
  return best;
}

export function moreAccurate(result: Bounded, other?: Bounded): Bounded {
  const logError = ({ radius, exponent }: Bounded): number => Math.log(radius) + exponent * Math.LN2;
  return other && logError(other) <= logError(result) ? other : result;
}
