import { brief } from "../../model/values/quantity.js";
import type { Estimate } from "../estimation/estimates.js";
import type { FitResult, FitWarning } from "../result.js";
import { TEST_LEVEL } from "./goodness.js";
import { nothingFits } from "./recommendation.js";

/** A parameter is not pinned down when its interval spans this factor. */
const WIDE = 10;
const STRONG_CORRELATION_TIME = 1.5;
const FEW_READINGS = 50;
const FEW_IN_WINDOW = 20;

type Findings = Omit<FitResult, "warnings" | "recommended">;

export function parameterWarnings(estimates: readonly Estimate[]): FitWarning[] {
  return estimates.flatMap((estimate) => [...onBoundary(estimate), ...unidentified(estimate)]);
}

function onBoundary({ name, value, boundary }: Estimate): FitWarning[] {
  if (!boundary) return [];
  const meaning = boundary === "simpler" ? "where the family is a simpler one" : "the end of its range";
  return [{ code: "boundary", message: `the fit lies on the boundary ${name} = ${brief(value, 3)}, ${meaning}` }];
}

function unidentified({ name, low, high, negligible: offset }: Estimate): FitWarning[] {
  if (high + offset < WIDE * (low + offset)) return [];
  const message = `the readings cannot pin ${name} down: its interval runs from ${brief(low, 3)} to ${brief(high, 3)}`;
  return [{ code: "unidentified", message }];
}

/** `least` is the lowest reading. */
export function overallWarnings(findings: Findings, least: number): FitWarning[] {
  const messages: [FitWarning["code"], string | false][] = [
    ["no-fit", noFit(findings)],
    ["untested", untested(findings)],
    ["correlated", correlated(findings)],
    ["few-readings", fewReadings(findings)],
    ["short-window", shortWindow(findings)],
    ["unit", doubtfulUnit(findings, least)],
  ];
  return messages.flatMap(([code, message]) => (message ? [{ code, message }] : []));
}

function noFit({ fits, readings, window }: Findings): string | false {
  if (!nothingFits(fits, readings)) return false;
  const closest = Math.min(...fits.map(({ goodnessOfFit }) => goodnessOfFit.cdfError));
  const allRejected = fits.every(({ goodnessOfFit }) => goodnessOfFit.verdict === "rejected");
  return (
    `no model fits: ${allRejected ? `every family is rejected at the ${100 * TEST_LEVEL}% level, and ` : ""}` +
    `the closest misses the measured CDF by ${brief(closest, 2)}. Look for several channels or antennas in one record, ` +
    `outliers, a receiver's floor, or a drifting mean, which a ${window ? "shorter " : ""}window removes`
  );
}

function untested({ fits }: Findings): string | false {
  const families = fits.filter(({ goodnessOfFit }) => goodnessOfFit.verdict === "untested").map(({ family }) => family);
  const which = families.length === fits.length ? "any family" : families.join(", ");
  return families.length > 0 && `there are too few independent readings or distinct values to test the fit of ${which}`;
}

function correlated({ readings, effectiveReadings }: Findings): string | false {
  return (
    readings > STRONG_CORRELATION_TIME * effectiveReadings &&
    `the readings are strongly correlated (or sorted): the ${readings} are worth about ${effectiveReadings} independent ` +
      "ones. Intervals, tests, BIC and the recommendation allow for that, but AIC does not"
  );
}

function fewReadings({ effectiveReadings }: Findings): string | false {
  return (
    effectiveReadings < FEW_READINGS &&
    `with fewer than ${FEW_READINGS} independent readings, the intervals are rough and the ranking says little`
  );
}

function shortWindow({ window, readings, effectiveReadings }: Findings): string | false {
  const independent = ((window ?? Infinity) * effectiveReadings) / readings;
  return (
    independent < FEW_IN_WINDOW &&
    `the window holds only about ${brief(independent, 2)} independent readings, so it removes some of the fading ` +
      `too; lengthen it to hold ${FEW_IN_WINDOW} or more`
  );
}

function doubtfulUnit({ unit }: Findings, least: number): string | false {
  return (
    unit === "dbm" &&
    least >= 0 &&
    "no reading is below 0 dBm; check that they are in dB, not linear, and have not lost their minus sign"
  );
}
