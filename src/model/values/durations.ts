import { InputError, quote } from "../errors.js";
import { readQuantity, roundOff } from "./quantity.js";
import { type Reader, real, type Units } from "./readers.js";

const MICROSECONDS: Readonly<Record<string, number>> = { ns: 1e-3, us: 1, ms: 1e3, s: 1e6 };
const TIME_UNITS = Object.keys(MICROSECONDS);

/** Of a time with its unit, such as "20 ms". */
export function inMicroseconds(time: unknown): number {
  const { value, unit } = readQuantity(time);
  return roundOff(value * MICROSECONDS[unit]);
}

export const TIMES_IN_MICROSECONDS: Units = Object.fromEntries(
  ["us", ...TIME_UNITS].map((unit) => [unit, (value: number) => roundOff(value * MICROSECONDS[unit])]),
);

/** A time that tables give in microseconds, so that it may be written bare. */
export function microseconds(min: number, max: number): Reader<number> {
  return real({ min, max }, TIMES_IN_MICROSECONDS);
}

/** A time that needs its unit. Its standard form is in milliseconds: "20 ms". */
export function duration(shortest: string, longest: string): Reader<string> {
  return {
    accepts: { type: "number", range: { min: 0, max: 0 }, units: TIME_UNITS },
    read(raw) {
      if (!TIME_UNITS.includes(readQuantity(raw).unit))
        throw new InputError(`${quote(raw)} needs a unit of time, as in "20 ms"`);
      const time = inMicroseconds(raw);
      if (time >= inMicroseconds(shortest) && time <= inMicroseconds(longest))
        return `${roundOff(time / MICROSECONDS.ms)} ms`;
      throw new InputError(`${quote(raw)} is out of range; use a time from ${shortest} to ${longest}`);
    },
  };
}

/** A time in microseconds, or a share of the payload time. Its standard form keeps the unit: "1 us" or "1%". */
export const delay: Reader<string> = {
  accepts: { type: "number", range: { min: 0, max: 0 }, units: [...TIME_UNITS, "%"] },
  read(raw) {
    const { value, unit } = readQuantity(raw);
    if (value < 0) throw new InputError(`${quote(raw)} is negative; a delay is 0 or more`);
    if (value === 0) return "0 us";
    if (unit === "%") return `${value}%`;
    if (TIME_UNITS.includes(unit)) return `${inMicroseconds(raw)} us`;
    throw new InputError(`${quote(raw)} needs a unit; write "1 us", or "1%" of the payload time`);
  },
};
