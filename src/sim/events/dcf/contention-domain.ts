import { SENSING_TIME } from "../../../model/phy/timing.js";
import type { EventQueue, Timer } from "../event-queue.js";
import type { Site } from "../medium.js";
import { Stack } from "../stack.js";
import { type AccessRules, ChannelAccess } from "./channel-access.js";
import type { Frame } from "./frame.js";
import type { FrameErrors } from "./frame-errors.js";
import type { Hearing } from "./links.js";
import { MeanInterference } from "./mean-interference.js";
import type { Node } from "./node.js";
import { Phy, type PhyRules } from "./phy.js";

/**
 * The nodes of one group, which stand in one place. It passes each frame on to their PHYs.
 *
 * Nodes that have heard the same wait for the same instants, so they share one `Phy` and its `ChannelAccess`. A node
 * gets a copy of its own when it sends or is addressed, and returns once the two agree again. The cost of a frame
 * therefore depends on the number of groups, and not on the number of nodes. Sharing changes no result.
 */
export class ContentionDomain implements Site<Frame> {
  readonly air: MeanInterference;
  readonly shared: Phy;
  /** The shared one first. */
  private readonly phys = new Stack<Phy>();
  /** Those that their nodes have left. Making one anew for each attempt would take a third of the time. */
  private readonly spares = new Stack<Phy>();
  /** Whether frames have met since the last one left, so that the interference is at a peak. */
  private rising = false;
  /** When a frame last came or left. Only coded reception keeps it. */
  private steadySince = 0;

  constructor(
    private readonly events: EventQueue,
    private readonly errors: FrameErrors,
    hearing: Hearing,
    private readonly rules: AccessRules & PhyRules & { readonly stations: number },
  ) {
    this.air = new MeanInterference(hearing);
    this.shared = this.newPhy();
    this.phys.push(this.shared);
  }

  // What the medium brings.

  arrive(frame: Frame): void {
    if (this.rules.decoder) this.endStretch();
    this.rising = this.air.frames.size > 0;
    this.air.add(frame);
  }

  sense(frame: Frame): void {
    const { air, phys } = this;
    const detectable = air.isDetectable(frame);
    const { opensExchange } = frame;
    air.senseNext();
    if (detectable && frame.destination.domain === this) this.ownPhy(frame.destination);
    for (let i = 0; i < phys.size; i++) {
      const phy = phys.items[i];
      if (detectable) phy.detect(frame);
      phy.assessChannel(opensExchange);
    }
    if (phys.size > 1) this.rejoin();
  }

  /** The addressee's domain must be the first to be told, since its outcome decides on `errorRate` for all. */
  depart(frame: Frame): void {
    const { air, phys, errors } = this;
    if (this.rising) for (let i = 0; i < phys.size; i++) phys.items[i].meetPeak();
    this.rising = false;
    if (this.rules.decoder) this.endStretch();
    air.remove(frame, this.events.now);
    const { domain, phy: addressee } = frame.destination;
    if (domain === this && addressee.holds(frame)) addressee.spoilt = !errors.spares(frame);
    const detectable = air.isDetectable(frame);
    for (let i = 0; i < phys.size; i++) {
      const phy = phys.items[i];
      if (detectable) phy.frameEnded(frame, errors.destroyed(frame));
      phy.assessChannel();
    }
  }

  private endStretch(): void {
    const { air, phys } = this;
    if (air.frames.size > 0) for (let i = 0; i < phys.size; i++) phys.items[i].endStretch(this.steadySince);
    this.steadySince = this.events.now;
  }

  // Sharing.

  /** The PHY of a node that is about to differ from the others. A node without others takes the shared one for good. */
  ownPhy(node: Node): Phy {
    if (node.phy.node === node) return node.phy;
    if (this.rules.stations > 1) {
      node.phy = this.spares.size > 0 ? this.spares.pop() : this.newPhy();
      this.phys.push(node.phy);
      copy(this.shared, node.phy);
      moveCounter(node.backoff, this.shared.access, node.phy.access);
    }
    node.phy.node = node;
    return node.phy;
  }

  /** The medium must be busy, so that no counter is between two slots. */
  private rejoin(): void {
    const { phys, shared } = this;
    if (!shared.access.busy) return;
    for (let place = phys.size - 1; place > 0; place--) {
      const own = phys.items[place];
      const node = own.node as Node;
      if (node.inExchange || own.locked?.destination === node || !agree(own, shared, this.events.now, this.rules))
        continue;
      moveCounter(node.backoff, own.access, shared.access);
      node.roundOffset += own.access.busyPeriods - shared.access.busyPeriods;
      node.phy = shared;
      this.spares.push(own);
      phys.items[place] = phys.pop();
    }
  }

  private newPhy(): Phy {
    const { events, rules } = this;
    return new Phy(events, this.air, new ChannelAccess(events, rules), rules);
  }
}

function copy(from: Phy, to: Phy): void {
  to.locked = from.locked;
  to.spoilt = from.spoilt;
  to.freeSince = from.freeSince;
  to.onlyListened = from.onlyListened;
  to.garbled = from.garbled;
  to.access.busy = from.access.busy;
  to.access.sendingUntil = from.access.sendingUntil;
  to.access.navEnd = from.access.navEnd;
  to.access.navEndIfConfirmed = from.access.navEndIfConfirmed;
  to.access.errorWaitEnd = from.access.errorWaitEnd;
  to.access.aifsEnd = from.access.aifsEnd;
  to.access.idleSince = from.access.idleSince;
  to.access.busyPeriods = from.access.busyPeriods;
  to.access.periodStart = from.access.periodStart;
}

/** Whether two PHYs would behave alike from now on. */
function agree(a: Phy, b: Phy, now: number, { timing }: AccessRules): boolean {
  // A frame that started before this has been sensed, the echo of a node's own included.
  const longAgo = now - timing.propagation - SENSING_TIME;
  return (
    a.locked === b.locked &&
    (a.locked === null || a.spoilt === b.spoilt) &&
    a.onlyListened === b.onlyListened &&
    a.garbled === b.garbled &&
    a.access.busy === b.access.busy &&
    (a.freeSince === b.freeSince || Math.max(a.freeSince, b.freeSince) < longAgo) &&
    alike(a.access.navEnd, b.access.navEnd, now) &&
    alike(a.access.navEndIfConfirmed, b.access.navEndIfConfirmed, now) &&
    alike(a.access.errorWaitEnd, b.access.errorWaitEnd, now)
  );
}

/** Whether two waits end together, or are both over. */
function alike(a: number, b: number, now: number): boolean {
  return a === b || (a <= now && b <= now);
}

/** A counter that runs keeps the slots that it has left. */
function moveCounter(backoff: Timer, from: ChannelAccess, to: ChannelAccess): void {
  if (!from.backoffs.holds(backoff)) return;
  from.backoffs.cancel(backoff);
  to.backoffs.schedule(backoff, to.slotsCounted + (backoff.time - from.slotsCounted));
  if (to.busy) return;
  from.awaitAccess();
  to.awaitAccess();
}
