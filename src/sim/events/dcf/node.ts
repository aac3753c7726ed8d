import type { Outcome } from "../../../model/backoff/language.js";
import type { Mode } from "../../../model/dcf/scenario.js";
import type { RateControl } from "../../rate-control/control.js";
import type { Clock } from "../clock.js";
import { Timer } from "../event-queue.js";
import type { Medium, Site } from "../medium.js";
import type { ContentionDomain } from "./contention-domain.js";
import { FadedInterference, type Fading } from "./faded-interference.js";
import type { Flow } from "./flow.js";
import { Frame } from "./frame.js";
import { Outbox } from "./outbox.js";
import type { Phy } from "./phy.js";

type State = "contending" | "awaiting-cts" | "sifs-before-data" | "awaiting-ack";

/** What a node needs of its network. */
export interface Surroundings {
  readonly clock: Clock;
  readonly medium: Medium<Frame>;
  readonly fading: Fading;
  /** All that hear a frame. */
  audienceOf(frame: Frame): readonly Site<Frame>[];
}

/** What a node has once it has frames of its own. */
interface Sender {
  readonly flow: Flow;
  readonly addressees: readonly Node[];
  readonly outbox: Outbox;
  /** By addressee, where the rate adapts. */
  readonly controls: RateControl[];
}

/**
 * A station or an access point. It answers the requests that it receives, and sends its own frames:
 *
 *     contending ── RTS ─▶ awaiting-cts ── CTS ─▶ sifs-before-data ── data ─▶ awaiting-ack ── ACK ─▶ contending
 *
 * Basic access goes from `contending` straight to the data. Any wait that ends otherwise is a failed attempt.
 */
export class Node {
  phy: Phy;
  /** The last frame for this node that it received. */
  lastReceived: Frame | null = null;
  /** The busy periods that it has met, its own attempts included, less those that its `ChannelAccess` has counted. */
  roundOffset = 0;
  readonly backoff = new Timer(() => this.backoffEnded());
  private readonly timeout = new Timer(() => this.attemptFailed());
  private readonly sifsTimer = new Timer(() => this.respond(this.respondingTo as Frame));
  private respondingTo: Frame | null = null;
  private faded: FadedInterference | null = null;
  private sender: Sender | null = null;
  private state: State = "contending";
  /** The last frame that it sent to ask for an answer. */
  private asked: Frame | null = null;
  // The failures since the last success or drop.
  private failedAttempts = 0;
  private failedData = 0;
  /** The busy period of its last attempt. */
  private round = 0;
  /** When its last request had passed the other nodes. */
  private sentUntil = 0;
  /** An answer must start to arrive by then. */
  private answerDue = 0;

  /** `number` counts through the whole network, and `index` within its `group`. */
  constructor(
    readonly number: number,
    readonly group: number,
    readonly index: number,
    readonly domain: ContentionDomain,
    private readonly surroundings: Surroundings,
  ) {
    this.phy = domain.shared;
  }

  /** Only a node that has been started has one. */
  get flow(): Flow {
    return (this.sender as Sender).flow;
  }

  get outbox(): Outbox {
    return (this.sender as Sender).outbox;
  }

  get fadedAir(): FadedInterference {
    this.faded ??= new FadedInterference(this, this.surroundings.fading);
    return this.faded;
  }

  get inExchange(): boolean {
    return this.state !== "contending" || this.sifsTimer.pending;
  }

  // Contending.

  /** From now on it sends the frames of `flow` to these nodes in turn. A node that is never started only answers. */
  start(flow: Flow, addressees: readonly Node[]): void {
    const ownPlace = addressees[this.index] === this ? this.index : -1;
    this.sender = { flow, addressees, outbox: new Outbox(flow, this.index, addressees.length, ownPlace), controls: [] };
    if (flow.hasFrame(this.index)) this.phy.access.startBackoff(this.backoff, this.drawBackoff());
  }

  /** A frame has found the queue empty. It waits for a backoff that is running, and needs none on an idle medium (rule 11). */
  frameQueued(): void {
    if (this.backoff.pending) return;
    const { access } = this.domain.ownPhy(this);
    if (access.deferring) access.startBackoff(this.backoff, this.drawBackoff());
    else access.accessIdleMedium(this.backoff);
  }

  private drawBackoff(): number {
    return this.flow.drawSlots(this.index, this.round);
  }

  private backoffEnded(): void {
    if (!this.flow.hasFrame(this.index)) return;
    const { access } = this.phy;
    // An attempt is a round of its own, unless it joins a busy period that was counted at this very instant.
    const joins = access.periodStart === this.surroundings.clock.now;
    this.round = Math.max(this.round + 1, access.busyPeriods + this.roundOffset + (joins ? 0 : 1));
    this.roundOffset = this.round - access.busyPeriods;
    this.startAttempt();
  }

  // Sending.

  /** The rate and the frames are fixed now, since an RTS announces the length of the exchange. */
  private startAttempt(): void {
    const { flow, addressees, outbox } = this.sender as Sender;
    const ready = outbox.gather();
    const mode = this.chooseMode(ready);
    const frames = Math.min(ready, mode.timings.length);
    outbox.take(frames);
    this.request(flow.settings.rtsCts ? "rts" : "data", addressees[outbox.to], mode, frames);
  }

