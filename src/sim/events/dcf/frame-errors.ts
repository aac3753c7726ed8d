import type { Stream } from "../../random/stream.js";
import type { Frame } from "./frame.js";

/** Notes that its addressee misses one subframe. A frame that is no aggregate is its own only subframe. */
export function loseSubframe(frame: Frame, index: number): void {
  frame.arrived ??= new Uint8Array(frame.frames).fill(1);
  frame.arrived[index] = 0;
}

function anyArrived({ arrived }: Frame): boolean {
  return arrived === null || arrived.includes(1);
}

/** The losses of `errorRate`. Unlike a fade, which is the addressee's alone, they hold for all who hear a frame (rule 3). */
export class FrameErrors {
  private latest: Frame | null = null;

  constructor(private readonly stream: Stream) {}

  /** Decides on a frame that its addressee has held to the end, and says whether any of it arrives. */
  spares(frame: Frame): boolean {
    if (!anyArrived(frame)) return false;
    const errorRate = frame.type === "data" ? frame.source.flow.settings.errorRate : 0;
    if (errorRate === 0) return true;
    let destroyed = 0;
    for (let index = 0; index < frame.frames; index++) {
      if (this.stream.uniform() >= errorRate) continue;
      // A lone frame needs no list.
      if (frame.frames > 1) loseSubframe(frame, index);
      destroyed++;
    }
    if (destroyed < frame.frames) return anyArrived(frame);
    this.latest = frame;
    return false;
  }

  /** Of the frame that is ending: whether no subframe is left for anyone. One is enough to set a bystander's NAV. */
  destroyed(frame: Frame): boolean {
    return frame === this.latest;
  }
}
