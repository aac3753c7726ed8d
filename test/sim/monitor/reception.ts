import { SENSING_TIME } from "../../../src/model/phy/timing.js";
import { chancesOf } from "./coding.js";
import { type Frame, isAnswer, isReceived, levelsAt, linkTo, type Network, type Node } from "./network.js";
import { atMost, before } from "./time.js";

/** A frame as it passes a node, which may be its sender. */
export interface Signal {
  readonly frame: Frame;
  readonly arrives: number;
  readonly sensed: number;
  readonly leaves: number;
  readonly power: number;
  readonly audible: boolean;
}

/** What became of a signal. The first four are the reasons for which a node does not lock on to one. */
export type Fate = "faint" | "sending" | "locked" | "drowned" | "abandoned" | "spoilt" | "decoded";

export interface Reception extends Signal {
  readonly fate: Fate;
  /** The signals that overlap it. */
  readonly others: readonly Signal[];
  /** Set if the node locked on to it. */
  readonly lockEnds?: number;
  /** Set if `errorRate` destroyed it. */
  readonly error?: boolean;
  /** Of each subframe, if it is a request that its addressee held to the end. */
  readonly chances?: readonly number[];
}

export const totalPower = (signals: readonly Signal[]) => signals.reduce((sum, { power }) => sum + power, 0);

function signalsAt({ scenario, frames }: Network, node: Node): Signal[] {
  const { propagation } = scenario.timing;
  return frames
    .map((frame) => {
      const arrives = frame.start + propagation;
      const { power, audible } = linkTo(scenario, node, frame);
      return { frame, arrives, sensed: arrives + SENSING_TIME, leaves: frame.end + propagation, power, audible };
    })
    .filter(({ power }) => power > 0);
}

/** For each signal, those that overlap it. They come in order of arrival. */
function overlapsOf(signals: readonly Signal[]): Signal[][] {
  const overlaps = signals.map(() => []);
  for (const [i, signal] of signals.entries()) {
    for (let j = i + 1; j < signals.length && before(signals[j].arrives, signal.leaves); j++) {
      overlaps[i].push(signals[j]);
      overlaps[j].push(signal);
    }
  }
  return overlaps;
}

/** Works out what a node locked on to and decoded, frame errors apart. */
function receptionsAt(network: Network, node: Node): Reception[] {
  const { channel, radio, coded } = network.scenario;
  const { noise } = levelsAt(network.scenario, node);
  let lockedUntil = -Infinity;

  function receive(signal: Signal, overlapping: Signal[]): Pick<Reception, "fate" | "lockEnds" | "chances"> {
    const { frame, arrives, sensed, leaves, power } = signal;
    const request = frame.to === node && !isAnswer(frame);
    const others = overlapping.filter((other) => !request || other.frame.from !== node);
    const justBefore = (time: number) => others.filter((it) => before(it.arrives, time) && atMost(time, it.leaves));
    const justAfter = (time: number) => others.filter((it) => atMost(it.arrives, time) && before(time, it.leaves));
    const overlapIsFatal = request ? channel.capture === "none" : !radio;
    const jams = (rivals: Signal[]) => overlapIsFatal && rivals.some((it) => it.audible);
    const survives = (rivals: Signal[]) => power > channel.threshold * (noise + totalPower(rivals)) && !jams(rivals);
    // A tie for the first place is a draw, which only the trace can tell.
    const earlier = (rival: Signal) => (frame.outcome === "collision" ? atMost : before)(rival.arrives, arrives);
    const preferred = (rival: Signal) => (channel.capture === "first" ? earlier(rival) : rival.power > power);

    const rivals = network.oneReceiver ? justAfter(sensed) : justBefore(sensed);
    const ownFrame = node.sent.find(({ end }) => before(arrives, end));
    if (!signal.audible) return { fate: "faint" };
    if (frame.from === node || (ownFrame && atMost(ownFrame.start, sensed))) return { fate: "sending" };
    if (before(arrives, lockedUntil)) return { fate: "locked" };
    if (!survives(rivals) || (request && rivals.some((it) => it.audible && preferred(it)))) return { fate: "drowned" };

    const lockEnds = Math.min(leaves, ownFrame?.start ?? Infinity);
    lockedUntil = lockEnds;
    if (before(lockEnds, leaves)) return { fate: "abandoned", lockEnds };
    // The interference rises only when a frame arrives.
    const peaks = others.map((it) => it.arrives).filter((time) => atMost(sensed, time));
    const byCode = request && coded;
    if (peaks.map(justAfter).some((it) => (byCode ? jams(it) : !survives(it)))) return { fate: "spoilt", lockEnds };
    const chances = request ? chancesOf(network.scenario, signal, others, noise) : undefined;
    // What a code made of its chances is a draw, which only the trace can tell.
    return { fate: byCode && !isReceived(frame) ? "spoilt" : "decoded", lockEnds, chances };
  }

  const signals = signalsAt(network, node);
  return overlapsOf(signals).map((others, i) => ({ ...signals[i], others, ...receive(signals[i], others) }));
}

/** The receptions of every node. A frame error is a draw, which shows as a loss that the air does not explain. */
export function receptionsOf(network: Network): Reception[][] {
  const heard = network.nodes.map((node) => receptionsAt(network, node));
  const arrived = heard.flatMap((all, i) =>
    all.filter((it) => it.frame.to === network.nodes[i] && it.fate === "decoded"),
  );
  const mayFail = ({ type, from }: Frame) => type === "data" && from.sender.errorRate > 0;
  const errors = new Set(arrived.map(({ frame }) => frame).filter((it) => mayFail(it) && it.outcome === "error"));
  const destroy = (it: Reception): Reception => ({
    ...it,
    error: true,
    fate: it.fate === "decoded" ? "spoilt" : it.fate,
  });
  return heard.map((all) => all.map((it) => (errors.has(it.frame) ? destroy(it) : it)));
}
