import { InputError } from "../model/errors.js";
import { checkAmount } from "./checks/check.js";
import { cutOffWarnings } from "./checks/cut-off.js";
import { type Influence, influencesOn } from "./checks/influence.js";
import { shortlist } from "./checks/recommendation.js";
import { overallWarnings } from "./checks/warnings.js";
import { candidatesFor, parameterCount } from "./estimation/candidates.js";
import { CONFIDENCE } from "./estimation/estimates.js";
import { familyFitter } from "./estimation/family-fit.js";
import { measureAboveFloor } from "./estimation/floor.js";
import { type Measurement, measure } from "./readings/measurement.js";
import { countBelow, filtered } from "./readings/series.js";
import type { FitOptions, FitResult, FitWarning, FloorTreatment } from "./result.js";
import { type Places, screeningWarnings } from "./screening/notices.js";
import { type Screened, screen } from "./screening/screen.js";

export interface Analysis {
  readonly result: FitResult;
  readonly measurement: Measurement;
  /** Whether the reading at this index is among the levels. */
  wasFitted(index: number): boolean;
}

/** One fit of every family. The indices of its influences count among all the readings. */
interface Attempt extends Analysis {
  readonly influences: readonly Influence[];
}

/**
 * Screens finite readings, fits every family to them, and says what to believe. If one reading decides the result, and
 * a law holds without it, the result is that without it. `partStep` is the step to which I and Q were rounded.
 */
export function analyse(readings: Float64Array, options: FitOptions, places: Places, partStep?: number): Analysis {
  const screened = screen(readings, options, partStep);
  const whole = attempt(readings, screened, options, places);
  const warningOf = ({ end, index, change }: Influence, sequel: string): FitWarning => {
    const reading = `${end === "low" ? "weakest" : "strongest"}, ${readings[index]} at ${places.noun} ${places.numberOf(index)}`;
    return {
      code: "influential",
      message: `one reading decides the result: without the ${reading}, ${change}. ${sequel}`,
    };
  };
  const warned = (analysis: Attempt, ...first: FitWarning[]): Analysis => {
    const { result, influences } = analysis;
    const kept = influences.map((influence) =>
      warningOf(influence, "It was kept; if it is no reading, name it with --missing"),
    );
    return { ...analysis, result: { ...result, warnings: [...result.warnings, ...first, ...kept] } };
  };
  const [decisive] = whole.influences;
  if (!decisive || decisive.bic === Infinity) return warned(whole);
  try {
    const rest = attempt(readings, without(decisive.index, readings, screened, options), options, places);
    if (rest.result.recommended === null) return warned(whole);
    const change = `${rest.result.recommended} holds`;
    const sequel = `It was left out of every fit; with it, the recommendation would be ${whole.result.recommended ?? "none"}`;
    return warned(rest, warningOf({ ...decisive, change }, sequel));
  } catch (error) {
    // The others are too few to be fitted by themselves.
    if (error instanceof InputError) return warned(whole);
    throw error;
  }
}

function without(index: number, readings: Float64Array, screened: Screened, { window }: FitOptions): Screened {
  const value = readings[index];
  const values = filtered(readings, (other, i) => i !== index && !screened.leftOut.some((run) => run.value === other));
  checkAmount(values, window);
  const rank = countBelow(screened.sorted, value);
  const sorted = filtered(screened.sorted, (_, i) => i !== rank);
  return {
    ...screened,
    values,
    sorted,
    leftOut: [...screened.leftOut, { value, count: 1, index, reason: "influential" }],
  };
}

function attempt(readings: Float64Array, screened: Screened, options: FitOptions, places: Places): Attempt {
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
  const lost = treatment?.weaker === "lost" && treatment.readings > 0 ? treatment.value : -Infinity;
  const wasFitted = (i: number): boolean =>
    readings[i] >= lost &&
    !screened.leftOut.some(({ value, index, reason }) =>
      reason === "influential" ? i === index : readings[i] === value,
    );
  const influences = influencesOn(fitted, measurement).map((influence) => {
    let passed = 0;
    const index = readings.findIndex((_, i) => wasFitted(i) && passed++ === influence.index);
    return { ...influence, index: index < 0 ? influence.index : index };
  });
  // A family with more parameters can imitate an abrupt edge, and so would hide it.
  const plain = ranked.filter(({ profile }) => parameterCount(profile.candidate) <= 2);
  const plainLaw = plain.find(({ fit }) => fit === chosen) ?? plain[0];
  const warnings = [
    ...screeningWarnings(screened, places),
    ...overallWarnings(findings, screened.sorted[0]),
    ...cutOffWarnings(plainLaw, measurement, screened.sorted),
  ];
  return { result: { ...findings, warnings }, measurement, wasFitted, influences };
}

export function measurementOf(
  screened: Screened,
  options: FitOptions,
): { measurement: Measurement; treatment: FloorTreatment | null } {
  if (options.floor !== undefined) return measureAboveFloor(screened, options, options.floor);
  return { measurement: measure(screened, options, screened.rounding), treatment: null };
}
