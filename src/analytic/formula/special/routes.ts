import { type Bounded, relativeError } from "../../../model/formula/bounded.js";
import { demand } from "./arguments.js";

/** A result this good ends the search for a better one. */
const GOOD_ENOUGH = 2e-12;

/** Ways to one value, in the order to try them. A way that leads nowhere gives undefined. */
export type Routes = Iterable<Bounded | undefined>;

/** The first result that keeps about 12 digits, or else the one with the least error. */
export function bestOf(routes: Routes): Bounded {
  let best: Bounded | undefined;
  for (const result of routes) {
    if (!result || Number.isNaN(result.centre)) continue;
    if (relativeError(result) <= GOOD_ENOUGH) return result;
    if (!best || logError(result) < logError(best)) best = result;
  }
  demand(best !== undefined, "it cannot be computed at arguments as extreme as these");
  return best;
}

export function logError({ radius, exponent }: Bounded): number {
  return Math.log(radius) + exponent * Math.LN2;
}
