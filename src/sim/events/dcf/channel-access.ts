import type { Timing } from "../../../model/phy/timing.js";
import { EventQueue, Timer } from "../event-queue.js";
import type { Frame } from "./frame.js";
import type { Station } from "./station.js";

/** Whether two waits end together, or are both over. */
function alike(a: number, b: number, now: number): boolean {
  return a === b || (a <= now && b <= now);
}

export interface AccessRules {
  readonly timing: Timing;
  /** Whether a counter also drops at the end of AIFS. */
  readonly edca: boolean;
}

/**
 * Carrier sense and the backoff countdown, for one station or for several that have heard the same.
 * Counting starts AIFS after the latest of: the busy medium, the NAV, the error wait, and the station's own exchange.
 */
export class ChannelAccess {
  /** The one station that it serves, unless it is shared. */
  owner: Station | null = null;
  /** The counters, as events on a clock that ticks once for each idle slot. */
  private readonly backoffs = new EventQueue();
  private readonly accessTimer = new Timer(() => this.grantAccess());
  /** When that clock read `backoffs.now`, or will start from there. It means nothing while the medium is busy. */
  private countingFrom: number;
  /** When the AIFS ended, or will end. */
  private aifsEnd: number;

  private busy = false;
  private idleSince = 0;
  private navEnd = 0;
  /** What an RTS asked for. Its NAV ends early unless another frame shows that the exchange goes on. */
  private navEndIfConfirmed = 0;
  private errorWaitEnd = 0;
  private ownWaitEnd = 0;

  private locked: Frame | null = null;
  private sendingUntil = 0;
  private lockedUntil = 0;

  private readonly slot: number;
  private readonly aifs: number;
  /** What an EIFS adds to the AIFS. */
  private readonly errorWait: number;
  private readonly edca: boolean;

  constructor(
    private readonly events: EventQueue,
    { timing, edca }: AccessRules,
  ) {
    this.slot = timing.slot;
    this.countingFrom = this.aifsEnd = this.aifs = timing.aifs;
    this.errorWait = timing.eifs - timing.aifs;
    this.edca = edca;
  }

  /** Whether the medium is busy, by its energy or by the NAV. */
  get deferring(): boolean {
    return this.busy || this.navEnd > this.events.now;
  }

  // What the PHY reports.

  /** Every counter keeps the whole idle slots that it has counted, and freezes. */
  mediumBusy(): void {
    const { events, backoffs } = this;
    this.busy = true;
    events.cancel(this.accessTimer);
    if (events.now < this.aifsEnd) return;
    backoffs.now += Math.floor((events.now - this.countingFrom) / this.slot) + Number(this.edca);
  }

  /** `garbledSince` is the start of a busy spell after which all who only listened to it wait an EIFS. */
  mediumIdle(garbledSince: number | null): void {
    this.busy = false;
    this.idleSince = this.events.now;
    if (garbledSince !== null && this.sendingUntil < garbledSince) this.startErrorWait();
    this.resume();
  }

  /** Locks on to a frame, unless the radio was sending or locked when it began. */
  detect(frame: Frame): void {
    if (this.sendingUntil > frame.arrival || this.lockedUntil > frame.arrival) return;
    this.locked = frame;
    this.errorWaitEnd = 0;
    if (frame.arrival + frame.timing.preamble <= this.navEnd)
      this.navEnd = Math.max(this.navEnd, this.navEndIfConfirmed);
    this.navEndIfConfirmed = 0;
    this.owner?.frameDetected(frame);
  }

  frameEnded(frame: Frame, decoded: boolean): void {
    if (frame !== this.locked) return;
    this.locked = null;
    this.lockedUntil = this.events.now;
    if (!decoded) this.startErrorWait();
    else if (frame.station !== this.owner) this.updateNav(frame);
    this.owner?.frameEnded(decoded && frame.station === this.owner ? frame : null);
  }

