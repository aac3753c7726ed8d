import { RECEIVER, type Trace, type TraceEvent, type Tracer } from "../../network/trace.js";
import { UNDRAWN } from "../fades.js";
import type { Hearer } from "../medium.js";
import type { Frame } from "./frame.js";

/** Writes a group's events to the trace, under the numbers that its stations have in the whole network. */
export class GroupTrace implements Tracer {
  constructor(
    readonly whole: Trace,
    readonly firstStation: number,
    readonly label: Pick<TraceEvent, "group">,
  ) {}

  get full(): boolean {
    return this.whole.full;
  }

  add(time: number, index: number, event: TraceEvent["event"], details: Partial<TraceEvent> = {}): void {
    this.whole.add(time, this.firstStation + index, event, { ...this.label, ...details });
  }
}

function outcomeOf({ received, overlapped, corrupted }: Frame): TraceEvent["outcome"] {
  if (received) return overlapped ? "capture" : "success";
  return overlapped && !corrupted ? "collision" : "error";
}

/** Hears each frame last, when its fate is known, and writes it to the trace. */
export const RECORDER: Hearer<Frame> = {
  arrive() {},
  sense() {},
  depart(frame) {
    const { type, station, fade, timing } = frame;
    const trace = station.group.trace as GroupTrace;
    const start = frame.arrival - timing.propagation;
    const end = trace.whole.inUnits(start + frame.duration);
    if (type === "rts" || type === "data") {
      const power = fade === UNDRAWN ? null : fade.power;
      trace.add(start, station.index, "transmit", { frame: type, power, outcome: outcomeOf(frame), end });
      return;
    }
    // An answer does not fade, so only an overlap can destroy it.
    const outcome = frame.received ? "success" : "collision";
    const to = trace.firstStation + station.index;
    trace.whole.add(start, RECEIVER, "transmit", { frame: type, to, power: null, outcome, end });
  },
};
