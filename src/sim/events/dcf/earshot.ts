import type { Hearer } from "../medium.js";
import type { EventQueue } from "../queue.js";
import { type AccessRules, ChannelAccess } from "./channel-access.js";
import type { Frame } from "./frame.js";

/**
 * The medium as one group of stations hears it. A station gets all that it hears at one power, so it can only decode a
 * frame that is alone on the air.
 *
 * Stations that have heard the same frames wait for the same instant, so they share one `ChannelAccess`. A station
 * takes a copy of its own when it sends, and returns once the two agree again. The cost of a frame therefore depends on
 * the number of groups, and not on the number of stations.
 */
export class Earshot implements Hearer<Frame> {
  readonly shared: ChannelAccess;
  /** The shared one first. */
  private readonly accesses: ChannelAccess[];
  /** Those that their stations have left. Making one anew for each attempt would take a third of the time. */
  private readonly spares: ChannelAccess[] = [];
  private arrived = 0;
  private sensed = 0;
  private busySince = 0;
  /** The frame that was alone on the air when it was sensed, and whether another has met it since. */
  private candidate: Frame | null = null;
  private spoilt = false;
  /** Whether this busy spell calls for an EIFS even from those who never locked on to a frame. */
  private garbled = false;

  constructor(
    private readonly events: EventQueue,
    private readonly rules: AccessRules,
    private readonly eifsAfterCollision: boolean,
  ) {
    this.shared = new ChannelAccess(events, rules);
    this.accesses = [this.shared];
  }

  /** A copy of the shared state, for a station that is about to differ from the others. */
  split(): ChannelAccess {
    const own = this.spares.pop() ?? new ChannelAccess(this.events, this.rules);
    own.copyFrom(this.shared);
    this.accesses.push(own);
    return own;
  }

  arrive(): void {
    this.arrived++;
    this.spoilt = true;
  }

  sense(frame: Frame): void {
    const { accesses } = this;
    const turnsBusy = this.sensed++ === 0;
    const alone = this.arrived === 1;
    if (turnsBusy) {
      this.busySince = this.events.now;
      for (let i = 0; i < accesses.length; i++) accesses[i].mediumBusy();
    }
    if (alone) {
      this.candidate = frame;
      this.spoilt = false;
      for (let i = 0; i < accesses.length; i++) accesses[i].detect(frame);
    }
    if (turnsBusy || alone) this.merge();
  }

  depart(frame: Frame): void {
    const { accesses } = this;
    this.arrived--;
    const decoded = frame === this.candidate && !this.spoilt && !frame.corrupted;
    this.garbled = this.eifsAfterCollision ? !decoded : this.garbled || frame.corrupted;
    if (frame === this.candidate) {
      this.candidate = null;
      for (let i = 0; i < accesses.length; i++) accesses[i].frameEnded(frame, decoded);
      this.merge();
    }
    if (--this.sensed > 0) return;
    for (let i = 0; i < accesses.length; i++) accesses[i].mediumIdle(this.garbled ? this.busySince : null);
    this.garbled = false;
  }

  /** The medium must be busy, so that no counter is between two slots. */
  private merge(): void {
    const { accesses, shared } = this;
    for (let place = accesses.length - 1; place > 0; place--) {
      if (!accesses[place].mergeInto(shared)) continue;
      this.spares.push(accesses[place]);
      accesses[place] = accesses[accesses.length - 1];
      accesses.pop();
    }
  }
}
