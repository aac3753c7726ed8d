import { cutOffWarnings } from "./checks/cut-off.js";
import { influenceWarnings } from "./checks/influence.js";
import { shortlist } from "./checks/recommendation.js";
import { overallWarnings } from "./checks/warnings.js";
import { candidatesFor, parameterCount } from "./estimation/candidates.js";
import { CONFIDENCE } from "./estimation/estimates.js";
import { familyFitter } from "./estimation/family-fit.js";
import { measureAboveFloor } from "./estimation/floor.js";
import { type Measurement, measure } from "./readings/measurement.js";
import type { FitOptions, FitResult, FloorTreatment } from "./result.js";
import { type Places, screeningWarnings } from "./screening/notices.js";
import { type Screened, screen } from "./screening/screen.js";

export interface Analysis {
  readonly result: FitResult;
  readonly measurement: Measurement;
}

/** Screens finite readings, fits every family to them, and says what to believe. */
export function analyse(readings: Float64Array, options: FitOptions, places: Places): Analysis {
  const screened = screen(readings, options);
  const { measurement, treatment } = measurementOf(screened, options);
  const fitted = candidatesFor(measurement.variance).map(familyFitter(measurement));
  const count = measurement.levels.length;
  const [chosen] = shortlist(
    fitted.map(({ fit }) => fit),
    count,
  );
  const ranked = fitted.toSorted((a, b) => a.fit.aic - b.fit.aic);
  const findings = {
    format: 1 as const,
    unit: options.unit,
    window: options.window ?? null,
    readings: count,
    effectiveReadings: Math.round(count / measurement.correlationTime),
    rounding: measurement.rounding,
    confidence: CONFIDENCE,
    floor: treatment,
    leftOut: screened.leftOut.map(({ value, count, index, reason }) => ({
      value,
      count,
      first: places.numberOf(index),
      reason,
    })),
    recommended: chosen?.normalizedExpression ?? null,
    fits: ranked.map(({ fit }) => fit),
  };
  const describe = (index: number): string => {
    const at = indexAmongAll(index, readings, findings);
    return `${readings[at]} at ${places.noun} ${places.numberOf(at)}`;
  };
  // A family with more parameters can imitate an abrupt edge, and so would hide it.
  const plain = ranked.filter(({ profile }) => parameterCount(profile.candidate) <= 2);
  const plainLaw = plain.find(({ fit }) => fit === chosen) ?? plain[0];
  const warnings = [
    ...screeningWarnings(screened, places),
    ...overallWarnings(findings, screened.sorted[0]),
    ...cutOffWarnings(plainLaw, measurement, screened.sorted),
    ...influenceWarnings(fitted, measurement, describe),
  ];
  return { result: { ...findings, warnings }, measurement };
}

export function measurementOf(
  screened: Screened,
  options: FitOptions,
): { measurement: Measurement; treatment: FloorTreatment | null } {
  if (options.floor !== undefined) return measureAboveFloor(screened, options, options.floor);
  return { measurement: measure(screened, options, screened.rounding), treatment: null };
}

/** Whether a reading is among those that were fitted. */
export function wasFitted(value: number, { leftOut, floor }: Pick<FitResult, "leftOut" | "floor">): boolean {
  return (
    !leftOut.some((other) => other.value === value) &&
    !(floor?.weaker === "lost" && floor.readings > 0 && value < floor.value)
  );
}

function indexAmongAll(index: number, readings: Float64Array, result: Pick<FitResult, "leftOut" | "floor">): number {
  let passed = 0;
  const found = readings.findIndex((value) => wasFitted(value, result) && passed++ === index);
  return found < 0 ? index : found;
}
