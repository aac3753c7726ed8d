/**
 * What names a simulation: its JSON text seeds the random streams and keys the journal. Each kind, law and operator
 * writes its own, field by field, so that neither a new field nor the order of fields in a scenario can change it.
 *
 * A released identity is frozen. A field added later goes last, and is `undefined` at its default, which JSON leaves out.
 */
export type Identity =
  number | string | boolean | null | readonly Identity[] | { readonly [field: string]: Identity | undefined };

/** For a field added after the first release: absent unless it differs from its default. */
export function unlessDefault<T>(value: T, standard: T): T | undefined {
  return value === standard ? undefined : value;
}
