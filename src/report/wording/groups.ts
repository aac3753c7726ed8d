import type { Result } from "../../run/results.js";

/** The name under which a group stands among the swept keys. */
export const GROUP = "group";

/**
 * The groups' metrics as a result of their own, in which the group is one more swept key, so that tables and figures
 * need nothing new. Empty if there are no groups.
 */
export function byGroup(result: Result): Result[] {
  const points = result.points.flatMap(({ params, samples, groups = {} }) =>
    Object.entries(groups).map(([name, metrics]) => ({ params: { ...params, [GROUP]: name }, samples, metrics })),
  );
  return points.length > 0 ? [{ ...result, points }] : [];
}
