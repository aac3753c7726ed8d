import { SENSING_TIME, type Timing } from "../../../model/phy/timing.js";
import { EventQueue, Timer } from "../event-queue.js";
import type { Frame } from "./frame.js";

export interface AccessRules {
  readonly timing: Timing;
  /** Whether a counter also drops at the end of AIFS. */
  readonly edca: boolean;
}

/** The NAV, the EIFS and the backoff countdown. The `Phy` tells it what happens on the air. */
export class ChannelAccess {
  busy = false;
  // Counting starts AIFS after the latest of these (rule 6).
  sendingUntil = -Infinity;
  navEnd = 0;
  errorWaitEnd = 0;
  /** What an RTS asked for. Its NAV ends early unless another frame shows that the exchange goes on (rule 8). */
  navEndIfConfirmed = 0;

  /** When the medium last fell idle. */
  idleSince = -Infinity;
  /** Those that others began, and when the last one did. An exchange or a collision is one (rule 25). */
  busyPeriods = 0;
  periodStart = -Infinity;

  /** The counters, as events on a clock that ticks once for each idle slot. */
  readonly backoffs = new EventQueue();
  /** What that clock reads at `aifsEnd`. */
  slotsCounted = 0;
  /** When the AIFS ended, or will end. It means nothing while the medium is busy. */
  aifsEnd: number;
  private readonly accessTimer = new Timer(() => this.grantAccess());

  private readonly slot: number;
  private readonly aifs: number;
  private readonly propagation: number;
  /** What an EIFS adds to the AIFS. */
  private readonly errorWait: number;
  private readonly edca: boolean;
  /** The next frame of an exchange is sensed within this time, which has half a slot to spare. */
  private readonly longestGap: number;

  constructor(
    private readonly events: EventQueue,
    { timing, edca }: AccessRules,
  ) {
    this.slot = timing.slot;
    this.aifsEnd = this.aifs = timing.aifs;
    this.errorWait = timing.eifs - timing.aifs;
    this.edca = edca;
    this.propagation = timing.propagation;
    this.longestGap = timing.sifs + timing.propagation + SENSING_TIME + timing.slot / 2;
  }

  get navRuns(): boolean {
    return this.navEnd > this.events.now;
  }

  get deferring(): boolean {
    return this.busy || this.navRuns || this.sendingUntil > this.events.now;
  }

  // What the PHY reports.

  /** Every counter keeps the whole idle slots that it has counted, and freezes. One that ends just now still does (rule 1). */
  mediumBusy(exchangeOpens: boolean): void {
    const { events, backoffs } = this;
    this.busy = true;
    if (exchangeOpens || !this.navRuns) this.countPeriod();
    events.cancel(this.accessTimer);
    if (events.now < this.aifsEnd) return;
    while (backoffs.size > 0 && this.nextAccess <= events.now) events.schedule(backoffs.takeFirst(), events.now);
    this.slotsCounted += Math.floor((events.now - this.aifsEnd) / this.slot) + Number(this.edca);
  }

  mediumIdle(): void {
    this.busy = false;
    this.idleSince = this.events.now;
    this.startAifs();
  }

  receptionStarted(frame: Frame): void {
    this.errorWaitEnd = 0;
    if (this.navEndIfConfirmed > this.navEnd && frame.arrival + frame.preamble <= this.navEnd)
      this.navEnd = this.navEndIfConfirmed;
    this.navEndIfConfirmed = 0;
  }

  /** Starts the error wait, which turns the next AIFS into an EIFS (rule 9). */
  receptionFailed(): void {
    this.errorWaitEnd = this.events.now + this.errorWait;
  }

  /** A frame for another node extends the NAV (rules 7 and 8). */
  overheard(frame: Frame): void {
    const { now } = this.events;
    const end = now + frame.reservation;
    if (end <= this.navEnd) return;
    this.navEnd = end;
    if (frame.type !== "rts") return;
    const { sifs, cts, preamble, slot, propagation } = frame.timing;
    this.navEndIfConfirmed = end;
    this.navEnd = Math.min(end, now + 2 * (sifs + propagation) + cts + preamble + 2 * slot);
  }

  /** No slot is cut short: the node's counter has ended, or it answers before its AIFS is over (rule 16). */
  transmissionStarted(frame: Frame): void {
    this.sendingUntil = this.events.now + frame.duration;
    this.errorWaitEnd = 0;
    this.startAifs();
  }

  // What the node asks for.

  /** Lets `backoff` happen after `slots` idle slots, which are counted from an AIFS after now at the earliest. */
  startBackoff(backoff: Timer, slots: number): void {
    this.backoffs.schedule(backoff, this.slotsCounted + slots);
    this.startAifs();
  }

  /** Lets it happen with no backoff, on an idle medium: an AIFS after now under DCF, and at the next slot boundary under EDCA. */
  accessIdleMedium(backoff: Timer): void {
    if (!this.edca) this.startAifs();
    const slots = Math.max(0, Math.ceil((this.events.now - this.aifsEnd) / this.slot));
    this.backoffs.schedule(backoff, this.slotsCounted + slots);
    this.awaitAccess();
  }

  /** The AIFS starts now, or when the last of the waits is over (rule 6). */
  startAifs(): void {
    if (this.busy) return;
    this.aifsEnd = Math.max(this.events.now, this.sendingUntil, this.navEnd, this.errorWaitEnd) + this.aifs;
    this.awaitAccess();
  }

  /** Sets the timer for the first counter to end. */
  awaitAccess(): void {
    if (this.busy || this.backoffs.size === 0) this.events.cancel(this.accessTimer);
    else this.events.schedule(this.accessTimer, this.nextAccess);
  }

  /** The gaps within an exchange end no busy period. */
  private countPeriod(): void {
    const { now } = this.events;
    if (now < Math.max(this.idleSince, this.sendingUntil + this.propagation) + this.longestGap) return;
    this.busyPeriods++;
    this.periodStart = now;
  }

  private get nextAccess(): number {
    return this.aifsEnd + Math.max(0, this.backoffs.first.time - this.slotsCounted) * this.slot;
  }

  /** Any other counters run on until the medium is sensed busy, so some may end and collide. */
  private grantAccess(): void {
    const backoff = this.backoffs.takeFirst();
    this.awaitAccess();
    backoff.happen();
  }
}
