import { InputError, quote } from "../errors.js";
import { power } from "./power.js";

/** A number as written, with its unit in lower case ("" when it has none). */
export interface Quantity {
  readonly value: number;
  readonly unit: string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

const NUMBER_AND_UNIT = /^([+-]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e[+-]?\d+)?) ?([a-z%][a-z/]*)?$/;

/** Reads `1e6`, `1_000_000`, `6dB`, `−3 dB` or `20 µs`. What could be read in two ways is refused. */
export function readQuantity(raw: unknown): Quantity {
  if (typeof raw === "number" && Number.isFinite(raw)) return { value: raw + 0, unit: "" };
  if (raw === "") throw new InputError("the value is missing; write a number");
  if (typeof raw !== "string" || raw.length > 100) throw new InputError(`expected a finite number, got ${quote(raw)}`);
  // Superscripts are checked first, since normalising would turn 10³ into 103.
  const text = /[²³¹⁰-⁻]/.test(raw) ? "" : tidy(raw);
  const match = NUMBER_AND_UNIT.exec(text);
  const value = match ? Number(match[1].replaceAll("_", "")) : Number.NaN;
  if (match && Number.isFinite(value)) return { value: value + 0, unit: match[2] ?? "" };
  if (/\d,\d/.test(text)) {
    throw new InputError(
      `${quote(raw)} has a comma; write decimals with a point (0.5), thousands without a separator, and lists in [ ]`,
    );
  }
  throw new InputError(`expected a finite number, such as 0.5 or 1e6, got ${quote(raw)}`);
}

/** Whether a text has the form of a number, with or without a unit. */
export function isQuantity(text: string): boolean {
  return NUMBER_AND_UNIT.test(tidy(text));
}

function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[−‐-–]/g, "-")
    .replace(/μ/g, "u")
    .replace(/\s+/g, " ");
}

/** Removes the last bits of rounding, so that 0.1 + 0.2 and 0.3 name the same point. */
export function roundOff(value: number): number {
  return Number(value.toPrecision(14));
}

export function fromDecibels(decibels: number): number {
  return power(10, decibels / 10);
}

export function toDecibels(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/** A number for a message or a table: at most `digits` significant digits, and no trailing zeros. */
export function brief(value: number, digits = 6): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const plain = Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6;
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

export function clamp(value: number, { min, max }: Range): number {
  return Math.min(max, Math.max(min, value));
}

export function describeRange({ min, max }: Range): string {
  return `from ${brief(min, 16)} to ${brief(max, 16)}`;
}
