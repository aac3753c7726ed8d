import { LRUCache } from "lru-cache";

/** Returns what `make` gave for an equal `subject` before, or calls it. */
export type Cache<T> = (subject: unknown, make: () => T) => T;

/** Keeps the most recently used results, so that a sweep reuses prepared work within bounded memory. */
export function cacheOf<T extends object | number>(capacity: number): Cache<T> {
  const entries = new LRUCache<string, T>({ max: capacity });
  return (subject, make) => {
    const key = JSON.stringify(subject);
    const value = entries.get(key) ?? make();
    entries.set(key, value);
    return value;
  };
}
