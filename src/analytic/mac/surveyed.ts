import { brief } from "../../model/values/quantity.js";

/** A quantity of a network, and the least and the most of it that `npm run survey` covers. */
export type SurveyedRange = readonly [quantity: string, value: number, least: number, most: number];

/** Why no error bound can be claimed for a network, if it lies outside one of the ranges. */
export function beyondSurvey(ranges: readonly SurveyedRange[]): string | undefined {
  const outside = ranges.find(([, value, least, most]) => !(value >= least && value <= most));
  if (!outside) return undefined;
  const [quantity, value, least, most] = outside;
  return `its error has not been measured with ${quantity} ${value < least ? `below ${brief(least)}` : `above ${brief(most)}`}`;
}
