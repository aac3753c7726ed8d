import type { Timing } from "../../../model/phy/timing.js";
import type { Fade } from "../fades.js";
import type { Signal } from "../medium.js";
import type { Station } from "./station.js";

export type FrameType = "rts" | "cts" | "data" | "ack";

/** `timing[type]`, which V8 would look up by name each time. */
function airTimeOf(type: FrameType, timing: Timing): number {
  if (type === "data") return timing.data;
  if (type === "ack") return timing.ack;
  return type === "rts" ? timing.rts : timing.cts;
}

export class Frame implements Signal {
  readonly duration: number;
  arrival = 0;
  /** Whether the node that it is meant for decoded it. */
  received = false;
  /** Whether that node heard another frame meanwhile. */
  overlapped = false;
  /** Set when `errorRate` destroys it. Unlike a fade, which is the receiver's alone, that holds for all who hear it. */
  corrupted = false;

  /** `station` sends an RTS or a data frame, and is the one that a CTS or an ACK answers. */
  constructor(
    readonly type: FrameType,
    readonly station: Station,
    readonly timing: Timing,
    readonly fade: Fade,
  ) {
    this.duration = airTimeOf(type, timing);
  }

  /** The Duration field: the time from its end to the end of the exchange, which others keep free as their NAV. */
  get reservation(): number {
    const { sifs, propagation, cts, data, ack } = this.timing;
    const gap = sifs + propagation;
    if (this.type === "ack") return 0;
    if (this.type === "data") return gap + ack;
    if (this.type === "cts") return gap + data + gap + ack;
    return gap + cts + gap + data + gap + ack;
  }
}
