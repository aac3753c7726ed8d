import type { Tally } from "../sim/tally.js";

/** A list of counts that is mostly zeros, as a histogram is, is stored as text. Anything else stays as it is. */
export type PackedTally = Readonly<Record<string, Tally[string] | string>>;

const SHORTEST_PACKED = 16;
const RADIX = 36;

function isCounts(field: Tally[string]): field is readonly number[] {
  if (typeof field === "number" || field.length < SHORTEST_PACKED) return false;
  for (const count of field) if (!Number.isSafeInteger(count) || count < 0) return false;
  return true;
}

/** Base-36 words between spaces: the length, and then for each count above 0 the zeros before it and, unless it is 1, ":count". */
function packCounts(counts: readonly number[]): string {
  let [text, zeros] = [counts.length.toString(RADIX), 0];
  for (const count of counts) {
    if (count > 0) text += ` ${zeros > 0 ? zeros.toString(RADIX) : ""}${count > 1 ? `:${count.toString(RADIX)}` : ""}`;
    zeros = count > 0 ? 0 : zeros + 1;
  }
  return text;
}

function unpackCounts(text: string): number[] {
  const [length, ...words] = text.split(" ");
  const counts = new Array<number>(Number.parseInt(length, RADIX)).fill(0);
  let place = 0;
  for (const word of words) {
    const [zeros, count = "1"] = word.split(":");
    place += Number.parseInt(zeros || "0", RADIX);
    counts[place++] = Number.parseInt(count, RADIX);
  }
  return counts;
}

export function packTally(tally: Tally): PackedTally {
  return Object.fromEntries(
    Object.entries(tally).map(([name, field]) => [name, isCounts(field) ? packCounts(field) : field]),
  );
}

/** Also takes a tally of format 1, in which nothing is packed. */
export function unpackTally(packed: PackedTally): Tally {
  return Object.fromEntries(
    Object.entries(packed).map(([name, field]) => [name, typeof field === "string" ? unpackCounts(field) : field]),
  );
}
