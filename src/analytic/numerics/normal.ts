import { type LogLaw, tailsFromOuter } from "../expression/log-law.js";
import { LOG_TWO_PI, logIncompleteGamma } from "./gamma.js";

/** The standard normal law, whose tails are those of Z² ~ 2·Gamma(½). */
export const NORMAL: LogLaw = {
  centre: 0,
  width: 1,
  edges: [],
  nesting: 0,
  tailCost: 1,
  logDensity: (u) => -(u * u + LOG_TWO_PI) / 2,
  ...tailsFromOuter((u) => logIncompleteGamma(0.5, 2 * Math.log(Math.abs(u)), true) - Math.LN2),
};

/** The deviation of ln R, when that of 20·log₁₀R is `sigma`. */
export function inNepers(sigma: number): number {
  return (sigma * Math.LN10) / 20;
}
