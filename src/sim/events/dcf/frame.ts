import type { Mode } from "../../../model/dcf/scenario.js";
import type { Timing } from "../../../model/phy/timing.js";
import type { Signal } from "../medium.js";
import type { Node } from "./node.js";

export type FrameType = "rts" | "cts" | "data" | "ack";

/** `timing[type]`, which V8 would look up by name each time. */
function airTimeOf(type: FrameType, timing: Timing): number {
  if (type === "data") return timing.data;
  if (type === "ack") return timing.ack;
  return type === "rts" ? timing.rts : timing.cts;
}

/** One transmission. A data frame may be an aggregate of several. */
export class Frame implements Signal {
  /** That of the whole exchange, which the node that began it has set. */
  readonly timing: Timing;
  readonly duration: number;
  readonly arrival: number;
  /** For each subframe of data, 1 if it reached the addressee, whose PHY sets this as the frame ends. Null if all did. */
  arrived: Uint8Array | null = null;

  /** The data of its exchange goes in `mode`, and holds `dataFrames` frames. */
  constructor(
    readonly type: FrameType,
    readonly source: Node,
    readonly destination: Node,
    readonly mode: Mode,
    readonly dataFrames: number,
    readonly start: number,
  ) {
    const timing = mode.timings[dataFrames - 1];
    this.timing = timing;
    this.duration = airTimeOf(type, timing);
    this.arrival = start + timing.propagation;
  }

  /** Its subframes. */
  get frames(): number {
    return this.type === "data" ? this.dataFrames : 1;
  }

  get preamble(): number {
    return this.type === "data" ? this.timing.dataPreamble : this.timing.preamble;
  }

  /** Whether it asks its addressee for an answer. */
  get isRequest(): boolean {
    return this.type === "data" || this.type === "rts";
  }

  /** Whether it is the first frame of an attempt. */
  get opensExchange(): boolean {
    return this.type === "rts" || (this.type === "data" && !this.source.flow.settings.rtsCts);
  }

  /** The Duration field: the time from its end to the end of the exchange, which others keep free as their NAV (rule 7). */
  get reservation(): number {
    const { sifs, propagation, cts, data, ack } = this.timing;
    const gap = sifs + propagation;
    if (this.type === "ack") return 0;
    if (this.type === "data") return gap + ack;
    if (this.type === "cts") return gap + data + gap + ack;
    return gap + cts + gap + data + gap + ack;
  }
}
