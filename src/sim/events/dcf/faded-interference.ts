import { type DcfScenario, groupsOf } from "../../../model/dcf/scenario.js";
import type { Stream, Streams } from "../../random/stream.js";
import type { Clock } from "../clock.js";
import { type Fade, type FadeSource, fadeSource, heldFades } from "../fades.js";
import { type FadedSignal, Interference } from "../interference.js";
import type { Frame } from "./frame.js";
import { channelAtAddressee } from "./links.js";
import type { Node } from "./node.js";

interface FadedFrame extends FadedSignal {
  readonly frame: Frame;
}

/** Gives the fade of a frame that starts at this time, from one sender to one node. */
type Link = (start: number) => Fade;

/** The fades on all the links of a network (rule 22). */
export class Fading {
  private readonly stream: Stream;
  /** By the sender's group. */
  private readonly sources: FadeSource[] = [];

  constructor(
    private readonly scenario: DcfScenario,
    readonly clock: Clock,
    private readonly streams: Streams,
  ) {
    this.stream = streams();
  }

  /** An empty air, under the rule of the channel. */
  interference(): Interference<FadedFrame> {
    return new Interference(channelAtAddressee(this.scenario), this.stream);
  }

  /** Senders with the same key can share a `link`, so that n nodes that send to each other need not hold n² of them. */
  linkKey({ number, group }: Node): number {
    const { distances, coherenceTime } = this.scenario;
    return distances === null && coherenceTime === null ? group : number;
  }

  /** From a sender to a node that hears it at `meanPower`. */
  link({ group, index }: Node, meanPower: number): Link {
    const { scenario, clock } = this;
    const { channel, distances, coherenceTime } = scenario;
    const { fading = channel.signal, distance = 1 } = groupsOf(scenario).at(group) ?? {};
    this.sources[group] ??= fadeSource(this.streams, channelAtAddressee(scenario), fading);
    const source = this.sources[group];
    const pathGain = meanPower * (distances?.[index] ?? distance) ** -channel.pathLossExponent;
    const draw = (): Fade => source(pathGain);
    if (coherenceTime === null) return draw;
    const fadeAt = heldFades(draw, coherenceTime, this.stream.uniform());
    return (start) => fadeAt(start + clock.skipped);
  }
}

/** The frames on the air as an addressee has them, each through its own fade (rule 21). A fade is drawn when first needed. */
export class FadedInterference {
  private readonly interference: Interference<FadedFrame>;
  /** By `linkKey`. */
  private readonly links: Link[] = [];
  /** By the sender's number: the fades of its present attempt, if they were drawn ahead. */
  private readonly foreseen: { readonly rts: Fade; readonly data: Fade }[] = [];

  constructor(
    private readonly node: Node,
    private readonly fading: Fading,
  ) {
    this.interference = fading.interference();
  }

  /** Whether the node can lock on to a request. */
  admits(frame: Frame): boolean {
    const wanted = this.faded(frame);
    return this.interference.favourite === wanted && this.interference.passes(wanted);
  }

  passes(frame: Frame): boolean {
    return this.interference.passes(this.faded(frame));
  }

  isJammed(): boolean {
    this.catchUp();
    return this.interference.jammed;
  }

  sinrOf(frame: Frame): number {
    return this.interference.sinrOf(this.faded(frame));
  }

  /** The SNR that the data will have in an attempt that `source` starts now. It must ask before each of its attempts, or none. */
  snrOfNextData(source: Node): number {
    const { clock } = this.fading;
    const { rtsCts, timing } = source.flow.settings;
    const link = this.linkFrom(source);
    // A held fade may end during the handshake.
    const first = link(clock.now);
    const data = rtsCts ? link(clock.now + timing.rts + timing.cts + 2 * (timing.sifs + timing.propagation)) : first;
    this.foreseen[source.number] = { rts: first, data };
    return this.interference.snrOf(data);
  }

  /** Of a frame that is on the air. */
  faded(frame: Frame): FadedFrame {
    this.catchUp();
    const { items } = this.interference.signals;
    let place = 0;
    while (items[place].frame !== frame) place++;
    return items[place];
  }

  /** Drops the frames that have left, and adds those that have come. Both lists are in order of arrival. */
  private catchUp(): void {
    const { interference, node } = this;
    const { signals } = interference;
    const { items, size } = node.domain.air.frames;
    let kept = 0;
    for (let i = 0; i < size; i++) {
      const frame = items[i];
      if (frame.source === node) continue;
      while (kept < signals.size && signals.items[kept].frame !== frame) interference.remove(signals.items[kept]);
      if (kept++ === signals.size) interference.add(this.draw(frame));
    }
    while (kept < signals.size) interference.remove(signals.items[kept]);
  }

  private draw(frame: Frame): FadedFrame {
    const { node } = this;
    const { source, arrival } = frame;
    const foreseen = frame.destination === node && frame.isRequest ? this.foreseen[source.number] : undefined;
    const fade = foreseen?.[frame.type === "rts" ? "rts" : "data"] ?? this.linkFrom(source)(frame.start);
    return { frame, arrival, fade, faint: !node.domain.air.isDetectable(frame) };
  }

  private linkFrom(source: Node): Link {
    const key = this.fading.linkKey(source);
    this.links[key] ??= this.fading.link(source, this.node.domain.air.powerFrom(source));
    return this.links[key];
  }
}
