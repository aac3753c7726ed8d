import type { MetricResult } from "../../compare/verdict.js";
import { brief, roundOff } from "../../model/values/quantity.js";

/** An interval narrower than this share of its value is rounding. */
const ROUNDING = 1e-11;
const MIN_DIGITS = 2;
/** Smaller values are easier to read with an exponent. */
const SMALLEST_PLAIN_EXPONENT = -4;
/** In percent. An interval this wide is far from symmetric, so both ends are shown. */
const LOPSIDED_REACH = 50;

function exponentOf(value: number): number {
  return Math.floor(Math.log10(Math.abs(value)));
}

/** A value down to the second digit of `width`, the width of its interval, since later digits are noise. */
export function toWidth(value: number, width: number): string {
  if (value === Infinity) return "∞";
  if (value === 0 || !(width > ROUNDING * Math.abs(value) && width < Infinity)) return brief(value);
  const exponent = exponentOf(value);
  const digits = Math.max(MIN_DIGITS, exponent - exponentOf(width) + 2);
  if (exponent < SMALLEST_PLAIN_EXPONENT) return value.toExponential(digits - 1);
  return value.toFixed(Math.max(0, digits - 1 - exponent));
}

export function describeInterval(low: number, high: number): string {
  return `[${toWidth(low, high - low)}, ${toWidth(high, high - low)}]`;
}

export function percent(share: number, digits = 2): string {
  return `${brief(100 * share, digits)}%`;
}

/** "+1.25% ± 0.13", with the longer side of the interval, so that the error never looks surer than it is. */
export function describeError({ value, low, high }: NonNullable<MetricResult["relativeError"]>): string {
  const reach = 100 * Math.max(value - low, high - value);
  if (reach > LOPSIDED_REACH) return `${percent(low)} to ${percent(high)}`;
  const decimals = Math.min(6, Math.max(0, 1 - exponentOf(reach)));
  const size = Math.abs(100 * value).toFixed(decimals);
  return `${value < 0 && Number(size) > 0 ? "-" : "+"}${size}% ± ${reach.toFixed(decimals)}`;
}

/** "+6.2% ± 0.3": the reach is rounded up to one digit, or to two if it starts with a 1. An exact change has none. */
export function describeChange(share: number, reach: number): string {
  const sign = share < 0 ? "-" : "+";
  if (reach === 0) return sign + percent(Math.abs(share), 3);
  const decimals = Math.min(6, Math.max(0, -exponentOf((100 * reach) / 2)));
  const roundedUp = Math.ceil(roundOff(reach * 10 ** (decimals + 2))) / 10 ** decimals;
  return `${sign}${Math.abs(100 * share).toFixed(decimals)}% ± ${roundedUp.toFixed(decimals)}`;
}

/** "28160", "2.5e5" */
export function describeCount(count: number): string {
  return count < 1e5 ? String(count) : count.toExponential(1).replace("+", "");
}

/** "1 point", "2 points" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
