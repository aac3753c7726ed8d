import { type Frame, isAnswer, type Node } from "./network.js";
import type { Reception } from "./reception.js";
import { atMost } from "./time.js";

/** An RTS or a data frame, and what its sender learnt of it. */
export interface Request {
  readonly frame: Frame;
  /** The frame that the sender locked on to in time, whatever it turned out to be. */
  readonly reply?: Reception;
  readonly answered: boolean;
  readonly decided: number;
}

/** An RTS with its data frame, or a data frame that has none. */
export interface Attempt {
  readonly first: Frame;
  readonly last: Request;
  /** The failures of its frame so far, this attempt included. */
  readonly failures: number;
  /** Set if this was the frame's last attempt. */
  readonly fate?: "deliver" | "drop";
  /** The frames that leave the queue with it. */
  readonly leaving: number;
}

const ANSWER_TO = { rts: "cts", data: "ack" };

export function requestsOf(node: Node, locks: readonly Reception[]): Request[] {
  const { timeout, propagation, preamble } = node.timing;
  return node.sent
    .filter((frame) => !isAnswer(frame))
    .map((frame) => {
      const deadline = frame.end + timeout + 2 * propagation;
      const next = locks.find(({ arrives }) => atMost(frame.end, arrives));
      const reply = next && atMost(next.arrives + preamble, deadline) ? next : undefined;
      const answered =
        reply?.fate === "decoded" && reply.frame.to === node && reply.frame.type === ANSWER_TO[frame.type];
      return { frame, reply, answered, decided: reply?.lockEnds ?? deadline };
    });
}

export function attemptsOf({ sender }: Node, requests: readonly Request[]): Attempt[] {
  const attempts: Attempt[] = [];
  let [failures, dataFailures] = [0, 0];
  for (const [i, request] of requests.entries()) {
    if (sender.rtsCts && request.frame.type === "data") continue;
    const last = request.frame.type === "rts" && request.answered ? requests[i + 1] : request;
    if (!last) break;
    if (!last.answered) failures++;
    if (!last.answered && last !== request) dataFailures++;
    const spent = failures === sender.maxAttempts || dataFailures === sender.maxDataAttempts;
    const fate = last.answered ? "deliver" : spent ? "drop" : undefined;
    const leaving = { deliver: last.reply?.frame.sequences?.length ?? 1, drop: request.frame.frames }[fate] ?? 0;
    attempts.push({ first: request.frame, last, failures, fate, leaving });
    if (fate) [failures, dataFailures] = [0, 0];
  }
  return attempts;
}
