import type { Attempt } from "./attempts.js";
import { addresseesOf, type Frame, isReceived, type Network, type Node } from "./network.js";
import { atMost, same } from "./time.js";

const WINDOW = 64;

/** What an attempt must carry, and what its addressee has by then. Frames are known by their sequence numbers. */
export interface Batch {
  readonly attempt: Attempt;
  readonly to: Node;
  /** Those that could go at a rate that has room for them all. */
  readonly ready: readonly number[];
  /** Set if the window held back a frame that would have fitted. */
  readonly windowBinds: boolean;
  /** Those that the addressee got in earlier attempts, and that the sender still holds. */
  readonly known: readonly number[];
  readonly data?: Frame;
  /** Whether or not the sender got it. */
  readonly answer?: Frame;
}

export const aggregates = ({ sender }: Node) => sender.modes.some(({ timings }) => timings.length > 1);

/** The frames of a station with a queue, which go to its addressees in turn from that of its first attempt. */
function arrivalsOf(network: Network, node: Node, first?: Node) {
  const all = addresseesOf(network, node);
  return node.events
    .filter(({ event, outcome }) => event === "arrival" && outcome === "queued")
    .map(({ time }, i) => ({
      time,
      to: all[(all.indexOf(first) + i) % all.length],
      sequence: Math.floor(i / all.length),
    }));
}

/** Replays the queue of a station that sends aggregates. */
export function batchesOf(network: Network, node: Node, attempts: readonly Attempt[]): Batch[] {
  if (!aggregates(node)) return [];
  const saturated = node.sender.arrivalRate === null;
  const arrivals = arrivalsOf(network, node, attempts[0]?.first.to);
  const links = new Map(network.nodes.map((to) => [to, { gone: new Set<number>(), received: new Set<number>() }]));

  function waitingAt({ start, to }: Frame) {
    if (!saturated) return arrivals.filter((it) => atMost(it.time, start) && !links.get(it.to).gone.has(it.sequence));
    const { gone } = links.get(to);
    return Array.from({ length: gone.size + WINDOW }, (_, sequence) => ({ to, sequence })).filter(
      ({ sequence }) => !gone.has(sequence),
    );
  }

  return attempts.map((attempt) => {
    const { first, last, fate } = attempt;
    const waiting = waitingAt(first);
    const { to } = waiting[0] ?? first;
    const { gone, received } = links.get(to);
    const numbers = waiting.filter((it) => it.to === to).map(({ sequence }) => sequence);
    const ready = numbers.filter((sequence) => sequence < numbers[0] + WINDOW);
    const windowBinds = ready.length < Math.min(numbers.length, first.mode.timings.length);
    const known = numbers.filter((sequence) => received.has(sequence));
    const data = last.frame.type === "data" ? last.frame : undefined;
    const answerDue = last.frame.end + node.timing.propagation + node.timing.sifs;
    const answer = data && isReceived(data) ? to.sent.find(({ start }) => same(start, answerDue)) : undefined;
    for (const sequence of answer?.sequences ?? []) received.add(sequence);
    const leaving = { deliver: answer?.sequences, drop: ready.slice(0, first.frames) }[fate];
    for (const sequence of leaving ?? []) gone.add(sequence);
    return { attempt, to, ready, windowBinds, known, data, answer };
  });
}
