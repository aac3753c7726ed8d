import { InputError } from "../../model/errors.js";
import { brief } from "../../model/values/quantity.js";
import { checkAmount, MIN_READINGS } from "../checks/check.js";
import { DECIBEL, logPowerOf } from "../readings/levels.js";
import { type Measurement, measure } from "../readings/measurement.js";
import { findRounding, logPowerSpan, SLACK } from "../readings/rounding.js";
import { countBelow, countOf, filtered, type Series } from "../readings/series.js";
import type { FitOptions, FloorTreatment, Rounding, Unit } from "../result.js";
import { candidatesFor } from "./candidates.js";
import { likelihoodOfAll } from "./family-fit.js";
import { Profile } from "./profile.js";

/** A floor within this share of a reading is that reading, typed with fewer digits. */
const SAME_READING = 1e-5;

/** Readings at the floor stand for all weaker ones if they pile up there. Otherwise the weaker ones were lost. */
export function measureAboveFloor(
  series: Series,
  { unit }: FitOptions,
  given: number,
): { measurement: Measurement; treatment: FloorTreatment } {
  const { values, sorted } = series;
  const rounding = findRounding(sorted.subarray(countBelow(sorted, given) + countOf(sorted, given)), unit);
  const floor = snapped(given, sorted, unit, rounding);
  const [below, at] = [countBelow(sorted, floor), countOf(sorted, floor)];
  const above = { values: filtered(values, (value) => value >= floor), sorted: sorted.subarray(below) };
  if (above.values.length - at < MIN_READINGS) {
    throw new InputError(
      `only ${above.values.length - at} readings lie above the floor of ${brief(given)}; check its value and its unit`,
    );
  }
  checkAmount(above.values);
  const clippedAt = { clipped: true, edge: logPowerSpan(floor, unit, rounding).high };
  const lost = measure(above, { unit }, rounding, {
    clipped: false,
    edge: lowestEdge(floor, above.sorted[0], unit, rounding),
  });
  const piles =
    at > 1 && (!rounding || bestLikelihood(measure(above, { unit }, rounding, clippedAt)) > bestLikelihood(lost));
  if (!piles) return { measurement: lost, treatment: { value: given, weaker: "lost", readings: below } };
  const raise = (value: number): number => Math.max(value, floor);
  const measurement = measure({ values: values.map(raise), sorted: sorted.map(raise) }, { unit }, rounding, clippedAt);
  return { measurement, treatment: { value: given, weaker: "clipped", readings: below + at } };
}

function snapped(floor: number, sorted: Float64Array, unit: Unit, rounding: Rounding | null): number {
  const slack = rounding?.scale === "dB" ? SLACK.printed * rounding.step * DECIBEL : SAME_READING;
  const index = countBelow(sorted, floor);
  const near = (value: number): boolean => Math.abs(logPowerOf(value, unit) - logPowerOf(floor, unit)) < slack;
  const neighbours = [sorted[index], sorted[index - 1]].filter(near);
  return neighbours.sort((a, b) => countOf(sorted, b) - countOf(sorted, a))[0] ?? floor;
}

/** The weakest power that would have been read: the lower end of the first step of the grid at or above the floor. */
function lowestEdge(floor: number, lowest: number, unit: Unit, rounding: Rounding | null): number {
  if (!rounding) return logPowerOf(floor, unit);
  const { step, scale } = rounding;
  if (scale === "linear") return logPowerSpan(step * Math.ceil(floor / step - SLACK.linear), unit, rounding).low;
  const emptySteps = Math.floor(
    (logPowerOf(lowest, unit) - logPowerOf(floor, unit)) / (step * DECIBEL) + SLACK.printed,
  );
  return logPowerSpan(lowest, unit, rounding).low - emptySteps * step * DECIBEL;
}

function bestLikelihood(measurement: Measurement): number {
  const logLikelihood = likelihoodOfAll(measurement);
  const judges = candidatesFor(measurement.variance).filter(({ judgesFloor }) => judgesFloor);
  return Math.max(...judges.map((candidate) => new Profile(candidate, logLikelihood, measurement).best.value));
}
