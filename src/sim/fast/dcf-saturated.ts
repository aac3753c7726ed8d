import type { DcfScenario } from "../../model/dcf/scenario.js";
import { SENSING_TIME } from "../../model/phy/timing.js";
import { NOBODY, type Receiver, receiverFor } from "../channel/receiver.js";
import type { DcfCounts } from "../network/dcf-measures.js";
import { largestWindow } from "../network/dcf-warm-up.js";
import { Ledger } from "../network/ledger.js";
import type { Network } from "../network/network.js";
import type { Stream, Streams } from "../random/stream.js";
import { exchangeLengths } from "./exchange.js";

const MOST_STATIONS = 1024;
const MOST_SLOTS = 4096;
const WORDS = 512;
const END = -1;
/** The bit for the first slot of a word of `occupied`. */
const FIRST_BIT = 1 << 31;
/** The gap to the next station on an empty wheel. */
const NEVER = MOST_SLOTS << 10;
/** A limit on attempts that no count of failures reaches. */
const NO_LIMIT = -1;

// Constant arrays, for the reason given in random/squeeze.ts. Replications run one after another, and each starts by
// clearing them. The first three are a wheel of slots, as in `BackoffWheel`.
const firstIn = new Int32Array(MOST_SLOTS);
const after = new Int32Array(MOST_STATIONS);
const occupied = new Int32Array(MOST_SLOTS / 32);
const failures = new Int32Array(MOST_STATIONS);
const since = new Float64Array(MOST_STATIONS);
const senders = new Int32Array(MOST_STATIONS);
const starts = new Float64Array(MOST_STATIONS);
/** The senders that wait out a timeout: who, from when on each counts, and its counter. */
const offGrid = new Int32Array(MOST_STATIONS);
const resumes = new Float64Array(MOST_STATIONS);
const counters = new Int32Array(MOST_STATIONS);
/** The next words of the backoff's stream. */
const words = new Int32Array(WORDS);

// These functions are constants too, since V8 checks at each call that a declared one has not been replaced.

const enter = (station: number, slot: number): void => {
  after[station] = firstIn[slot];
  firstIn[slot] = station;
  occupied[slot >> 5] |= FIRST_BIT >>> slot;
};

const vacate = (slot: number): void => {
  firstIn[slot] = END;
  occupied[slot >> 5] &= ~(FIRST_BIT >>> slot);
};

/** The slots from `position` to the next that holds a station. It looks at 32 at a time. */
const gapFrom = (position: number, mask: number): number => {
  for (let gap = 0; ; gap += 32) {
    const slot = (position + gap) & mask;
    const bits = (occupied[slot >> 5] << slot) | ((occupied[((slot + 32) & mask) >> 5] >>> 1) >>> ~slot);
    if (bits !== 0) return gap + Math.clz32(bits);
  }
};

/** Makes the stations in a slot of the wheel the first senders, and returns how many they are. All start at `starts[0]`. */
const takeDue = (position: number): number => {
  let count = 0;
  for (let station = firstIn[position]; station !== END; station = after[station]) {
    senders[count] = station;
    starts[count++] = starts[0];
  }
  vacate(position);
  return count;
};

const atLeastZero = (count: number): number => count & ~(count >> 31);

/** The whole slots that are counted between two times, or −1 if counting has not begun. */
const slotsBetween = (from: number, to: number, slot: number): number => (to < from ? -1 : ((to - from) / slot) | 0);

/**
 * `StandardDcf` for the commonest case: saturated stations at one distance, a window that is a power of two, no
 * frame errors, and frames that are sensed within a slot. It draws the same numbers in the same order, so it gives the
 * same tallies.
 */
