import { InputError, quote } from "./errors.js";
import { findName, suggest } from "./names.js";
import { describeRange, fromDecibels, type Range, readQuantity, roundOff } from "./quantity.js";
import { formatSyntax, parseSyntax } from "./syntax.js";

/** A key's value in its standard form. Reading a standard value gives the same value. */
export type Value = number | string | readonly number[];

export interface Reader<T extends Value = Value> {
  read(raw: unknown): T;
  /** What the key takes, in a form from which the JSON Schema is made. */
  readonly accepts: { readonly type: "number" | "text" | "list" | "word"; readonly words?: readonly string[] };
  readonly whole?: boolean;
}

type Units = Readonly<Record<string, (value: number) => number>>;

const PERCENT: Units = { "%": (value) => roundOff(value / 100) };

/** A number within `range`, bare or in one of `units`. */
export function real(range: Range, units: Units = {}, whole = false): Reader<number> {
  return {
    accepts: { type: "number" },
    whole,
    read(raw) {
      const { value, unit } = readQuantity(raw);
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
    accepts: { type: "number", words: [word] },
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
    accepts: { type: "list" },
    read(raw) {
      if (Array.isArray(raw) && raw.length >= 1 && raw.length <= maxLength) return raw.map((item) => reader.read(item));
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

/** Only the syntax is checked here, since a key such as `fading.kappa` may still supply or replace a parameter. */
export const expression: Reader<string> = {
  accepts: { type: "text" },
  read(raw) {
    if (typeof raw === "string") return formatSyntax(parseSyntax(raw).root);
    throw new InputError(`expected an expression, such as rice(kappa=3), got ${quote(raw)}`);
  },
};

const MICROSECONDS: Readonly<Record<string, number>> = { ns: 1e-3, us: 1, ms: 1e3, s: 1e6 };

/** A time in microseconds, or a share of the payload time. Its standard form keeps the unit: "1 us" or "1%". */
export const delay: Reader<string> = {
  accepts: { type: "number" },
  read(raw) {
    const { value, unit } = readQuantity(raw);
    if (value < 0) throw new InputError(`${quote(raw)} is negative; a delay is 0 or more`);
    if (value === 0) return "0 us";
    if (unit === "%") return `${value}%`;
    if (Object.hasOwn(MICROSECONDS, unit)) return `${roundOff(value * MICROSECONDS[unit])} us`;
    throw new InputError(`${quote(raw)} needs a unit; write "1 us", or "1%" of the payload time`);
  },
};
