import type { Batch } from "./batches.js";
import { isReceived } from "./network.js";
import type { Reception } from "./reception.js";

/** A request or a part of one that was left to chance, and how it fared. */
export interface Subframe {
  readonly time: number;
  readonly reception: Reception;
  readonly chance: number;
  readonly arrived: boolean;
}

const CERTAIN = 1e-9;
export const isCertain = ({ chance }: Subframe) => chance < CERTAIN || chance > 1 - CERTAIN;

/** Of one sender. A block ACK does not show how a subframe fared that its addressee had already. */
export function subframesOf(requests: readonly Reception[], batches: readonly Batch[]): Subframe[] {
  return requests.flatMap((reception) => {
    const { frame, chances, leaves: time } = reception;
    if (chances.length === 1) return { time, reception, chance: chances[0], arrived: isReceived(frame) };
    const { known, answer } = batches.find(({ data }) => data === frame) ?? {};
    return frame.sequences.flatMap((sequence, i) =>
      !known || known.includes(sequence)
        ? []
        : { time, reception, chance: chances[i], arrived: answer?.sequences?.includes(sequence) ?? false },
    );
  });
}

/** The kinds whose arrivals are counted apart, so that a fault in one cannot hide among the others. */
export function kindOf({ reception: { frame, others } }: Subframe): string {
  const what = frame.type === "rts" ? "an RTS" : frame.frames > 1 ? "a subframe" : "a lone frame";
  if (frame.from.sender.errorRate > 0) return `${what} under errorRate`;
  return `${what} under ${others.length > 0 ? "interference" : "noise"}`;
}
