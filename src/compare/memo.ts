const MOST_ENTRIES = 20_000;

/** Remembers a function of numbers. The points of a sweep ask for the same quantiles again and again. */
export function remembered<Args extends (number | boolean)[], T>(compute: (...args: Args) => T): (...args: Args) => T {
  const known = new Map<string, T>();
  return (...args) => {
    const key = args.join();
    const value = known.get(key) ?? compute(...args);
    if (known.size >= MOST_ENTRIES) known.clear();
    known.set(key, value);
    return value;
  };
}
