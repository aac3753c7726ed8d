/** The items that have the same `trait`, in the order in which each trait first appears. */
export function groupedBy<T>(items: readonly T[], trait: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = JSON.stringify(trait(item));
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return [...groups.values()];
}
