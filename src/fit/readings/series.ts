/** Numbers in the order of measuring, and the same in ascending order. */
export interface Series {
  readonly values: Float64Array;
  readonly sorted: Float64Array;
}

/** The built-in `filter` gathers its result on the heap, which a long record would fill. */
export function filtered(values: Float64Array, keeps: (value: number, index: number) => boolean): Float64Array {
  const result = new Float64Array(values.length);
  let length = 0;
  for (let i = 0; i < values.length; i++) if (keeps(values[i], i)) result[length++] = values[i];
  return result.subarray(0, length);
}

export function countBelow(sorted: Float64Array, value: number): number {
  return firstWhere(sorted, (other) => other >= value);
}

export function countOf(sorted: Float64Array, value: number): number {
  return firstWhere(sorted, (other) => other > value) - countBelow(sorted, value);
}

function firstWhere(sorted: Float64Array, holds: (value: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(sorted[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Equal readings. */
export interface Run {
  readonly value: number;
  readonly count: number;
}

export type End = "low" | "high";

/** The distinct values from one end inwards. */
export function* runsFrom(sorted: Float64Array, end: End): Generator<Run> {
  for (let passed = 0; passed < sorted.length; ) {
    const value = sorted[end === "low" ? passed : sorted.length - 1 - passed];
    const count = countOf(sorted, value);
    yield { value, count };
    passed += count;
  }
}

export function firstRuns(sorted: Float64Array, end: End, most: number): Run[] {
  const runs: Run[] = [];
  for (const run of runsFrom(sorted, end)) if (runs.push(run) === most) break;
  return runs;
}
