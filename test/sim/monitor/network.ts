import { meanPowerAt, senses } from "../../../src/model/dcf/radio.js";
import {
  type DcfScenario,
  groupsOf,
  type Mode,
  nodeGroupsOf,
  type StationGroup,
} from "../../../src/model/dcf/scenario.js";
import type { Timing } from "../../../src/model/phy/timing.js";
import { RECEIVER, type TraceEvent } from "../../../src/sim/network/trace.js";

/** The facts of a network and its trace. All times are in µs. */
export interface Network {
  readonly scenario: DcfScenario;
  readonly nodes: readonly Node[];
  readonly oneReceiver: boolean;
  readonly frames: readonly Frame[];
  /** The trace is whole up to this time. A later exchange may have been under way when it was cut. */
  readonly horizon: number;
}

export interface Node {
  readonly id: number;
  /** An index into `nodeGroupsOf`, or null for the one receiver. */
  readonly group: number | null;
  /** Of a node that has frames of its own. */
  readonly sender?: StationGroup;
  readonly timing: Timing;
  readonly events: readonly TraceEvent[];
  readonly sent: Frame[];
}

export interface Frame {
  readonly type: "rts" | "cts" | "data" | "ack";
  readonly from: Node;
  readonly to: Node;
  readonly start: number;
  readonly end: number;
  // Of the exchange that it is part of.
  readonly mode: Mode;
  readonly frames: number;
  readonly timing: Timing;
  readonly sequences?: readonly number[];
  readonly power: number | null;
  readonly outcome: TraceEvent["outcome"];
}

const NEGLIGIBLE_DB = 30;

export const isAnswer = ({ type }: Frame) => type === "cts" || type === "ack";
export const isReceived = ({ outcome }: Frame) => outcome === "success" || outcome === "capture";
export const preambleOf = ({ type, timing }: Frame) => (type === "data" ? timing.dataPreamble : timing.preamble);
export const addresseesOf = ({ nodes }: Network, node: Node) =>
  nodes.filter((other) => other.group === node.sender.to && other !== node);
const linear = (decibels: number) => 10 ** (decibels / 10);

/** A request names its rate and its frames where they can vary. An answer belongs to the last request of its addressee. */
function exchangeOf({ frame, rate, frames = 1 }: TraceEvent, from: Node, to: Node) {
  if (frame === "cts" || frame === "ack") return to.sent.findLast((it) => !isAnswer(it));
  const { modes } = from.sender;
  const mode = modes.find(({ dataRate }) => dataRate === rate) ?? modes[0];
  return { mode, frames, timing: mode.timings[frames - 1] ?? mode.timings[0] };
}

export function networkOf(scenario: DcfScenario, trace: readonly TraceEvent[]): Network {
  const events = trace.map((event) => ({ ...event, time: 1e6 * event.time }));
  const senders = groupsOf(scenario);
  const nodeOf = (id: number, group: number | null): Node => ({
    id,
    group,
    sender: senders[group],
    timing: (senders[group] ?? scenario).timing,
    events: events.filter(({ station }) => station === id),
    sent: [],
  });
  const groups = nodeGroupsOf(scenario).flatMap(({ stations }, group) => Array(stations).fill(group));
  const nodes = groups.map((group, id) => nodeOf(id, group));
  const oneReceiver = senders[0].to === null;
  if (oneReceiver) nodes.push(nodeOf(RECEIVER, null));

  const frames: Frame[] = [];
  for (const event of events.filter(({ event }) => event === "transmit")) {
    const { frame: type, time: start, end, power, outcome, sequences } = event;
    const [from, to] = [event.station, event.to].map((id) => nodes.find((node) => node.id === id));
    const exchange = exchangeOf(event, from, to);
    frames.push({ ...exchange, type, from, to, start, end: 1e6 * end, power, outcome, sequences });
    from.sent.push(frames.at(-1));
  }
  const exchanges = senders
    .flatMap(({ modes }) => modes.map(({ timings }) => timings.at(-1)))
    .map((t) => t.rts + t.cts + t.data + t.ack + 4 * (t.sifs + t.propagation));
  return { scenario, nodes, oneReceiver, frames, horizon: events.at(-1).time - Math.max(...exchanges) };
}

/** The noise at a node, and the power that makes its medium busy. Without positions, any frame does. */
export function levelsAt({ radio, channel }: DcfScenario, node: Node) {
  if (radio) return { noise: linear(radio.noise), energyThreshold: linear(radio.energyThreshold) };
  return { noise: node.group === null && channel.snr ? 1 / channel.snr : 0, energyThreshold: Number.MIN_VALUE };
}

/** A frame's power at a node, and whether that reaches `senseThreshold`. A hidden frame has no power. */
export function linkTo(scenario: DcfScenario, node: Node, { from, power }: Frame) {
  // The trace gives no power where any would have led to the same end.
  if (node.group === null) return { power: power ?? 1, audible: true };
  const audible = from.group === null || senses(scenario, node.group, from.group);
  if (!scenario.radio) return { power: Number(audible), audible };
  const { noise, senseThreshold, energyThreshold } = scenario.radio;
  const level = meanPowerAt(scenario, node.group, from.group);
  const leftOut = level < Math.min(noise, senseThreshold, energyThreshold) - NEGLIGIBLE_DB;
  return { power: leftOut ? 0 : linear(level), audible };
}
