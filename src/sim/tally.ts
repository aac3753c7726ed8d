/** What a batch counted. Every field is a sum, so the tally of several batches is the sum of their tallies. */
export type Tally = Readonly<Record<string, number | readonly number[]>>;

/** What all the batches of a point counted. */
export interface Tallies<T extends Tally> {
  /** Independent parts of the run, each the sum of some batches. */
  readonly replications: readonly T[];
  readonly total: T;
  readonly samples: number;
}

/** The sum of some tallies, added in their order. A field that one of them lacks counts as 0. */
export function sumOfTallies(tallies: readonly Tally[]): Tally {
  const total: Record<string, number | number[]> = {};
  for (const tally of tallies) {
    for (const name in tally) {
      const [sum, part] = [total[name], tally[name]];
      if (typeof part === "number") total[name] = sum === undefined ? part : (sum as number) + part;
      else if (sum === undefined) total[name] = part.slice();
      else addTo(sum as number[], part);
    }
  }
  return total;
}

export function isFiniteTally(tally: Tally): boolean {
  return Object.values(tally).every((sums) =>
    typeof sums === "number" ? Number.isFinite(sums) : sums.every((sum) => Number.isFinite(sum)),
  );
}

function addTo(sums: number[], parts: readonly number[]): void {
  while (sums.length < parts.length) sums.push(0);
  for (let i = 0; i < parts.length; i++) sums[i] += parts[i];
}
