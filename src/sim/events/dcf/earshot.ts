import type { EventQueue } from "../event-queue.js";
import type { Hearer } from "../medium.js";
import { Stack } from "../stack.js";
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
  private readonly accesses = new Stack<ChannelAccess>();
  /** Those that their stations have left. Making one anew for each attempt would take a third of the time. */
  private readonly spares = new Stack<ChannelAccess>();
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
    this.accesses.push(this.shared);
  }

  /** A copy of the shared state, for a station that is about to differ from the others. */
  split(): ChannelAccess {
    const own = this.spares.size > 0 ? this.spares.pop() : new ChannelAccess(this.events, this.rules);
    own.copyFrom(this.shared);
    this.accesses.push(own);
    return own;
  }

  arrive(): void {
    this.arrived++;
    this.spoilt = true;
  }

  sense(frame: Frame): void {
    const { items: accesses, size } = this.accesses;
    const turnsBusy = this.sensed++ === 0;
    const alone = this.arrived === 1;
    if (turnsBusy) {
      this.busySince = this.events.now;
      for (let i = 0; i < size; i++) accesses[i].mediumBusy();
    }
    if (alone) {
      this.candidate = frame;
      this.spoilt = false;
      for (let i = 0; i < size; i++) accesses[i].detect(frame);
    }
    if (size > 1 && (turnsBusy || alone)) this.merge();
  }

  depart(frame: Frame): void {
    this.arrived--;
    const decoded = frame === this.candidate && !this.spoilt && !frame.corrupted;
    this.garbled = this.eifsAfterCollision ? !decoded : this.garbled || frame.corrupted;
    if (frame === this.candidate) {
      this.candidate = null;
      const { items: accesses, size } = this.accesses;
      for (let i = 0; i < size; i++) accesses[i].frameEnded(frame, decoded);
      if (size > 1) this.merge();
    }
    if (--this.sensed === 0) this.fallIdle();
  }

  private fallIdle(): void {
    const { items: accesses, size } = this.accesses;
    const garbledSince = this.garbled ? this.busySince : null;
    for (let i = 0; i < size; i++) accesses[i].mediumIdle(garbledSince);
    this.garbled = false;
  }

  /** The medium must be busy, so that no counter is between two slots. */
  private merge(): void {
    const { accesses, shared } = this;
    const { items } = accesses;
    for (let place = accesses.size - 1; place > 0; place--) {
      if (!items[place].mergeInto(shared)) continue;
      this.spares.push(items[place]);
      items[place] = accesses.pop();
    }
  }
}