  private chooseMode(ready: number): Mode {
    const { flow, addressees, outbox, controls } = this.sender as Sender;
    if (typeof flow.rates !== "function") return flow.rates;
    controls[outbox.to] ??= flow.rates(this.snrAt(addressees[outbox.to]));
    return controls[outbox.to].choose(ready);
  }

  private snrAt(addressee: Node): () => number {
    return () => addressee.fadedAir.snrOfNextData(this);
  }

  /** Sends a frame, and waits for its answer. The wait allows for the way there and back (rule 10). */
  private request(type: "rts" | "data", addressee: Node, mode: Mode, frames: number): void {
    const { clock } = this.surroundings;
    const frame = new Frame(type, this, addressee, mode, frames, clock.now);
    const { timing } = frame;
    this.asked = frame;
    this.sentUntil = clock.now + frame.duration + timing.propagation;
    const roundTripEnd = this.sentUntil + timing.propagation;
    this.state = type === "rts" ? "awaiting-cts" : "awaiting-ack";
    this.answerDue = roundTripEnd + timing.sifs + timing.slot;
    clock.schedule(this.timeout, roundTripEnd + timing.timeout);
    this.transmit(frame);
  }

  /** The next frame of an exchange goes out whatever is on the air (rule 4). */
  private respond({ type, source, mode, dataFrames }: Frame): void {
    const { now } = this.surroundings.clock;
    if (type === "cts") this.sendData(this.asked as Frame);
    else this.transmit(new Frame(type === "rts" ? "cts" : "ack", this, source, mode, dataFrames, now));
  }

  private sendData({ destination, mode, dataFrames }: Frame): void {
    this.request("data", destination, mode, dataFrames);
  }

  private transmit(frame: Frame): void {
    this.domain.ownPhy(this).transmit(frame);
    this.surroundings.medium.send(frame, this.surroundings.audienceOf(frame));
  }

  // What the PHY reports.

  /** A frame that starts in time may be the answer, so its end decides the attempt, and the timeout does not (rule 10). */
  receptionStarted(frame: Frame): void {
    if (frame.arrival <= this.answerDue) this.surroundings.clock.cancel(this.timeout);
  }

  /** The frame that it was locked on to has ended. It is given only if it was received, and is for this node. */
  receptionEnded(frame: Frame | null): void {
    const awaiting = this.state === "awaiting-cts" || this.state === "awaiting-ack";
    if (awaiting && !this.timeout.pending) this.decideAttempt(frame);
    if (frame === null) return;
    this.lastReceived = frame;
    if (frame.type === "data") frame.source.outbox.markReceived(frame.arrived);
    // Data always gets its ACK, and an RTS its CTS only while the NAV is clear (rule 17).
    if (frame.type === "data" || (frame.type === "rts" && !this.phy.access.navRuns)) this.respondAfterSifs(frame);
  }

  /** Any frame but the awaited answer fails the attempt (rule 18). */
  private decideAttempt(frame: Frame | null): void {
    if (this.state === "awaiting-ack" && frame?.type === "ack") this.endAttempt("success");
    else if (this.state === "awaiting-cts" && frame?.type === "cts") {
      this.state = "sifs-before-data";
      this.respondAfterSifs(frame);
    } else this.attemptFailed();
  }

  private respondAfterSifs(frame: Frame): void {
    // A frame can only fit into a SIFS if the timing is not the standard's. The first response then stands.
    if (this.sifsTimer.pending) return;
    const { clock } = this.surroundings;
    this.respondingTo = frame;
    clock.schedule(this.sifsTimer, clock.now + frame.timing.sifs);
  }

  // The end of an attempt.

  private attemptFailed(): void {
    const { maxAttempts, maxDataAttempts } = this.flow.settings;
    this.failedAttempts++;
    if (this.state === "awaiting-ack") this.failedData++;
    const givesUp = this.failedAttempts === maxAttempts || this.failedData === maxDataAttempts;
    this.endAttempt(givesUp ? "drop" : "failure");
  }

  /** Every attempt is followed by a backoff, even if the queue is empty (rule 11). */
  private endAttempt(outcome: Outcome): void {
    const { flow, outbox, controls } = this.sender as Sender;
    const asked = this.asked as Frame;
    const answered = outcome === "success";
    this.state = "contending";
    flow.rule.update(this.index, outcome, this.round);
    if (asked.type === "data" && controls.length > 0) controls[outbox.to].update?.(answered);
    const left = outbox.settle(outcome, answered ? this.surroundings.clock.now : this.sentUntil);
    flow.attempts.add(asked, answered, left);
    flow.endAttempt(this.index, outcome, left);
    if (outcome !== "failure") this.failedAttempts = this.failedData = 0;
    const slots = this.drawBackoff();
    // With nothing to send, a backoff of no slots is over at once.
    if (slots > 0 || flow.hasFrame(this.index)) this.phy.access.startBackoff(this.backoff, slots);
    else this.phy.access.startAifs();
  }
}
