/**
 * A function of a count from `first` to `last`, at any real number between them. It is solved on a grid that thins
 * out away from both ends, and each of its fields is interpolated linearly.
 */
export function interpolated<T extends Record<keyof T, number>>(
  solve: (count: number) => T,
  first: number,
  last: number,
): (count: number) => T {
  const grid = [first];
  for (let count = first; count < last; grid.push(count)) {
    count += Math.max(1, Math.floor(Math.min(count, last - count) / 10));
  }
  const solved = grid.map((count) => solve(count));
  const fields = Object.keys(solved[0]) as (keyof T)[];
  let upper = 1;
  return (count) => {
    if (count <= first || count >= last) return solved[count <= first ? 0 : grid.length - 1];
    // Callers walk along the grid, so the last cell is the place to start.
    while (grid[upper] < count) upper++;
    while (grid[upper - 1] > count) upper--;
    const share = (count - grid[upper - 1]) / (grid[upper] - grid[upper - 1]);
    const value = {} as Record<keyof T, number>;
    for (const field of fields) value[field] = (1 - share) * solved[upper - 1][field] + share * solved[upper][field];
    return value as T;
  };
}
