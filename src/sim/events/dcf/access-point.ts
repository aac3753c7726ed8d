import type { DcfScenario } from "../../../model/dcf/scenario.js";
import type { Stream } from "../../random/stream.js";
import { Air } from "../air.js";
import { Timer } from "../event-queue.js";
import { UNDRAWN } from "../fades.js";
import type { Hearer, Medium } from "../medium.js";
import { Frame } from "./frame.js";

/**
 * The receiver of all data. It hears every station, each through its own fade, and every station hears it.
 * It locks on to one frame at a time, and stays with that frame even if it is spoilt and a stronger one comes.
 */
export class AccessPoint implements Hearer<Frame> {
  private readonly air: Air<Frame>;
  private locked: Frame | null = null;
  private spoilt = false;
  /** Whether a frame has arrived since the last one left, so that the interference is at a peak. */
  private rising = false;
  /** Since when it has been neither sending nor locked. */
  private freeSince = 0;
  private lastOverlap = -Infinity;
  private request: Frame | null = null;
  private readonly sifsTimer = new Timer(() => this.answer(this.request as Frame));

  constructor(
    private readonly scenario: DcfScenario,
    private readonly medium: Medium<Frame>,
    private readonly stations: readonly Hearer<Frame>[],
    private readonly stream: Stream,
  ) {
    this.air = new Air(scenario.channel, stream);
  }

  arrive(frame: Frame): void {
    this.air.add(frame);
    this.rising = true;
  }

  sense(frame: Frame): void {
    const { air } = this;
    if (this.locked !== null || this.freeSince > frame.arrival) return;
    if (air.favourite !== frame || !air.passes(frame)) return;
    this.locked = frame;
    this.spoilt = false;
  }

  depart(frame: Frame): void {
    const { air, locked } = this;
    const { now } = this.medium.events;
    if (locked !== null && this.rising) this.spoilt ||= !air.passes(locked);
    if (air.signals.size > 1) this.lastOverlap = now;
    frame.overlapped = this.lastOverlap > frame.arrival || (frame !== locked && this.freeSince > frame.arrival);
    air.remove(frame);
    this.rising = false;
    if (frame !== locked) return;
    this.locked = null;
    this.freeSince = now;
    if (!this.spoilt) this.decode(frame);
  }

  private decode(frame: Frame): void {
    const { errorRate } = this.scenario;
    frame.corrupted = frame.type === "data" && errorRate > 0 && this.stream.uniform() < errorRate;
    if (frame.corrupted) return;
    frame.received = true;
    // A frame can only fit into a SIFS if the timing is not the standard's. The first answer then stands.
    if (this.sifsTimer.pending) return;
    this.request = frame;
    this.medium.events.schedule(this.sifsTimer, this.medium.events.now + frame.timing.sifs);
  }

  /** The answer goes out whatever is on the air, and ends any lock that began meanwhile. */
  private answer({ type, station, timing }: Frame): void {
    const answer = new Frame(type === "rts" ? "cts" : "ack", station, timing, UNDRAWN);
    this.locked = null;
    this.freeSince = this.medium.events.now + answer.duration;
    this.medium.send(answer, this.stations);
  }
}
