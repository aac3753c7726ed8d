import type { DcfScenario } from "../../model/dcf/scenario.js";
import { SENSING_TIME } from "../../model/phy/timing.js";
import { NOBODY } from "../channel/receiver.js";
import type { Trace } from "../network/trace.js";
import { NO_STATION, type Traffic } from "../network/traffic.js";
import type { Streams } from "../random/stream.js";
import { Dcf } from "./dcf.js";

const ON_GRID = -1;

/**
 * The 802.11 MAC in continuous time, for like stations that all hear each other. Counters drop at the end of each whole
 * idle slot and freeze while the medium is busy. Most stations start to count at the same instant, `resume`, so their
 * slots lie on one grid and their counters can share the wheel. A sender that waits out its timeout, and a frame that
 * found the medium idle, start at another instant. They are off the grid until the next busy period realigns everyone.
 */
export class StandardDcf extends Dcf {
  private resume: number;
  /** Idle slots that the grid has counted before `resume`. */
  private slotsCounted = 0;
  /** The value of `slotsCounted` at which the backoff of a station without a frame ends. */
  private readonly backoffEnds: Float64Array;
  private readonly offGrid: Int32Array;
  private offGridCount = 0;
  /** When a station off the grid starts to count, and its counter. */
  private readonly resumeOf: Float64Array;
  private readonly counterOf: Int32Array;
  private readonly starts: Float64Array;
  private readonly slot: number;
  private readonly sensing: number;
  /** The length of the frame that can collide. */
  private readonly opening: number;
  /** Whether the senders on the grid all start in the same slot. */
  private readonly onGridAlone: boolean;

  constructor(scenario: DcfScenario, streams: Streams, trace?: Trace) {
    super(scenario, streams, trace);
    const { stations, timing, rtsCts } = scenario;
    this.resume = timing.aifs;
    this.backoffEnds = new Float64Array(stations);
    this.offGrid = new Int32Array(stations);
    this.resumeOf = new Float64Array(stations);
    this.counterOf = new Int32Array(stations).fill(ON_GRID);
    this.starts = new Float64Array(stations);
    this.slot = timing.slot;
    this.sensing = SENSING_TIME + timing.propagation;
    this.opening = rtsCts ? timing.rts : timing.data;
    this.onGridAlone = this.traffic === null && this.sensing < this.slot;
  }

  runTo(target: number): void {
    const { traffic } = this;
    while (this.attempts < target) {
      const count = this.onGridAlone && this.offGridCount === 0 ? this.gatherNextSlot() : this.gatherSenders();
      const survivor = count > 1 ? this.survivorOf(count, this.locksOnFirst ? this.firstSender(count) : 0) : 0;
      const corrupted = this.corrupts(survivor);
      this.occupyMedium(count, survivor, corrupted);
      if (this.trace) this.record(count, survivor, corrupted);
      if (traffic !== null) this.admitWhileBusy(traffic);
      this.settle(count, survivor, corrupted);
      for (let i = 0; i < count; i++) this.backOff(i, survivor === NOBODY || (corrupted && i === survivor), corrupted);
    }
  }

  private earliestStart(): number {
    let earliest = this.wheel.size > 0 ? this.resume + this.wheel.least() * this.slot : Infinity;
    for (let i = 0; i < this.offGridCount; i++) {
      const station = this.offGrid[i];
      const start = this.resumeOf[station] + this.counterOf[station] * this.slot;
      if (start < earliest && this.hasFrame(station)) earliest = start;
    }
    return earliest;
  }

  /** The whole idle slots between `resume` and `heard`. Negative when the medium turns busy before `resume`. */
  private idleSlots(resume: number, heard: number): number {
    return Math.floor((heard - resume) / this.slot);
  }

  /** The common case of `gatherSenders`, made quick. */
  private gatherNextSlot(): number {
    const { wheel, starts } = this;
    const idle = wheel.least();
    wheel.countDown(idle);
    const count = wheel.takeDue(this.senders, 0);
    for (let i = 0; i < count; i++) starts[i] = this.resume + idle * this.slot;
    return count;
  }

  /** Lists the stations that start before the medium is heard busy, and freezes the others' counters on the grid. */
  private gatherSenders(): number {
    const { wheel, senders, starts, slot, traffic } = this;
    const earliest = this.earliestStart();
    const heard = this.sensing + (traffic === null ? earliest : this.admitWhileIdle(traffic, earliest));
    const idle = this.idleSlots(this.resume, heard);
    let count = 0;
    let counted = 0;
    // More than one slot holds senders only when a frame takes longer than a slot to be heard.
    while (wheel.size > 0) {
      const gap = wheel.least();
      if (counted + gap > idle) break;
      counted += gap;
      wheel.countDown(gap);
      for (const end = wheel.takeDue(senders, count); count < end; count++)
        starts[count] = this.resume + counted * slot;
      if (counted === idle) break;
    }
    if (idle > counted) wheel.countDown(idle - counted);
    if (idle > 0) this.slotsCounted += idle;
    return this.offGridCount > 0 ? this.gatherOffGrid(heard, count) : count;
  }

