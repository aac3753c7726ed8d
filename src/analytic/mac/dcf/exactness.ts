import type { ContentionDomain } from "./contention-domain.js";

/** The metrics for which the fixed point assumes nothing. `exactCapture` says whether its chances of capture are exact. */
export function exactMetrics(
  { scenario, contenders }: ContentionDomain,
  exactCapture: boolean,
): Record<"throughput" | "failure" | "drop" | "delay", boolean> {
  const { stations, mac, stages, maxAttempts, maxDataAttempts } = scenario;
  const saturated = contenders.every(({ arrivalRate }) => arrivalRate === null);
  const lone = stations === 1;
  // If its window never changes, a station of the slotted MAC pays no heed to the others.
  const oneWindow = stages === 0 || maxAttempts === 1;
  const independent =
    saturated && (lone || (mac === "slotted" && oneWindow && contenders.length === 1 && exactCapture));
  const neverDrops = saturated && maxAttempts === null && maxDataAttempts === null;
  return {
    throughput: independent,
    failure: independent || lone,
    // The attempts of one frame are not independent of each other, though, since the others' counters have a memory.
    drop: neverDrops || (independent && (lone || maxAttempts === 1 || maxAttempts === null)),
    delay: independent && neverDrops,
  };
}
