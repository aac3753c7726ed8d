import { type Frame, levelsAt, type Network, type Node, preambleOf } from "./network.js";
import { type Reception, totalPower } from "./reception.js";
import { atMost, before, same } from "./time.js";

/** A time in which a node may not count its AIFS or its slots. */
export interface Wait {
  readonly cause: "answer" | "lock" | "energy" | "nav" | "error";
  readonly from: number;
  readonly to: number;
  /** When it would have ended, if it was cut short. */
  readonly uncut?: number;
}

export const byBeginning = (a: Wait, b: Wait) => a.from - b.from;
const byEnd = (a: Reception, b: Reception) => (same(a.leaves, b.leaves) ? 0 : a.leaves - b.leaves);
const cutAt = (wait: Wait, time: number): Wait =>
  before(time, wait.to) ? { ...wait, to: time, uncut: wait.to } : wait;

/** Whether a frame is sensed while another is still there. With `to`, sensing comes first within an instant. */
const sensesFirst = ({ oneReceiver }: Network, sensed: number, leaves: number) =>
  (oneReceiver ? before : atMost)(sensed, leaves);

/** What is left of an exchange after one of its frames. */
function reservedBy({ type, timing: { sifs, propagation, cts, data, ack } }: Frame): number {
  const gap = sifs + propagation;
  return { rts: 3 * gap + cts + data + ack, cts: 2 * gap + data + ack, data: gap + ack, ack: 0 }[type];
}

export function navsOf(node: Node, locks: readonly Reception[]): Wait[] {
  const navs: Wait[] = [];
  for (const [i, { frame, fate, leaves }] of locks.entries()) {
    const nav: Wait = { cause: "nav", from: leaves, to: leaves + reservedBy(frame) };
    if (fate !== "decoded" || frame.to === node || atMost(nav.to, Math.max(leaves, navs.at(-1)?.to ?? 0))) continue;
    const { sifs, propagation, cts, preamble, slot } = frame.timing;
    const deadline = leaves + 2 * (sifs + propagation) + cts + preamble + 2 * slot;
    const followed = i + 1 < locks.length && atMost(locks[i + 1].arrives + preambleOf(locks[i + 1].frame), deadline);
    // A node has one NAV, so the new one takes the place of the old.
    const old = navs.pop();
    if (old) navs.push({ ...old, to: Math.min(old.to, leaves) });
    navs.push(frame.type === "rts" && !followed ? cutAt(nav, deadline) : nav);
  }
  return navs;
}

/** The times at which the frames that a node has sensed sum to `energyThreshold`. */
export function energyWaitsOf(network: Network, node: Node, receptions: readonly Reception[]): Wait[] {
  const { energyThreshold } = levelsAt(network.scenario, node);
  return receptions.flatMap((reception) => {
    const from = reception.sensed;
    const onAir = [reception, ...reception.others].filter(
      (it) => atMost(it.sensed, from) && sensesFirst(network, from, it.leaves),
    );
    const sumBefore = (time: number) => totalPower(onAir.filter(({ leaves }) => atMost(time, leaves)));
    const ends = onAir.map(({ leaves }) => leaves).filter((time) => sumBefore(time) >= energyThreshold);
    return ends.length > 0 ? { cause: "energy", from, to: Math.max(...ends) } : [];
  });
}

/** Joins waits that overlap, and gives each spell the frames that the node could have received in it. */
export function spellsOf(network: Network, busy: readonly Wait[], receptions: readonly Reception[]) {
  const spells: { from: number; to: number; heard: Reception[] }[] = [];
  for (const { from, to } of busy.toSorted(byBeginning)) {
    const last = spells.at(-1);
    if (last && sensesFirst(network, from, last.to)) last.to = Math.max(last.to, to);
    else spells.push({ from, to, heard: [] });
  }
  for (const reception of receptions.filter(({ audible }) => audible).sort(byEnd)) {
    spells
      .find(({ from, to }) => sensesFirst(network, from, reception.leaves) && atMost(reception.leaves, to))
      ?.heard.push(reception);
  }
  return spells;
}

export function errorWaitsOf(network: Network, node: Node, receptions: readonly Reception[], busy: readonly Wait[]) {
  const collided = ({ sensed, others }: Reception) => others.some(({ leaves }) => before(sensed, leaves));
  const endsBadly = ({ from, to, heard }) => {
    const missed = heard.slice(heard.findLastIndex(({ fate }) => fate === "decoded") + 1);
    const bad =
      missed.some(({ error }) => error) || (network.scenario.eifsAfterCollision && missed.slice(-1).some(collided));
    return bad && !node.sent.some(({ start, end }) => before(start, to) && before(from, end));
  };
  const losses = [
    ...receptions.filter(({ fate }) => fate === "spoilt").map(({ leaves }) => leaves),
    ...spellsOf(network, busy, receptions)
      .filter(endsBadly)
      .map(({ to }) => to),
  ];
  return losses.map((from) => {
    const nextLock = receptions.find(({ sensed, lockEnds }) => lockEnds !== undefined && atMost(from, sensed));
    const nextFrame = node.sent.find(({ start }) => atMost(from, start));
    const wait: Wait = { cause: "error", from, to: from + node.timing.eifs - node.timing.aifs };
    return cutAt(wait, Math.min(nextLock?.sensed ?? Infinity, nextFrame?.start ?? Infinity));
  });
}
