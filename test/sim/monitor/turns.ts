import type { Attempt } from "./attempts.js";
import type { Network, Node } from "./network.js";
import { atMost, before, same, slotsBetween } from "./time.js";
import type { Wait } from "./waits.js";

/** How a node came to one of its attempts. The last turn of a trace has none yet. */
export interface Turn {
  readonly previous?: Attempt;
  readonly attempt?: Attempt;
  /** When the node first had a frame for it, and what that frame found. */
  readonly ready: number;
  readonly found: "backoff" | "busy" | "idle";
  /** When the attempt must start. */
  readonly due: number;
  /** The waits that held it up. */
  readonly waits: readonly Wait[];
  /** Whether the counter froze on its way down. */
  readonly frozen: boolean;
  /** The instants at which a wait began just as a slot ended. */
  readonly ties: readonly number[];
}

export const drawAt = ({ events }: Node, at: number) =>
  events.find(({ event, time }) => event === "backoff" && same(time, at));

/** `waits` are in order of their beginnings. */
export function turnsOf({ scenario }: Network, node: Node, attempts: readonly Attempt[], waits: readonly Wait[]) {
  const { aifs, slot } = node.timing;

  function countDown(start: number, slots: number) {
    const met: Wait[] = [];
    const ties: number[] = [];
    let [idleSince, left] = [start, slots];
    for (const wait of waits) {
      if (atMost(wait.to, start)) continue;
      const counting = idleSince + aifs;
      const counted = slotsBetween(counting, wait.from, slot);
      if (counted >= 0 && counted <= left && same(counting + counted * slot, wait.from)) ties.push(wait.from);
      if (counted >= left) break;
      if (counted >= 0) left -= counted + (scenario.edca ? 1 : 0);
      idleSince = Math.max(idleSince, wait.to);
      met.push(wait);
    }
    return { due: idleSince + aifs + left * slot, waits: met, frozen: left < slots, ties };
  }
  const backOff = (time: number) => countDown(time, drawAt(node, time)?.slots ?? 0);

  /** EDCA keeps to the slots that have been counted since the medium fell idle. */
  function goAtOnce(time: number, free: number) {
    if (!scenario.edca) return countDown(time, 0);
    const idleSince = Math.max(free, ...waits.filter(({ from }) => atMost(from, time)).map(({ to }) => to));
    const boundary = Math.max(0, -slotsBetween(time, idleSince + aifs, slot));
    return countDown(idleSince + boundary * slot, 0);
  }

  const arrivals = node.events.filter(({ event, outcome }) => event === "arrival" && outcome === "queued");
  let served = 0;
  return [undefined, ...attempts].map((previous, i): Turn => {
    served += previous?.leaving ?? 0;
    const free = previous?.last.decided ?? 0;
    const ready = node.sender.arrivalRate === null ? free : Math.max(free, arrivals[served]?.time ?? Infinity);
    const turn = { previous, attempt: attempts[i], ready };
    const backoff = backOff(free);
    const running = drawAt(node, free)?.slots > 0 && before(ready, backoff.due);
    if (ready === free || running) return { ...turn, found: "backoff", ...backoff };
    const busy = waits.some(({ cause, from, to }) => cause !== "error" && atMost(from, ready) && before(ready, to));
    return busy ? { ...turn, found: "busy", ...backOff(ready) } : { ...turn, found: "idle", ...goAtOnce(ready, free) };
  });
}
