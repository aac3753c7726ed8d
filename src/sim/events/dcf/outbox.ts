import type { Outcome } from "../../../model/backoff/language.js";
import { BLOCK_ACK_WINDOW } from "../../../model/phy/mcs.js";
import { Stack } from "../stack.js";
import type { Flow } from "./flow.js";

/** The birth of a saturated station's frame that no attempt has taken yet. */
const UNBORN = Infinity;

/** A frame that has been given its addressee and its sequence number. */
export interface HeldFrame {
  born: number;
  to: number;
  sequence: number;
  /** Whether the addressee has it. A block ACK says so even if it came in an earlier attempt, whose answer was lost. */
  received: boolean;
}

/**
 * The front of one station's queue. It hands each attempt the oldest frames for one addressee, and keeps them until
 * they are acknowledged or dropped. Addressees are known by their place in their group.
 */
export class Outbox {
  /** The frames of the attempt, and their addressee. */
  readonly batch = new Stack<HeldFrame>();
  to = 0;
  /** Oldest first. Those that have left lie beyond its size, and are used again, which saves a quarter of the time of an aggregate. */
  private readonly held = new Stack<HeldFrame>();
  /** The next number for each addressee. Only aggregates need them, so that n stations do not hold n² otherwise. */
  private readonly sequences: Float64Array | null;
  /** Who is next: for each arrival, or at a saturated station for each attempt that follows a success or a drop. */
  private turn: number;
  /** When the last attempt ended. */
  private lastEnd = 0;

  /** `ownPlace` is that of the station itself among the `addressees`, or −1. */
  constructor(
    private readonly flow: Flow,
    private readonly station: number,
    private readonly addressees: number,
    private readonly ownPlace: number,
  ) {
    this.sequences = flow.mostFrames > 1 ? new Float64Array(addressees) : null;
    this.turn = station - 1;
    this.nextTurn();
  }

  /** When its oldest frame arrived. It must have one. */
  get headArrival(): number {
    const { flow, held } = this;
    if (flow.queues) return held.size > 0 ? held.items[0].born : flow.queues.traffic.arrivalAt(this.station, 0);
    return held.items.slice(0, held.size).reduce((first, { born }) => Math.min(first, born), this.lastEnd);
  }

  /** Finds the frames that could go now, all within the window of the oldest, and returns their number. */
  gather(): number {
    const { batch, held } = this;
    const { queues, mostFrames } = this.flow;
    const to = queues && held.size > 0 ? held.items[0].to : this.turn;
    let count = 0;
    let windowEnd = Infinity;
    for (let place = 0; count < mostFrames && (place < held.size || this.holdAnother()); place++) {
      const frame = held.items[place];
      if (frame.to !== to) continue;
      if (frame.sequence >= windowEnd) break;
      if (count === 0) windowEnd = frame.sequence + BLOCK_ACK_WINDOW;
      // A store costs more than a comparison, and most places hold what they held in the last attempt.
      if (batch.items[count] !== frame) batch.items[count] = frame;
      count++;
    }
    this.to = to;
    return count;
  }

  /** The attempt takes the oldest `count` of them. */
  take(count: number): void {
    const { batch, lastEnd } = this;
    batch.size = count;
    let place = count;
    while (place > 0 && batch.items[place - 1].born === UNBORN) batch.items[--place].born = lastEnd;
    this.flow.traceBirths(this.station, count - place, lastEnd);
  }

  /** The addressee has these frames of the attempt, or all. */
  markReceived(arrived: Uint8Array | null): void {
    const { items, size } = this.batch;
    for (let place = 0; place < size; place++) items[place].received ||= arrived === null || arrived[place] === 1;
  }

  /** Those that an answer to the attempt acknowledges. An ACK speaks of its one frame, and a block ACK of the whole window. */
  acknowledges(frame: HeldFrame): boolean {
    return this.batch.size === 1 ? frame === this.batch.items[0] : frame.received && frame.to === this.to;
  }

  get acknowledged(): HeldFrame[] {
    return this.held.items.slice(0, this.held.size).filter((frame) => this.acknowledges(frame));
  }

  /** The attempt ended at `end`: with its answer, or with its last transmission. Returns how many frames left. */
  settle(outcome: Outcome, end: number): number {
    this.lastEnd = end;
    if (outcome === "failure") return 0;
    const { flow, held, batch } = this;
    const before = held.size;
    held.size = 0;
    for (let place = 0, dropped = 0; place < before; place++) {
      const frame = held.items[place];
      if (outcome === "success" && this.acknowledges(frame)) flow.deliver(this.station, frame.born);
      else if (outcome === "drop" && dropped < batch.size && frame === batch.items[dropped]) dropped++;
      else {
        held.items[place] = held.items[held.size];
        held.push(frame);
      }
    }
    if (!flow.queues) this.nextTurn();
    return before - held.size;
  }

  /** False if the queue has no more. */
  private holdAnother(): boolean {
    const { held, station, sequences, turn } = this;
    const traffic = this.flow.queues?.traffic;
    if (traffic?.lengths[station] === held.size) return false;
    if (held.size === held.items.length) held.items.push({ born: UNBORN, to: 0, sequence: 0, received: false });
    const frame = held.items[held.size];
    frame.born = traffic ? traffic.arrivalAt(station, held.size) : UNBORN;
    frame.to = turn;
    frame.sequence = sequences ? sequences[turn]++ : 0;
    frame.received = false;
    held.size++;
    if (traffic) this.nextTurn();
    return true;
  }

  /** Each in turn, but never itself (rule 15). */
  private nextTurn(): void {
    do this.turn = (this.turn + 1) % this.addressees;
    while (this.turn === this.ownPlace);
  }
}
