// What the readings of a metric along one key say about its solution. Nothing here depends on how they were chosen.
import type { Goal } from "../../model/experiment/solve.js";

/** The metric at one value of the key. One that cannot be used has no `value`, and an interval from −∞ to ∞. */
export interface Reading {
  readonly at: number;
  readonly value?: number;
  readonly low: number;
  readonly high: number;
}

/** The solution lies between `left` and `right`. An end that no reading has moved is absent. */
export interface Bracket {
  readonly left?: Reading;
  readonly right?: Reading;
  /** For a target: the side of the solution on which the condition holds. */
  readonly holds?: "below" | "above";
  /** If there is more than one solution: the two values that bracket each crossing, or that of the deepest valley between peaks. */
  readonly several?: readonly (readonly number[])[];
}

/** A rise and a fall smaller than this share of the metric may be the noise of a numerical method. */
const SMALLEST_TURN = 1e-6;

/** Whether the condition holds at a reading. Undefined if its interval does not say. */
export function holdsAt({ low, high }: Reading, { goal, target = 0 }: Goal): boolean | undefined {
  if (goal === "atMost") return high <= target ? true : low > target ? false : undefined;
  return low >= target ? true : high < target ? false : undefined;
}

/** `readings` are in the order of the key. */
export function bracketOf(readings: readonly Reading[], goal: Goal): Bracket {
  return goal.target === undefined
    ? aroundPeak(readings, goal.goal === "maximize" ? 1 : -1)
    : aroundCrossing(readings, goal);
}

/** Between the nearest readings that lie wholly on either side of the target. */
function aroundCrossing(readings: readonly Reading[], goal: Goal): Bracket {
  const decided = readings.filter((reading) => holdsAt(reading, goal) !== undefined);
  const crossings = neighbours(decided).filter(([left, right]) => holdsAt(left, goal) !== holdsAt(right, goal));
  if (crossings.length > 1) return { several: crossings.map(([left, right]) => [left.at, right.at]) };
  const sideOf = (reading: Reading, isLeft: boolean) => (holdsAt(reading, goal) === isLeft ? "below" : "above");
  if (crossings.length === 1) {
    const [[left, right]] = crossings;
    return { left, right, holds: sideOf(left, true) };
  }
  // With one side seen, a crossing may still hide among undecided readings at one end of the range.
  const [first, last] = [decided[0], decided[decided.length - 1]];
  const [fromStart, toEnd] = [first === readings[0], last === readings[readings.length - 1]];
  if (fromStart === toEnd) return {};
  return fromStart ? { left: last, holds: sideOf(last, true) } : { right: first, holds: sideOf(first, false) };
}

/** Between the nearest readings, on either side of the best, that lie wholly below its lower end. */
function aroundPeak(readings: readonly Reading[], sign: 1 | -1): Bracket {
  const valleys = valleysOf(readings, sign);
  // The slopes of a valley are among these, so only the lowest tells where it is.
  if (valleys.length > 0) return { several: [[bestOf(valleys, sign > 0 ? -1 : 1).at]] };
  const best = bestOf(readings, sign);
  const worse = readings.filter((reading) => most(reading, sign) < least(best, sign));
  return { left: worse.findLast(({ at }) => at < best.at), right: worse.find(({ at }) => at > best.at) };
}

// With a `sign` of −1 the metric is turned over, so that its lowest point is a peak.
const least = ({ low, high }: Reading, sign: number): number => (sign > 0 ? low : -high);
const most = (reading: Reading, sign: number): number => -least(reading, -sign);

/** The reading with the highest lower end. */
export function bestOf<R extends Reading>(readings: readonly R[], sign: 1 | -1): R {
  return readings.reduce((best, reading) => (least(reading, sign) > least(best, sign) ? reading : best));
}

/** The readings that lie wholly below some other on each side. */
function valleysOf(readings: readonly Reading[], sign: 1 | -1): Reading[] {
  return readings.filter((reading) => {
    const top = most(reading, sign);
    const higher = readings.filter((other) => least(other, sign) - top > SMALLEST_TURN * Math.abs(top));
    return higher.some(({ at }) => at < reading.at) && higher.some(({ at }) => at > reading.at);
  });
}

/** Whether the metric is seen both to rise and to fall. */
export function turns(readings: readonly Reading[]): boolean {
  return valleysOf(readings, 1).length + valleysOf(readings, -1).length > 0;
}

/** The readings from one end of a bracket to the other. An end that is absent stands for that of the range. */
export function within<R extends Reading>(readings: readonly R[], { left, right }: Bracket): R[] {
  return readings.filter(({ at }) => at >= (left?.at ?? -Infinity) && at <= (right?.at ?? Infinity));
}

export function neighbours<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, index) => [items[index], item]);
}
