/** What a batch counted. Every field is a sum, so the tally of several batches is the sum of their tallies. */
export type Tally = Readonly<Record<string, number | readonly number[]>>;

/** What all the batches of a point counted. */
export interface Tallies<T extends Tally> {
  /** Independent parts of the run, each the sum of some batches. */
  readonly replications: readonly T[];
  readonly total: T;
  readonly samples: number;
}

export function addTallies(a: Tally, b: Tally): Tally {
  const add = (x: Tally[string], y: Tally[string]): Tally[string] => {
    if (typeof x === "number" || typeof y === "number") return (x as number) + (y as number);
    return (x.length >= y.length ? x : y).map((_, i) => (x[i] ?? 0) + (y[i] ?? 0));
  };
  return Object.fromEntries(Object.keys(a).map((name) => [name, add(a[name], b[name])]));
}
