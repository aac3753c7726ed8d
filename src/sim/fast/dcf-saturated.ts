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
const END = -1;

// Constant arrays, for the reason given in random/squeeze.ts. Replications run one after another, and each starts by
// clearing them. The first three are a `BackoffWheel`.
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

function enter(station: number, slot: number): void {
  after[station] = firstIn[slot];
  firstIn[slot] = station;
  occupied[slot >> 5] |= 1 << slot;
}

/** The slots from `position` to the next that holds a station. */
function gapFrom(position: number, mask: number): number {
  let word = position >> 5;
  let bits = occupied[word] & (-1 << position);
  while (bits === 0) {
    word = (word + 1) & (mask >> 5);
    bits = occupied[word];
  }
  return ((word << 5) + 31 - Math.clz32(bits & (~bits + 1)) - position) & mask;
}

/**
 * `StandardDcf` for the commonest case, in one loop: saturated stations at one distance, no frame errors, and frames
 * that are sensed within a slot. It draws the same numbers in the same order, so it gives the same tallies.
 */
export class SaturatedDcf implements Network<DcfCounts> {
  readonly ledger: Ledger;
  readonly traffic = null;
  now = 0;
  private attempts = 0;
  private rounds = 0;
  private resume: number;
  private position = 0;
  private waiting = 0;
  private readonly mask: number;
  private readonly receiver: Receiver;
  private readonly stream: Stream;

  static covers(scenario: DcfScenario): boolean {
    const { arrivalRate, errorRate, distances, stations, timing, maxAttempts, channel } = scenario;
    const fits = stations <= MOST_STATIONS && largestWindow(scenario, maxAttempts) <= MOST_SLOTS;
    const plain = arrivalRate === null && errorRate === 0 && distances === null && channel.capture !== "first";
    return fits && plain && SENSING_TIME + timing.propagation < timing.slot;
  }

  constructor(
    private readonly scenario: DcfScenario,
    streams: Streams,
  ) {
    const { stations, timing, channel, window, maxAttempts } = scenario;
    this.ledger = new Ledger(stations, timing.data, null);
    this.receiver = receiverFor(streams, channel);
    this.stream = streams();
    this.resume = timing.difs;
    this.mask = (Math.max(32, 2 ** Math.ceil(Math.log2(largestWindow(scenario, maxAttempts)))) - 1) | 0;
    firstIn.fill(END, 0, this.mask + 1);
    for (const array of [occupied, failures, since]) array.fill(0);
    for (let station = 0; station < stations; station++) enter(station, this.stream.below(window));
  }

  counts(): DcfCounts {
    return { attempts: this.attempts, rounds: this.rounds };
  }

  headArrivals(): number[] {
    return Array.from({ length: this.scenario.stations }, (_, station) => since[station]);
  }

  runTo(target: number): void {
    const { scenario, ledger, stream, receiver, mask } = this;
    const { slot, difs, eifs, timeout, propagation, rts, data } = scenario.timing;
    const [stations, window, stages, maxAttempts] = [
      scenario.stations | 0,
      scenario.window | 0,
      scenario.stages | 0,
      (scenario.maxAttempts ?? 0) | 0,
    ];
    const [opening, sensing, success] = [
      scenario.rtsCts ? rts : data,
      SENSING_TIME + propagation,
      exchangeLengths(scenario).success,
    ];
    const afterCollision = scenario.eifsAfterCollision ? eifs : difs;
    let { attempts, rounds, now, resume, position, waiting } = this;

    for (; attempts < target; rounds++) {
      const gap = waiting < stations ? gapFrom(position, mask) : MOST_SLOTS << 10;
      const gridStart = resume + gap * slot;
      let earliest = gridStart;
      for (let i = 0; i < waiting; i++) earliest = Math.min(earliest, resumes[i] + counters[i] * slot);
      const heard = sensing + earliest;
      const idle = earliest === gridStart ? gap : Math.max(-1, Math.floor((heard - resume) / slot)) | 0;
      let count = 0;
      position = (position + Math.max(0, idle)) & mask;
      if (gap <= idle) {
        for (let station = firstIn[position]; station !== END; station = after[station]) {
          senders[count] = station;
          starts[count++] = gridStart;
        }
        firstIn[position] = END;
        occupied[position >> 5] &= ~(1 << position);
      }
      for (let i = 0; i < waiting; i++) {
        const counted = heard < resumes[i] ? -1 : Math.floor((heard - resumes[i]) / slot) | 0;
        if (counters[i] > counted) {
          enter(offGrid[i], (position + counters[i] - Math.max(0, counted)) & mask);
          continue;
        }
        senders[count] = offGrid[i];
        starts[count++] = resumes[i] + counters[i] * slot;
      }
      waiting = 0;
      attempts += count;

      const survivor = count > 1 ? receiver.survivor(count, 0, null) : 0;
      if (survivor === NOBODY) {
        let end = 0;
        for (let i = 0; i < count; i++) end = Math.max(end, starts[i] + opening);
        now = end + propagation;
        resume = now + afterCollision;
      } else {
        resume = starts[survivor] + success;
        now = resume - difs;
      }
      for (let i = 0; i < count; i++) {
        const station = senders[i];
        if (i === survivor) ledger.deliver(station, now - since[station]);
        if (i === survivor || ++failures[station] === maxAttempts) {
          if (i !== survivor) ledger.dropped++;
          failures[station] = 0;
          since[station] = now;
        }
        const counter = stream.below(window << Math.min(failures[station], stages));
        if (survivor !== NOBODY) {
          enter(station, (position + counter) & mask);
          continue;
        }
        offGrid[waiting] = station;
        counters[waiting] = counter;
        resumes[waiting++] = starts[i] + opening + timeout + 2 * propagation + difs;
      }
    }
    Object.assign(this, { attempts, rounds, now, resume, position, waiting });
  }
}
