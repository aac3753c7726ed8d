import { Timer } from "../event-queue.js";
import type { Fade } from "../fades.js";
import type { ChannelAccess } from "./channel-access.js";
import { Frame } from "./frame.js";
import type { Group } from "./group.js";

type State = "contending" | "awaiting-cts" | "sifs-before-data" | "awaiting-ack";

/**
 * One sender of the distributed coordination function.
 *
 *     contending ── RTS ─▶ awaiting-cts ── CTS ─▶ sifs-before-data ── data ─▶ awaiting-ack ── ACK ─▶ contending
 *
 * Basic access goes from `contending` straight to the data. Any wait that ends otherwise is a failed attempt.
 */
export class Station {
  access: ChannelAccess;
  private state: State = "contending";
  /** Of the frame at the head of the queue. */
  private failedAttempts = 0;
  private failedData = 0;
  /** When its last frame had passed the other nodes. */
  private sentUntil = 0;
  /** An answer must start to arrive by then. */
  private answerDue = 0;
  private readonly backoff = new Timer(() => this.backoffEnded());
  private readonly timeout = new Timer(() => this.attemptFailed());
  private readonly sifsTimer = new Timer(() => this.send("data"));

  /** `index` counts within the group, and `fadeNow` gives its fade at the receiver. */
  constructor(
    readonly group: Group,
    readonly index: number,
    private readonly fadeNow: () => Fade,
  ) {
    this.access = group.earshot.shared;
  }

  get inExchange(): boolean {
    return this.state !== "contending";
  }

  /** A frame has found the queue empty. It waits for a backoff that is running, and needs none on an idle medium. */
  frameArrived(): void {
    if (this.backoff.pending) return;
    if (this.access.deferring) this.ownAccess().startBackoff(this.backoff, this.drawBackoff());
    else this.ownAccess().accessIdleMedium(this.backoff);
  }

  /** Every attempt is followed by a backoff, even if the queue is empty. */
  backOff(): void {
    this.state = "contending";
    const slots = this.drawBackoff();
    if (slots > 0 || this.group.hasFrame(this)) this.access.startBackoff(this.backoff, slots);
    else this.access.endOwnWait();
  }

  private drawBackoff(): number {
    const { window, stages } = this.group.settings;
    return this.group.drawSlots(this, window << Math.min(this.failedAttempts, stages));
  }

  private backoffEnded(): void {
    if (this.group.hasFrame(this)) this.send(this.group.scenario.rtsCts ? "rts" : "data");
  }

  /** Sends a frame, and waits for its answer. The wait allows for the way there and back. */
  private send(type: "rts" | "data"): void {
    const { group } = this;
    const { timing } = group.settings;
    const frame = new Frame(type, this, timing, this.fadeNow());
    this.sentUntil = group.clock.now + frame.duration + timing.propagation;
    const roundTripEnd = this.sentUntil + timing.propagation;
    this.state = type === "rts" ? "awaiting-cts" : "awaiting-ack";
    this.answerDue = roundTripEnd + timing.sifs + timing.slot;
    group.clock.schedule(this.timeout, roundTripEnd + timing.timeout);
    this.ownAccess().transmit(frame.duration);
    group.send(frame);
  }

  /** A frame that starts in time may be the answer, so its end decides the attempt, and the timeout does not. */
  frameDetected(frame: Frame): void {
    if (frame.arrival <= this.answerDue) this.group.clock.cancel(this.timeout);
  }

  /** The frame that it was locked on to has ended. `answer` is that frame, if it was decoded and meant for this station. */
  frameEnded(answer: Frame | null): void {
    const awaiting = this.state === "awaiting-cts" || this.state === "awaiting-ack";
    if (!awaiting || this.timeout.pending) return;
    if (answer === null) {
      this.attemptFailed();
      return;
    }
    answer.received = true;
    if (answer.type === "ack") {
      this.endAttempt("deliver");
      return;
    }
    this.state = "sifs-before-data";
    this.group.clock.schedule(this.sifsTimer, this.group.clock.now + answer.timing.sifs);
  }

  private attemptFailed(): void {
    const { maxAttempts, maxDataAttempts } = this.group.scenario;
    this.failedAttempts++;
    if (this.state === "awaiting-ack") this.failedData++;
    const givesUp = this.failedAttempts === maxAttempts || this.failedData === maxDataAttempts;
    this.endAttempt(givesUp ? "drop" : "retry");
  }

  /** A delivery or a drop resets the window, and a retry doubles it. */
  private endAttempt(fate: "deliver" | "drop" | "retry"): void {
    this.group.countAttempt();
    if (fate !== "retry") {
      this.failedAttempts = this.failedData = 0;
      this.group.release(this, fate, fate === "drop" ? this.sentUntil : this.group.clock.now);
    }
    this.backOff();
  }

  /** Leaves the access that the group shares, since this station is about to wait for other instants than the rest. */
  private ownAccess(): ChannelAccess {
    if (this.access.owner !== this) {
      this.access = this.group.earshot.split();
      this.access.owner = this;
    }
    return this.access;
  }
}
