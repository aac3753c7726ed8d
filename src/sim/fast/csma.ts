import type { InfiniteCsmaScenario } from "../../model/kinds/csma.js";
import { receiverFor } from "../channel/receiver.js";
import type { Trace } from "../network/trace.js";
import type { Streams } from "../random/stream.js";
import { Draws, exponential } from "../random/variates.js";

export type CsmaTally = { periods: number; time: number; overlaps: number; captures: number };

/** The periods that advance side by side. */
const WIDTH = 4096;

/**
 * Busy periods of unslotted nonpersistent CSMA with Poisson attempts, in packet times. An attempt within the delay a
 * of the first one hears nothing and transmits too. Attempts that hear the channel busy change nothing, and the
 * process has no memory, so its clock stands still until the channel is heard idle again.
 *
 * Periods are independent, so many of them advance side by side, one attempt at a time.
 */
class BusyPeriods {
  /** The length of the closed periods and of the idle times after them. */
  time = 0;
  /** How many periods can still be joined. */
  open = 0;
  /** For each open period, when its last transmission began. */
  readonly lastStarts = new Float64Array(WIDTH);
  private readonly gaps = new Float64Array(WIDTH);
  private readonly draws: Draws;

  constructor(
    private readonly scenario: InfiniteCsmaScenario,
    streams: Streams,
  ) {
    this.draws = new Draws(exponential(streams));
  }

  /** Starts `periods` of them, each with one transmission. */
  begin(periods: number): void {
    this.open = periods;
    this.lastStarts.fill(0, 0, periods);
  }

  /** The next attempt of each open period either joins it or closes it. Returns how many closed. */
  nextAttempts(): number {
    const { open, gaps, lastStarts } = this;
    const { load, propagation } = this.scenario;
    this.draws.copyTo(gaps, open);
    const meanGap = 1 / load;
    let joined = 0;
    let time = 0;
    for (let period = 0; period < open; period++) {
      const lastStart = lastStarts[period];
      const attempt = lastStart + meanGap * gaps[period];
      const joins = +(attempt < propagation);
      lastStarts[joined] = attempt;
      joined += joins;
      // The channel is heard busy until lastStart + 1 + a, and is then idle for attempt − a.
      time += (1 - joins) * (lastStart + 1 + attempt);
    }
    this.time += time;
    this.open = joined;
    return open - joined;
  }
}

export function simulateCsma(scenario: InfiniteCsmaScenario, streams: Streams, periods: number): CsmaTally {
  const busy = new BusyPeriods(scenario, streams);
  const receiver = receiverFor(streams, scenario.channel);
  let [overlaps, captures] = [0, 0];
  for (let done = 0; done < periods; done += WIDTH) {
    busy.begin(Math.min(WIDTH, periods - done));
    busy.nextAttempts();
    overlaps += busy.open;
    for (let packets = 2; busy.open > 0; packets++) captures += receiver.survivors(packets, busy.nextAttempts());
  }
  return { periods, time: busy.time, overlaps, captures };
}

/** Follows one period at a time, and adds the deferred attempts that a tally has no need to draw. */
export function traceCsma(scenario: InfiniteCsmaScenario, streams: Streams, trace: Trace): void {
  const { channel, load, propagation } = scenario;
  const busy = new BusyPeriods(scenario, streams);
  const receiver = receiverFor(streams, channel, trace.notePower);
  const deferrals = new Draws(exponential(streams));
  for (let station = 0; !trace.full; ) {
    const starts = [busy.time];
    for (busy.begin(1); busy.nextAttempts() === 0; ) starts.push(starts[0] + busy.lastStarts[0]);
    const count = starts.length;
    const survivor = count > 1 ? receiver.survivor(count, 0, null) : 0;
    for (const [index, start] of starts.entries()) {
      trace.transmit({ station: station++, start, end: start + 1 }, { index, count, survivor });
    }
    const heardIdle = starts[count - 1] + 1 + propagation;
    for (
      let time = starts[0] + propagation + deferrals.next() / load;
      time < heardIdle;
      time += deferrals.next() / load
    ) {
      trace.add(time, station++, "defer");
    }
  }
}
