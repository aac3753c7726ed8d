/**
 * An expected value as a result stores it, in the unit of its metric. It is a text, such as "0.50", where a number
 * would misstate its last digit.
 */
export type WrittenValue = number | string;

/** A last digit below this share of the value decides no verdict, so the value may lose its trailing zeros. */
const NEGLIGIBLE_DIGIT = 0.01;
/** More zeros than this say nothing about a double. */
const MAX_ZEROS = 20;

/** The power of ten of the last digit: −3 for 0.120, and −7 for 1.0e-6. A number is taken in its shortest form. */
export function lastPlace(written: WrittenValue): number {
  const numeral = String(written)
    .normalize("NFKC")
    .replace(/[−‐-–]/g, "-");
  const [, decimals = "", exponent = "0"] = /(?=\.?\d)[\d_]*(?:\.(\d*))?(?:e([+-]?\d+))?/i.exec(numeral) ?? [];
  return Number(exponent) - decimals.length;
}

/** One unit of the last digit. */
export function roundingOf(written: WrittenValue): number {
  return unitOf(lastPlace(written));
}

function unitOf(place: number): number {
  return Number(`1e${place}`);
}

/** What to store for a value whose last digit was written at this power of ten. */
export function writtenTo(place: number, value: number): WrittenValue {
  const shortest = lastPlace(value);
  if (value === 0 && place > 0) return 0;
  if (place === shortest || unitOf(Math.max(place, shortest)) <= NEGLIGIBLE_DIGIT * value) return value;
  const [digits, exponent] = (place < shortest ? String(value) : value.toExponential()).split("e");
  const suffix = exponent ? `e${exponent}` : "";
  const zeros = Math.min(lastPlace(digits + suffix) - place, MAX_ZEROS);
  return zeros > 0 ? `${digits}${digits.includes(".") ? "" : "."}${"0".repeat(zeros)}${suffix}` : digits + suffix;
}
