import { sum } from "simple-statistics";
import { brief } from "../model/values/quantity.js";
import { DEEPEST_TAIL, SAME_FORMULA } from "./users-value.js";
import { ROUNDING } from "./verdict.js";

/** The user's value and ours, of one metric at one point. */
export interface ValuePair {
  readonly value: number;
  readonly rounding: number;
  readonly ours: number;
  /** log₂M, where there is a modulation. */
  readonly bits?: number;
}

/**
 * How many digits of the gap an explanation must account for, over all points, before chance is ruled out: if it is
 * the only one of its kind, and if it was picked from a list.
 */
export const CONVINCING_DIGITS = { single: 3, picked: 4 };
/** Values of ours that are closer than this test an explanation only once. */
const DISTINCT = 0.01;
/**
 * An asymptote closes in over the upper half of a curve, or else over its last `points`, and ends within `gap` of ours.
 * In its last two steps it does so as the SNR to minus this `power` or faster, and the smaller of the two powers is at
 * least `steadiness` times the larger.
 */
const ASYMPTOTE = { points: 4, gap: 0.1, power: 0.3, steadiness: 0.8 };

const FAMILIAR: readonly (readonly [name: string, factor: number])[] = [
  ["2", 2],
  ["4", 4],
  ["10", 10],
  ["100", 100],
  ["1000", 1000],
  ["√2", Math.SQRT2],
  ["ln 2", Math.LN2],
  ["ln 10", Math.LN10],
  ["log₁₀2", Math.log10(2)],
  ["π", Math.PI],
  ["2π", 2 * Math.PI],
  ["√π", Math.sqrt(Math.PI)],
  ["√(2π)", Math.sqrt(2 * Math.PI)],
];

function slackOf({ value, rounding }: ValuePair): number {
  return rounding + SAME_FORMULA * Math.abs(value) + DEEPEST_TAIL;
}

/** Whether the user's value is `other`, as far as its digits go. */
export function equals(pair: ValuePair, other: number): boolean {
  return Math.abs(pair.value - other) <= slackOf(pair);
}

/** The digits of the gap that a match at each point accounts for, most first. Points that repeat another count once. */
export function digitsAtStake(pairs: readonly ValuePair[]): number[] {
  const distinct = new Map(pairs.map((pair) => [Math.round(Math.log(pair.ours) / DISTINCT), pair]));
  return [...distinct.values()]
    .map((pair) => digitsOf(Math.min(Math.abs(pair.value - pair.ours), Math.abs(pair.value)), slackOf(pair)))
    .sort((a, b) => b - a);
}

function digitsOf(size: number, slack: number): number {
  return size > slack ? Math.log10(size / slack) : 0;
}

/** The one factor by which the user's values are ours, by its name if it is a familiar one. */
export function constantFactor(pairs: readonly ValuePair[]): string | undefined {
  const digits = digitsAtStake(pairs);
  const fits = (factor: (pair: ValuePair) => number): boolean =>
    pairs.every((pair) => equals(pair, factor(pair) * pair.ours));
  if (sum(digits) >= CONVINCING_DIGITS.picked) {
    const power = [1, -1].find((each) => fits(({ bits = 1 }) => bits ** each));
    const ofBits = power && (power > 0 ? "log₂M" : "1/log₂M");
    const named = FAMILIAR.flatMap(([name, factor]) => [
      { name, factor },
      { name: name === "2π" ? `1/(${name})` : `1/${name}`, factor: 1 / factor },
    ]).find(({ factor }) => fits(() => factor))?.name;
    if (named && ofBits) return `${named} (${ofBits})`;
    if (named || ofBits) return named || (ofBits as string);
  }
  // Any one point has some factor, so only the others are evidence.
  if (sum(digits.slice(1)) < CONVINCING_DIGITS.single) return undefined;
  const ranges = pairs
    .filter(({ ours }) => ours > 0)
    .map((pair) => [-1, 1].map((side) => (pair.value + side * slackOf(pair)) / pair.ours));
  const low = ranges.reduce((most, [each]) => Math.max(most, each), -Infinity);
  const high = ranges.reduce((least, [, each]) => Math.min(least, each), Infinity);
  const factor = shortestBetween(low, high);
  return factor && fits(() => factor) ? brief(factor, 8) : undefined;
}

/** The number with the fewest digits in an interval. */
function shortestBetween(low: number, high: number): number | undefined {
  return Array.from({ length: 8 }, (_, index) => Number(((low + high) / 2).toPrecision(index + 1))).find(
    (number) => number >= low && number <= high,
  );
}

/** Whether the user's values are 1 minus ours. */
export function isComplement(pairs: readonly ValuePair[]): boolean {
  // The smaller tail sets the scale, or any formula near 1 would be the complement of a tiny value.
  const tailOf = ({ ours }: ValuePair): number => Math.min(ours, 1 - ours);
  const slack = (pair: ValuePair): number =>
    pair.rounding + SAME_FORMULA * tailOf(pair) + ROUNDING * pair.ours + Number.EPSILON;
  return (
    pairs.every((pair) => Math.abs(pair.value + pair.ours - 1) <= slack(pair)) &&
    sum(pairs.map((pair) => digitsOf(tailOf(pair), slack(pair)))) >= CONVINCING_DIGITS.single
  );
}

/** Whether the relative gap dies away as a power of the SNR, along one curve. */
export function meetsAtHighSnr(curve: readonly (ValuePair & { readonly snr: number })[]): boolean {
  const rising = [...curve].sort((a, b) => a.snr - b.snr);
  // At the top, the gap may have vanished in the user's last digit.
  const open = rising.slice(0, rising.map((pair) => equals(pair, pair.ours)).lastIndexOf(false) + 1);
  const gaps = open.map(({ value, ours, snr }) => ({ gap: value / ours - 1, snr }));
  const last = gaps.slice(-3);
  if (last.length < 3) return false;
  // Further down, an asymptote may cross the curve.
  const sizes = gaps.slice(-Math.max(ASYMPTOTE.points, Math.ceil(gaps.length / 2))).map(({ gap }) => Math.abs(gap));
  const shrinks = sizes.slice(1).every((size, i) => size < sizes[i]);
  if (!shrinks || Math.abs(last[2].gap) > ASYMPTOTE.gap) return false;
  const powers = [0, 1].map((i) => Math.log(last[i].gap / last[i + 1].gap) / Math.log(last[i + 1].snr / last[i].snr));
  // A gap that closes ever faster is about to change its sign, and one that closes ever more slowly will stay.
  return Math.min(...powers) >= Math.max(ASYMPTOTE.power, ASYMPTOTE.steadiness * Math.max(...powers));
}
