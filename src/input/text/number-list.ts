import { InputError, quote } from "../../model/errors.js";
import { roundOff } from "../../model/values/quantity.js";

const MAX_RANGE_LENGTH = 100_000;
/** An end that is missed by this share of a step is reached but for rounding. */
const ROUNDING = 1e-9;

/** One number, or a range as in MATLAB: `from:step:to`, or `from:to` in steps of 1. */
export function readNumberOrRange(text: string, read: (text: string) => number): number[] {
  const parts = text.split(":");
  if (parts.length === 1) return [read(text)];
  const [from, to] = [read(parts[0]), read(parts[parts.length - 1])];
  const step = parts.length === 2 ? 1 : Number(parts[1].replace("−", "-"));
  const steps = Math.floor((to - from) / step + ROUNDING);
  if (parts.length > 3 || !Number.isFinite(step) || !(steps >= 0 && steps < Infinity)) {
    throw new InputError(
      `${quote(text)} is no range; write from:step:to, as in 0:0.1:2, with a step that leads to the end`,
    );
  }
  if (steps >= MAX_RANGE_LENGTH)
    throw new InputError(`a range may have at most ${MAX_RANGE_LENGTH} values; take a longer step`);
  return Array.from({ length: steps + 1 }, (_, index) => {
    const value = from + index * step;
    return Math.abs(value) < ROUNDING * Math.abs(step) && index > 0 ? 0 : roundOff(value);
  });
}
