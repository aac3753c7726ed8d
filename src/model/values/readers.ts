import { InputError, quote } from "../errors.js";
import { findName, suggest } from "./names.js";
import { describeRange, fromDecibels, type Range, readQuantity, roundOff } from "./quantity.js";

/** A key's value in its standard form. Reading a standard value gives the same value. */
export type Value = number | string | readonly number[];

export interface Reader<T extends Value = Value> {
  read(raw: unknown): T;
  readonly accepts: Accepts;
  readonly whole?: boolean;
}

/** What a reader takes, as data. */
interface Accepts {
  readonly type: "number" | "text" | "expression" | "list" | "word";
  readonly words?: readonly string[];
  /** Of a bare number, or of each number in a list. */
  readonly range?: Range;
  /** In lower case. */
  readonly units?: readonly string[];
}

export type Units = Readonly<Record<string, (value: number) => number>>;

/** For a unit that changes nothing. */
export const same = (value: number): number => value;
export const PERCENT: Units = { "%": (value) => roundOff(value / 100) };
const GROUPED_BY_A_POINT = /^\s*[1-9]\d{0,2}\.\d{3}\s*$/;

/** An array or a typed array, with any holes made undefined. */
export function asList(raw: unknown): unknown[] | undefined {
  return Array.isArray(raw) || ArrayBuffer.isView(raw) ? Array.from(raw as unknown[]) : undefined;
}

/** A number within `range`, bare or in one of `units`. */
export function real(range: Range, units: Units = {}, whole = false): Reader<number> {
  return {
    accepts: { type: "number", range, units: Object.keys(units) },
    whole,
    read(raw) {
      const { value, unit } = readQuantity(raw);
      if (whole && typeof raw === "string" && GROUPED_BY_A_POINT.test(raw)) {
        throw new InputError(`${quote(raw)} may have a decimal point or a thousands separator; write it with neither`);
      }
      if (unit !== "" && !Object.hasOwn(units, unit)) {
        const others = Object.keys(units).map((name) => ` or one in ${name.replace("db", "dB")}`);
        throw new InputError(`cannot use the unit in ${quote(raw)}; write a bare number${others[0] ?? ""}`);
      }
      const number = unit === "" ? value : units[unit](value);
      if (number >= range.min && number <= range.max && (!whole || Number.isInteger(number))) return number;
      const written = unit === "" ? value : quote(raw);
      const hint = number <= 0 && unit === "" && units.db ? `; a bare value is linear, so write "${value} dB"` : "";
      throw new InputError(
        `${written} is out of range; use a ${whole ? "whole " : ""}number ${describeRange(range)}${hint}`,
      );
    },
  };
}

export function integer(min: number, max: number, units: Units = {}): Reader<number> {
  return real({ min, max }, units, true);
}

export function powerRatio(min: number, max: number): Reader<number> {
  return real({ min, max }, { db: fromDecibels });
}

export function fraction(min: number, max: number): Reader<number> {
  return real({ min, max }, PERCENT);
}

export function choice<const T extends string>(...words: T[]): Reader<T> {
  return {
    accepts: { type: "word", words },
    read(raw) {
      const written = typeof raw === "string" ? raw.replace("/", "-") : "";
      const word = findName(written, words);
      if (word) return word;
      throw new InputError(`${quote(raw)} is not a choice here; ${suggest(written, words)}`);
    },
  };
}

export function orWord<const T extends string>(word: T, reader: Reader<number>): Reader<number | T> {
  return {
    ...reader,
    accepts: { ...reader.accepts, words: [word] },
    read(raw) {
      if (typeof raw === "string" && findName(raw, [word])) return word;
      try {
        return reader.read(raw);
      } catch (error) {
        throw new InputError(`${(error as InputError).message}; or write "${word}"`);
      }
    },
  };
}

export function listOf(reader: Reader<number>, maxLength: number): Reader<readonly number[]> {
  return {
    accepts: { ...reader.accepts, type: "list" },
    read(raw) {
      const items = asList(raw) ?? [];
      if (items.length >= 1 && items.length <= maxLength) return items.map((item) => reader.read(item));
      throw new InputError(`expected a list of 1 to ${maxLength} numbers, such as [1, 2], got ${quote(raw)}`);
    },
  };
}

export const text: Reader<string> = {
  accepts: { type: "text" },
  read(raw) {
    if ((typeof raw === "string" || typeof raw === "number") && String(raw).length <= 1000) return String(raw);
    throw new InputError(`expected text of at most 1000 characters, got ${quote(raw)}; put it in quotes`);
  },
};

const MICROSECONDS: Readonly<Record<string, number>> = { ns: 1e-3, us: 1, ms: 1e3, s: 1e6 };

/** A time in microseconds, or a share of the payload time. Its standard form keeps the unit: "1 us" or "1%". */
export const delay: Reader<string> = {
  accepts: { type: "number", range: { min: 0, max: 0 }, units: [...Object.keys(MICROSECONDS), "%"] },
  read(raw) {
    const { value, unit } = readQuantity(raw);
    if (value < 0) throw new InputError(`${quote(raw)} is negative; a delay is 0 or more`);
    if (value === 0) return "0 us";
    if (unit === "%") return `${value}%`;
    if (Object.hasOwn(MICROSECONDS, unit)) return `${roundOff(value * MICROSECONDS[unit])} us`;
    throw new InputError(`${quote(raw)} needs a unit; write "1 us", or "1%" of the payload time`);
  },
};
