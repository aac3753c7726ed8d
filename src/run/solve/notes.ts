// Why one side of a search has no solution, or what to know about the one that it has.
import { describeSolved, type Solve, soughtName } from "../../model/experiment/solve.js";
import { brief } from "../../model/values/quantity.js";
import type { Answer } from "./answer.js";
import { holdsAt, type Reading, turns } from "./bracket.js";

const MAX_LISTED_PLACES = 3;

export function noteOn(solve: Solve, readings: readonly Reading[], answer: Answer): string | undefined {
  const [name, { several }] = [soughtName(solve), answer.bracket];
  const places = (several ?? [])
    .slice(0, MAX_LISTED_PLACES)
    .map((place) => place.map((at) => describeSolved(solve, at)).join(" and "));
  if (solve.target === undefined) {
    const [peaks, valley] = solve.goal === "maximize" ? ["peak", "valley"] : ["minimum", "hump"];
    if (several)
      return `${name} has a ${valley} near ${places[0]}, and so more than one ${peaks}; give a range with only one`;
    return answer.value === undefined ? openPeakNote(solve, answer) : undefined;
  }
  if (several) {
    const where = `between ${places.join(", and between ")}`;
    return `${name} is not monotone, and crosses the target more than once: ${where}; give a range with only one`;
  }
  if (answer.value === undefined) return openCrossingNote(solve, readings, answer);
  return turns(readings) ? `${name} is not monotone, but is seen to cross the target only once` : undefined;
}

/** "the upper end of the range, 60 dB", for a bracket of which only the other end has moved. */
function openEnd(solve: Solve, { low }: Answer): string {
  const [side, end] = low === undefined ? ["lower", solve.between[0]] : ["upper", solve.between[1]];
  return `the ${side} end of the range, ${describeSolved(solve, end as number)}`;
}

function openPeakNote(solve: Solve, answer: Answer): string {
  const name = soughtName(solve);
  if (answer.low === undefined && answer.high === undefined)
    return `${name} is not seen to change over the range, so neither end of the bracket moved`;
  return `the best ${name} may lie at the edge: no value is clearly better than that at ${openEnd(solve, answer)}; widen the range`;
}

function openCrossingNote(solve: Solve, readings: readonly Reading[], answer: Answer): string {
  const name = soughtName(solve);
  const sides = new Set(readings.map((reading) => holdsAt(reading, solve)));
  if (!sides.has(undefined)) {
    const values = readings.map(({ value }) => value as number);
    const [lowest, highest] = [Math.min(...values), Math.max(...values)].map((value) => brief(value, 3));
    const seen = lowest === highest ? `it stays near ${lowest}` : `it goes from ${lowest} to ${highest}`;
    return `${name} does not cross the target in the range: ${seen}, and meets it ${sides.has(true) ? "everywhere" : "nowhere"}`;
  }
  if (answer.low === undefined && answer.high === undefined)
    return `${name} is not seen on both sides of the target, so neither end of the bracket moved`;
  return `${name} is not clearly past the target even at ${openEnd(solve, answer)}, so that end of the bracket never moved; widen the range, or raise the effort`;
}