  private gatherOffGrid(heard: number, from: number): number {
    let count = from;
    for (let i = 0; i < this.offGridCount; i++) {
      const station = this.offGrid[i];
      const counter = this.counterOf[station];
      const idle = this.idleSlots(this.resumeOf[station], heard);
      this.counterOf[station] = ON_GRID;
      if (counter <= idle && this.hasFrame(station)) {
        this.senders[count] = station;
        this.starts[count++] = this.resumeOf[station] + counter * this.slot;
      } else {
        this.joinGrid(station, idle > 0 ? counter - idle : counter);
      }
    }
    this.offGridCount = 0;
    return count;
  }

  private firstSender(count: number): number {
    const { starts } = this;
    let [first, tied] = [0, 1];
    for (let i = 1; i < count; i++) {
      if (starts[i] < starts[first]) [first, tied] = [i, 1];
      else if (starts[i] === starts[first] && this.stream.below(++tied) === 0) first = i;
    }
    return first;
  }

  /** Moves `now` to where the medium falls idle, and `resume` to where the bystanders count again. */
  private occupyMedium(count: number, survivor: number, corrupted: boolean): void {
    const { timing, eifsAfterCollision } = this.scenario;
    if (survivor !== NOBODY && !corrupted) {
      this.resume = this.starts[survivor] + this.lengths.success;
      this.now = this.resume - timing.aifs;
      return;
    }
    let end = corrupted ? this.endOf(survivor, true) : 0;
    for (let i = 0; i < count; i++) end = Math.max(end, this.endOf(i, false));
    this.now = end + timing.propagation;
    this.resume = this.now + (corrupted || eifsAfterCollision ? timing.eifs : timing.aifs);
  }

  /** The end of a sender's opening frame or, if it got that far, of its data frame. */
  private endOf(sender: number, sentData: boolean): number {
    const { error, collision } = this.lengths;
    return this.starts[sender] + this.opening + (sentData ? error - collision : 0);
  }

  /** Every attempt is followed by a backoff, even with an empty queue. A sender that hears no answer waits first. */
  private backOff(sender: number, timesOut: boolean, sentData: boolean): void {
    const station = this.senders[sender];
    const counter = this.drawBackoff(station, this.now);
    if (!timesOut) {
      this.joinGrid(station, counter);
      return;
    }
    const { timeout, propagation, aifs } = this.scenario.timing;
    this.leaveGrid(station, this.endOf(sender, sentData) + timeout + 2 * propagation + aifs, counter);
  }

  private joinGrid(station: number, counter: number): void {
    if (this.hasFrame(station)) this.wheel.add(station, counter);
    else this.backoffEnds[station] = this.slotsCounted + counter;
  }

  private leaveGrid(station: number, resume: number, counter: number): void {
    if (this.counterOf[station] === ON_GRID) this.offGrid[this.offGridCount++] = station;
    this.resumeOf[station] = resume;
    this.counterOf[station] = counter;
  }

  /** Takes in the frames that arrive before the medium is heard busy, and returns the earliest start. */
  private admitWhileIdle(traffic: Traffic, earliestSoFar: number): number {
    let earliest = earliestSoFar;
    while (traffic.nextArrival < earliest + this.sensing) {
      const station = traffic.admit();
      if (station !== NO_STATION) earliest = Math.min(earliest, this.contend(station, traffic.lastArrival));
    }
    return earliest;
  }

  /** A frame waits for a backoff that is still running. Without one it goes a DIFS after its arrival. */
  private contend(station: number, arrival: number): number {
    const onGrid = this.counterOf[station] === ON_GRID;
    const resume = onGrid ? this.resume : this.resumeOf[station];
    const counter = onGrid ? this.backoffEnds[station] - this.slotsCounted : this.counterOf[station];
    const backoffEnd = resume + counter * this.slot;
    if (counter > 0 && backoffEnd > arrival) {
      if (onGrid) this.wheel.add(station, counter);
      return backoffEnd;
    }
    const start = Math.max(resume, arrival + this.scenario.timing.aifs);
    this.leaveGrid(station, start, 0);
    return start;
  }

  private admitWhileBusy(traffic: Traffic): void {
    while (traffic.nextArrival < this.now) {
      const station = traffic.admit();
      if (station === NO_STATION) continue;
      const running = this.backoffEnds[station] - this.slotsCounted;
      this.wheel.add(station, running > 0 ? running : this.drawBackoff(station, traffic.lastArrival));
    }
  }

  private record(count: number, survivor: number, corrupted: boolean): void {
    for (let index = 0; index < count; index++) {
      const end = index === survivor && !corrupted ? this.now : this.endOf(index, index === survivor);
      const transmission = { station: this.senders[index], start: this.starts[index], end };
      this.trace?.transmit(transmission, { index, count, survivor, corrupted });
    }
  }
}
