import { total } from "../../numerics/vectors.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import type { Backoffs } from "./performance.js";

/**
 * With unlike AIFS, the first idle slots after a busy period belong to some stations alone. A zone is the slots in
 * which just the contenders with an `extraWait` up to its own count down.
 */
export interface Zone {
  readonly extraWait: number;
  /** Its share of all idle slots. */
  readonly weight: number;
}

/** Slots beyond the last zone's start that are followed one by one. After them the idle time is geometric. */
const SLOTS_FOLLOWED = 64;

export function evenZones({ contenders }: ContentionDomain): Zone[] {
  const waits = [...new Set(contenders.map(({ extraWait }) => extraWait))].sort((a, b) => a - b);
  return waits.map((extraWait) => ({ extraWait, weight: 1 / waits.length }));
}

/** The chance that a counter exceeds `slots`: a fresh one, and one that has been running for a while. */
function counterExceeds({ attempts, idleSlots }: Backoffs, slots: number): number[] {
  // Timeouts lengthen a countdown, which counts as a wider window.
  const windows = idleSlots.map((mean) => 2 * mean + 1);
  const beyond = (passed: number): number[] => windows.map((window) => Math.max(0, window - 1 - passed));
  const fresh = (passed: number): number => total(beyond(passed).map((n, i) => (attempts[i] * n) / windows[i]));
  const running = (passed: number): number =>
    total(beyond(passed).map((n, i) => (attempts[i] * n * (n + 1)) / windows[i]));
  return [fresh(slots) / (fresh(0) || 1), running(slots) / (running(0) || 1)];
}

/**
 * The zones, from the chance that an idle spell reaches each slot. A counter is bounded by its window, so that chance
 * falls faster than (1 − γ) to a power, which would flatter the stations that wait longest.
 */
export function zonesAt(
  domain: ContentionDomain,
  zones: readonly Zone[],
  rates: readonly number[],
  backoffs: readonly Backoffs[],
): readonly Zone[] {
  if (zones.length === 1) return zones;
  const { contenders } = domain;
  const sent = contenders.map((contender) => contender.stations * rates[contender.index] * shareOf(contender, zones));
  const silentFor = (contender: Contender, slots: number): number => {
    const { stations, index, arrivalRate } = contender;
    if (slots <= 0) return 1;
    if (arrivalRate !== null) return (1 - rates[index]) ** (stations * slots);
    const [fresh, running] = counterExceeds(backoffs[index], slots);
    const sentLast = sent[index] / total(sent);
    return running ** (stations - 1) * (sentLast * fresh + (1 - sentLast) * running);
  };
  const length = (zones.at(-1) as Zone).extraWait + SLOTS_FOLLOWED;
  const reached = Array.from({ length }, (_, slots) =>
    contenders.reduce((chance, contender) => chance * silentFor(contender, slots - contender.extraWait), 1),
  );
  const ratio = reached[length - 1] / (reached[length - 2] || 1);
  reached[length - 1] /= 1 - ratio;
  return zones.map(({ extraWait }, zone) => ({
    extraWait,
    weight: total(reached.slice(extraWait, zones[zone + 1]?.extraWait)) / total(reached),
  }));
}

/** The share of the idle slots that a contender counts. */
export function shareOf({ extraWait }: Contender, zones: readonly Zone[]): number {
  return total(zones.map((zone) => (zone.extraWait >= extraWait ? zone.weight : 0)));
}
