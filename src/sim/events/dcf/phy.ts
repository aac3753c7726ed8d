import { SENSING_TIME } from "../../../model/phy/timing.js";
import type { EventQueue } from "../event-queue.js";
import type { ChannelAccess } from "./channel-access.js";
import type { Decoder } from "./decoder.js";
import type { Frame } from "./frame.js";
import type { MeanInterference } from "./mean-interference.js";
import type { Node } from "./node.js";

export interface PhyRules {
  readonly eifsAfterCollision: boolean;
  /** Whether a request meets other powers at its addressee than the mean ones. */
  readonly fades: boolean;
  /** Null where the threshold alone decides. */
  readonly decoder: Decoder | null;
}

/** A radio: it locks on to one frame at a time, follows its SINR, and tells its `ChannelAccess` and its node what it saw. */
export class Phy {
  /** Null while it serves several nodes, none of which sends or is addressed. */
  node: Node | null = null;
  locked: Frame | null = null;
  /** Whether that frame is lost already. */
  spoilt = false;
  /** Since when it has been neither sending nor locked. */
  freeSince = 0;
  /** Whether it has sent nothing in this busy spell. */
  onlyListened = true;
  /** Whether this busy spell calls for an EIFS even without a lock (rule 9). */
  garbled = false;

  constructor(
    private readonly events: EventQueue,
    private readonly air: MeanInterference,
    readonly access: ChannelAccess,
    private readonly rules: PhyRules,
  ) {}

  /** Sending ends a lock (rule 4). */
  transmit(frame: Frame): void {
    this.locked = null;
    this.freeSince = this.events.now + frame.duration;
    this.onlyListened = false;
    this.access.transmissionStarted(frame);
    this.assessChannel();
  }

  /** Locks on to a frame that is strong enough to be detected, if it can (rule 2). */
  detect(frame: Frame): void {
    const { locked, node } = this;
    if (this.freeSince > frame.arrival || frame.source === node) return;
    if (locked !== null && !this.prefers(frame, locked)) return;
    if (!(this.isFaded(frame) ? frame.destination.fadedAir.admits(frame) : this.air.passes(frame))) return;
    this.locked = frame;
    this.spoilt = false;
    this.access.receptionStarted(frame);
    node?.receptionStarted(frame);
  }

  /** The frame must pass its test at every peak of the interference (rule 3), unless its code decides (rule 26). */
  meetPeak(): void {
    const { locked } = this;
    if (locked === null || this.spoilt) return;
    if (!this.isFaded(locked)) this.spoilt = !this.air.passes(locked);
    else if (this.rules.decoder) this.spoilt = locked.destination.fadedAir.isJammed();
    else this.spoilt = !locked.destination.fadedAir.passes(locked);
  }

  /** The air is about to change, for the first time `since` then. */
  endStretch(since: number): void {
    const { locked } = this;
    if (locked && !this.spoilt && this.isFaded(locked)) this.rules.decoder?.decode(locked, since, this.events.now);
  }

  holds(frame: Frame): boolean {
    return frame === this.locked && !this.spoilt;
  }

  /** A detectable frame has left the air. It is `corrupted` if `errorRate` destroyed it. */
  frameEnded(frame: Frame, corrupted: boolean): void {
    const received = this.holds(frame) && !corrupted;
    const collided = this.rules.eifsAfterCollision ? this.air.lastOverlap > frame.arrival + SENSING_TIME : this.garbled;
    this.garbled = !received && (corrupted || collided);
    if (frame !== this.locked) return;
    this.locked = null;
    this.freeSince = this.events.now;
    const addressed = frame.destination === this.node;
    if (!received) this.access.receptionFailed();
    else if (!addressed) this.access.overheard(frame);
    this.node?.receptionEnded(received && addressed ? frame : null);
  }

  /** Clear channel assessment: a lock or enough energy makes the medium busy (rule 14). */
  assessChannel(exchangeOpens = false): void {
    const { access } = this;
    const busy = this.locked !== null || this.air.hasEnergy();
    if (busy === access.busy) return;
    if (busy) {
      this.onlyListened = access.sendingUntil < this.events.now;
      this.garbled = false;
      access.mediumBusy(exchangeOpens);
    } else {
      if (this.garbled && this.onlyListened) access.receptionFailed();
      access.mediumIdle();
    }
  }

  /** Only a request to this node meets the fades (rule 21). */
  private isFaded(frame: Frame): boolean {
    return this.rules.fades && frame.destination === this.node && frame.isRequest;
  }

  /** Between frames that arrive together, so that the order of their events decides nothing (rule 12). */
  private prefers(frame: Frame, other: Frame): boolean {
    if (frame.arrival !== other.arrival || this.isFaded(other)) return false;
    return this.isFaded(frame) || this.air.powerOf(frame) > this.air.powerOf(other);
  }
}
