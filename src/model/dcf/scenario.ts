import type { Channel } from "../channel/channel.js";
import type { Timing } from "../phy/presets.js";

/** Times are in microseconds. */
export interface DcfScenario {
  readonly kind: "dcf";
  readonly channel: Channel;
  readonly mac: "standard" | "slotted";
  readonly stations: number;
  readonly distances: readonly number[] | null;
  readonly timing: Timing;
  readonly dataRate: number;
  readonly window: number;
  readonly stages: number;
  /** Null when there is no limit. */
  readonly maxAttempts: number | null;
  readonly rtsCts: boolean;
  readonly eifsAfterCollision: boolean;
  /** Frames per microsecond at each station; null when saturated. */
  readonly arrivalRate: number | null;
  readonly queue: number;
  readonly errorRate: number;
}