export class SaturatedDcf implements Network<DcfCounts> {
  readonly ledger: Ledger;
  readonly traffic = null;
  now = 0;
  private attempts = 0;
  private rounds = 0;
  /** When the stations on the wheel start to count. */
  private resume = Number.NaN;
  private position = 0;
  /** How many stations are off the grid. */
  private waiting = 0;
  private wordsUsed = WORDS;
  private readonly mask: number;
  private readonly window: number;
  private readonly stages: number;
  private readonly maxAttempts: number;
  // Times start as NaN, so that V8 keeps them as doubles. With integers it tests each product for −0, and mispredicts.
  private readonly slot: number = Number.NaN;
  private readonly aifs: number = Number.NaN;
  private readonly propagation: number = Number.NaN;
  private readonly timeout: number = Number.NaN;
  private readonly afterCollision: number = Number.NaN;
  private readonly opening: number = Number.NaN;
  private readonly success: number = Number.NaN;
  private readonly receiver: Receiver;
  private readonly stream: Stream;

  static covers(scenario: DcfScenario): boolean {
    const { arrivalRate, errorRate, distances, stations, timing, maxAttempts, channel } = scenario;
    const fits = stations <= MOST_STATIONS && largestWindow(scenario, maxAttempts) <= MOST_SLOTS;
    const alike = arrivalRate === null && distances === null && channel.capture !== "first";
    const loneFramesSurvive = errorRate === 0 && channel.snr === null;
    const powerOfTwo = (scenario.window & (scenario.window - 1)) === 0;
    return fits && powerOfTwo && alike && loneFramesSurvive && SENSING_TIME + timing.propagation < timing.slot;
  }

  constructor(
    private readonly scenario: DcfScenario,
    streams: Streams,
  ) {
    const { stations, timing, channel, window, stages, maxAttempts } = scenario;
    [this.window, this.stages, this.maxAttempts] = [window | 0, stages | 0, (maxAttempts ?? NO_LIMIT) | 0];
    ({ slot: this.slot, aifs: this.aifs, propagation: this.propagation, timeout: this.timeout } = timing);
    this.afterCollision = scenario.eifsAfterCollision ? timing.eifs : timing.aifs;
    this.opening = scenario.rtsCts ? timing.rts : timing.data;
    this.success = exchangeLengths(scenario).success;
    this.ledger = new Ledger(stations, timing.data, null);
    this.receiver = receiverFor(streams, channel);
    this.stream = streams();
    this.resume = timing.aifs;
    this.mask = (Math.max(32, 2 ** Math.ceil(Math.log2(largestWindow(scenario, maxAttempts)))) - 1) | 0;
    firstIn.fill(END, 0, this.mask + 1);
    for (const array of [occupied, failures, since]) array.fill(0);
    for (let station = 0; station < stations; station++) enter(station, this.drawBackoff(0));
  }

  counts(): DcfCounts {
    return { attempts: this.attempts, rounds: this.rounds };
  }

  headArrivals(): number[] {
    const arrivals: number[] = [];
    for (let station = 0; station < this.scenario.stations; station++) arrivals.push(since[station]);
    return arrivals;
  }

  runTo(target: number): void {
    while (this.attempts < target) {
      const count = this.waiting === 0 ? this.contendOnGrid(target) : this.contendOffGrid();
      if (count === 0) continue;
      this.attempts += count;
      this.rounds++;
      const survivor = count === 1 ? 0 : this.receiver.survivor(count, 0, null);
      if (survivor === NOBODY) this.collide(count);
      else this.succeed(count, survivor);
    }
  }

