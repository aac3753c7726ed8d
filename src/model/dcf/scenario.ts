import type { Channel } from "../channel/channel.js";
import type { Variable } from "../expression/variable.js";
import type { Timing } from "../phy/timing.js";

/** Some stations that are alike. Times are in microseconds. */
export interface Stations {
  readonly stations: number;
  readonly timing: Timing;
  readonly dataRate: number;
  readonly window: number;
  readonly stages: number;
  /** Frames per microsecond at each station; null when saturated. */
  readonly arrivalRate: number | null;
  readonly queue: number;
}

export interface StationGroup extends Stations {
  readonly name: string;
  readonly fading: Variable;
  /** From the receiver. The path gain is distance^−`pathLossExponent`. */
  readonly distance: number;
}

/** With `groups`, `stations` counts them all, and the other fields of `Stations` are those of the first group. */
export interface DcfScenario extends Stations {
  readonly kind: "dcf";
  readonly channel: Channel;
  readonly mac: "standard" | "slotted";
  readonly distances: readonly number[] | null;
  /** Attempts of a frame, whether its RTS or its data failed. Null when there is no limit. */
  readonly maxAttempts: number | null;
  /** The long retry limit: data frames sent after a CTS. Null when there is none, or when it cannot be reached. */
  readonly maxDataAttempts: number | null;
  readonly rtsCts: boolean;
  readonly eifsAfterCollision: boolean;
  readonly errorRate: number;
  /** Whether a counter also drops at the end of AIFS. */
  readonly edca: boolean;
  /** How long a station keeps its fade. Null when each frame has a new one. */
  readonly coherenceTime: number | null;
  readonly groups: readonly StationGroup[] | null;
  /** Pairs of indices into `groups`, the smaller first, that cannot hear each other. */
  readonly hidden: readonly (readonly [number, number])[];
  readonly engine: "fast" | "events";
}

/** The groups of a scenario. One that names none has a single group of all its stations. */
export function groupsOf(scenario: DcfScenario): readonly StationGroup[] {
  const { groups, stations, timing, dataRate, window, stages, arrivalRate, queue, channel } = scenario;
  const fading = channel.signal;
  return (
    groups ?? [{ name: "all", stations, timing, dataRate, window, stages, arrivalRate, queue, fading, distance: 1 }]
  );
}