  private startErrorWait(): void {
    this.errorWaitEnd = this.events.now + this.errorWait;
  }

  private updateNav(frame: Frame): void {
    const { now } = this.events;
    const end = now + frame.reservation;
    if (end <= this.navEnd) return;
    this.navEnd = end;
    if (frame.type !== "rts") return;
    const { sifs, cts, preamble, slot, propagation } = frame.timing;
    this.navEndIfConfirmed = end;
    this.navEnd = Math.min(end, now + 2 * (sifs + propagation) + cts + preamble + 2 * slot);
  }

  // What a station asks for.

  /** Sending ends a lock and an error wait. */
  transmit(duration: number): void {
    this.sendingUntil = this.events.now + duration;
    this.locked = null;
    this.errorWaitEnd = 0;
  }

  /** Lets the owner's `backoff` happen after `slots` idle slots, which are counted from an AIFS after now at the earliest. */
  startBackoff(backoff: Timer, slots: number): void {
    this.backoffs.schedule(backoff, this.backoffs.now + slots);
    this.endOwnWait();
  }

  /** Lets it happen with no backoff, on an idle medium: an AIFS after now under DCF, and at the next slot boundary under EDCA. */
  accessIdleMedium(backoff: Timer): void {
    if (!this.edca) {
      this.startBackoff(backoff, 0);
      return;
    }
    const slots = Math.max(0, Math.ceil((this.events.now - this.countingFrom) / this.slot));
    this.backoffs.schedule(backoff, this.backoffs.now + slots);
    this.awaitAccess();
  }

  /** The station's own exchange is over, so its AIFS starts now at the earliest. */
  endOwnWait(): void {
    this.ownWaitEnd = this.events.now;
    if (!this.busy) this.resume();
  }

  private resume(): void {
    const lastWait = Math.max(this.idleSince, this.navEnd, this.errorWaitEnd, this.ownWaitEnd);
    this.countingFrom = this.aifsEnd = lastWait + this.aifs;
    this.awaitAccess();
  }

  private awaitAccess(): void {
    const { backoffs } = this;
    if (backoffs.size === 0) return;
    const slots = backoffs.first.time - backoffs.now;
    this.events.schedule(this.accessTimer, this.countingFrom + slots * this.slot);
  }

  /** The other counters run on until the medium is sensed busy, so some may end and collide. */
  private grantAccess(): void {
    this.countingFrom = this.events.now;
    this.backoffs.step();
    this.awaitAccess();
  }

  // Sharing.

  /** Takes over the other's view of the medium, but none of its counters. */
  copyFrom(other: ChannelAccess): void {
    this.busy = other.busy;
    this.idleSince = other.idleSince;
    this.navEnd = other.navEnd;
    this.navEndIfConfirmed = other.navEndIfConfirmed;
    this.errorWaitEnd = other.errorWaitEnd;
    this.locked = other.locked;
    this.lockedUntil = other.lockedUntil;
    this.countingFrom = this.aifsEnd = other.aifsEnd;
    this.ownWaitEnd = this.sendingUntil = 0;
  }

  /** Hands the owner and its counter over to `shared`, if from now on the two would behave alike. */
  mergeInto(shared: ChannelAccess): boolean {
    const { owner, backoffs } = this;
    if (owner === null || owner.inExchange || !this.agreesWith(shared)) return false;
    if (backoffs.size > 0) {
      const backoff = backoffs.first;
      backoffs.cancel(backoff);
      shared.backoffs.schedule(backoff, shared.backoffs.now + (backoff.time - backoffs.now));
    }
    owner.access = shared;
    return true;
  }

  private agreesWith(other: ChannelAccess): boolean {
    const { now } = this.events;
    return (
      this.locked === other.locked &&
      alike(this.navEnd, other.navEnd, now) &&
      alike(this.navEndIfConfirmed, other.navEndIfConfirmed, now) &&
      alike(this.errorWaitEnd, other.errorWaitEnd, now)
    );
  }
}