  /**
   * While all stations count the same slots, delivers the frames of lone senders. It then lists the senders that
   * collide, and returns how many they are, or 0 if the attempts reach `target` or the words run out first.
   */
  private contendOnGrid(target: number): number {
    const { mask, slot, aifs, success, ledger } = this;
    const largestCounter = this.window - 1;
    if (this.wordsUsed === WORDS) this.refill();
    const { wordsUsed } = this;
    const most = Math.min(WORDS - wordsUsed, target - this.attempts) | 0;
    // A number, which V8 tests more quickly than a boolean.
    const measuring = ledger.measuring ? 1 : 0;
    let { position, resume } = this;
    let lone = 0;
    for (; lone < most; lone++) {
      const gap = gapFrom(position, mask);
      const start = resume + gap * slot;
      position = (position + gap) & mask;
      const station = firstIn[position];
      if (after[station] !== END) {
        starts[0] = start;
        break;
      }
      vacate(position);
      resume = start + success;
      if (measuring) ledger.record(station, resume - aifs - since[station]);
      since[station] = resume - aifs;
      failures[station] = 0;
      enter(station, (position + (words[wordsUsed + lone] & largestCounter)) & mask);
    }
    // If senders collide next, `succeed` or `collide` overwrites `now` and `resume`.
    this.now = resume - aifs;
    this.resume = resume;
    this.position = position;
    this.attempts += lone;
    this.rounds += lone;
    this.wordsUsed += lone;
    ledger.delivered += lone;
    return lone < most ? takeDue(position) : 0;
  }

  /** Lists the senders after a collision. Its stations count from the ends of their timeouts, and rejoin the wheel if they lose. */
  private contendOffGrid(): number {
    const { waiting, resume, mask, slot, propagation } = this;
    const gap = waiting < this.scenario.stations ? gapFrom(this.position, mask) : NEVER;
    const gridStart = resume + gap * slot;
    let earliest = gridStart;
    for (let i = 0; i < waiting; i++) {
      const start = resumes[i] + counters[i] * slot;
      if (start < earliest) earliest = start;
    }
    const heard = SENSING_TIME + propagation + earliest;
    const idle = (earliest === gridStart ? gap : slotsBetween(resume, heard, slot)) | 0;
    const position = (this.position + atLeastZero(idle)) & mask;
    starts[0] = gridStart;
    let count = gap <= idle ? takeDue(position) : 0;
    for (let i = 0; i < waiting; i++) {
      const counted = slotsBetween(resumes[i], heard, slot);
      if (counters[i] > counted) {
        enter(offGrid[i], (position + counters[i] - atLeastZero(counted)) & mask);
        continue;
      }
      senders[count] = offGrid[i];
      starts[count++] = resumes[i] + counters[i] * slot;
    }
    this.position = position;
    this.waiting = 0;
    return count;
  }

  private succeed(count: number, survivor: number): void {
    const winner = senders[survivor];
    this.resume = starts[survivor] + this.success;
    this.now = this.resume - this.aifs;
    this.ledger.deliver(winner, this.now - since[winner]);
    since[winner] = this.now;
    // The loop counts a failure for every sender, since a test for the winner would be mispredicted.
    failures[winner] = -1;
    for (let i = 0; i < count; i++) enter(senders[i], (this.position + this.backOff(senders[i])) & this.mask);
  }

  private collide(count: number): void {
    const { opening, aifs, timeout, propagation } = this;
    let latest = starts[0];
    for (let i = 1; i < count; i++) if (starts[i] > latest) latest = starts[i];
    this.now = latest + opening + propagation;
    this.resume = this.now + this.afterCollision;
    for (let i = 0; i < count; i++) {
      offGrid[i] = senders[i];
      counters[i] = this.backOff(senders[i]);
      resumes[i] = starts[i] + opening + timeout + 2 * propagation + aifs;
    }
    this.waiting = count;
  }

  /** Counts a failure, drops the frame if that was its last attempt, and draws the station's next counter. */
  private backOff(station: number): number {
    if (++failures[station] === this.maxAttempts) {
      this.ledger.dropped++;
      failures[station] = 0;
      since[station] = this.now;
    }
    return this.drawBackoff(failures[station]);
  }

  /** What `Stream.below` would give for the window after so many failures. */
  private drawBackoff(failed: number): number {
    const stage = failed - atLeastZero(failed - this.stages);
    return this.nextWord() & ((this.window << stage) - 1);
  }

  private nextWord(): number {
    if (this.wordsUsed === WORDS) this.refill();
    return words[this.wordsUsed++];
  }

  private refill(): void {
    this.stream.fill(words);
    this.wordsUsed = 0;
  }
}
