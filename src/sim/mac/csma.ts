import type { CsmaScenario } from "../../model/scenario.js";
import type { Streams } from "../random/stream.js";
import { Draws, exponential } from "../random/variates.js";
import { NOBODY, receiverFor } from "../receiver.js";
import type { Trace } from "./trace.js";

export type CsmaTally = { periods: number; time: number; overlaps: number; captures: number };

/**
 * Unslotted nonpersistent CSMA with Poisson attempts, in packet times. An attempt within the delay a of the first
 * one hears nothing and transmits too. Attempts that hear the channel busy change nothing, and the process has no
 * memory, so its clock stands still until the channel is heard idle again.
 */
export function simulateCsma(scenario: CsmaScenario, streams: Streams, periods: number, trace?: Trace): CsmaTally {
  const { channel, load, propagation } = scenario;
  const gaps = new Draws(exponential(streams));
  const receiver = receiverFor(streams, channel, trace?.notePower);
  const record = trace && new CsmaRecorder(scenario, streams, trace);
  const meanGap = 1 / load;
  let [time, overlaps, captures, period] = [0, 0, 0, 0];
  let idle = meanGap * gaps.next();
  for (; period < periods; period++) {
    time += idle;
    let count = 1;
    let lastStart = 0;
    let nextAttempt = meanGap * gaps.next();
    while (nextAttempt < propagation) {
      record?.joins(nextAttempt);
      count++;
      lastStart = nextAttempt;
      nextAttempt += meanGap * gaps.next();
    }
    let survivor = 0;
    if (count > 1) {
      survivor = receiver.survivor(count, 0, null);
      overlaps++;
      captures += +(survivor !== NOBODY);
    }
    if (record?.fillsWith(time, survivor)) break;
    time += lastStart + 1 + propagation;
    idle = nextAttempt - propagation;
  }
  return { periods: period, time, overlaps, captures };
}

/** Writes busy periods to a trace, together with the deferred attempts that the simulation has no need to draw. */
class CsmaRecorder {
  private offsets = [0];
  private nextStation = 0;
  private readonly gaps: Draws;

  constructor(
    private readonly scenario: CsmaScenario,
    streams: Streams,
    private readonly trace: Trace,
  ) {
    this.gaps = new Draws(exponential(streams));
  }

  joins(offset: number): void {
    this.offsets.push(offset);
  }

  /** Records the period that began at `time`, and tells whether the trace is now full. */
  fillsWith(time: number, survivor: number): boolean {
    const { offsets, trace, gaps } = this;
    const { load, propagation } = this.scenario;
    for (const [index, offset] of offsets.entries()) {
      const packet = { station: this.nextStation++, start: time + offset, end: time + offset + 1 };
      trace.transmit(packet, { index, count: offsets.length, survivor });
    }
    const heard = offsets[offsets.length - 1] + 1;
    for (let since = gaps.next() / load; since < heard; since += gaps.next() / load) {
      trace.add(time + propagation + since, this.nextStation++, "defer");
    }
    this.offsets = [0];
    return trace.full;
  }
}
