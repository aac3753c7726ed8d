import { analyse } from "./analysis.js";
import { checkedReadings } from "./checks/check.js";
import { Parts } from "./readings/parts.js";
import type { FitOptions, FitResult, Readings } from "./result.js";

export type { FamilyFit, FitOptions, FitResult, FitWarning } from "./result.js";

/**
 * Fits each family of fading laws by maximum likelihood, tests the fits, and recommends one law or none.
 * Give the readings in the order of measuring, so that their correlation can be seen.
 *
 * @example
 * const { recommended, fits, warnings } = fit(rssi, { unit: "dbm", missing: [-200] });
 * recommended; // "rice(kappa=3.02)"
 * fits[0].expression; // "rice(kappa=3.02, omega=1.1e-7)"
 */
export function fit(readings: Readings, options: FitOptions): FitResult {
  const parts = new Parts(options?.missing);
  const values = checkedReadings(readings, options, parts);
  return analyse(values, options, { noun: "reading", numberOf: (index) => index + 1 }, parts.step).result;
}
