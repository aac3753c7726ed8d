import { overallWarnings } from "./checks/warnings.js";
import { CANDIDATES } from "./estimation/candidates.js";
import { CONFIDENCE } from "./estimation/estimates.js";
import { familyFitter } from "./estimation/family-fit.js";
import { measurementOf } from "./readings/measurement.js";
import type { FitOptions, FitResult } from "./result.js";

export type { FamilyFit, FitOptions, FitResult, FitWarning } from "./result.js";

/**
 * Fits Rayleigh, Rice, Hoyt, Nakagami, Weibull, κ-μ, η-μ and α-μ fading by maximum likelihood, and ranks them by AIC.
 * Give the readings in the order of measuring, so that their correlation can be seen.
 *
 * @example
 * const { fits, warnings } = fit(rssi, { unit: "dbm" });
 * fits[0].expression; // "rice(kappa=3.02, omega=1.1e-7)"
 */
export function fit(readings: ArrayLike<number>, options: FitOptions): FitResult {
  const measurement = measurementOf(readings, options);
  const fits = CANDIDATES.map(familyFitter(measurement));
  const findings = {
    format: 1 as const,
    unit: options.unit,
    window: options.window ?? null,
    readings: readings.length,
    effectiveReadings: Math.round(readings.length / measurement.correlationTime),
    rounding: measurement.rounding,
    confidence: CONFIDENCE,
    fits: fits.sort((a, b) => a.aic - b.aic),
  };
  return { ...findings, warnings: overallWarnings(findings, readings) };
}
