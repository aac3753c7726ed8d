/** A successful transmission takes a constant time, which this many exponential phases stand for. */
const PHASES = 16;
/** Keeps the flow into a level finite under an extreme overload. */
const LARGEST_EXPONENT = 200;

/** The rates at one backlog: of arrivals that find room, and of the ends of a contention and of a transmission. */
export interface Rates {
  readonly arrival: number;
  readonly contention: number;
  readonly transmission: number;
}

/** The steady state of the backlog, with one entry for each of its values. */
export interface Backlog {
  /** The logarithm of its probability, up to a constant. */
  readonly logProbabilities: Float64Array;
  /** The contentions that end there, per unit of the time spent there. */
  readonly serviceRates: Float64Array;
}

/**
 * Solves a queue whose service is an exponential contention and then a transmission. The backlog falls only at the
 * end of a service, so the balance of the flows across each level gives that level from the one below. A frame that
 * finds the queue empty skips its contention with the chance `skip`.
 */
export function solveBacklog(levels: number, skip: number, ratesAt: (backlog: number) => Rates): Backlog {
  const [logProbabilities, serviceRates] = [new Float64Array(levels), new Float64Array(levels)];
  // The share of each phase in the time of the level below. Phase 0 is the contention.
  const shares = new Float64Array(1 + PHASES);
  shares.set([1 - skip, skip]);
  for (let backlog = 1, inflow = ratesAt(0).arrival; backlog < levels; backlog++) {
    const { arrival, contention, transmission } = ratesAt(backlog);
    const rateOf = (phase: number): number => (phase === 0 ? contention : PHASES * transmission);
    // A service that an arrival lifts to the next level comes back to this one as a fresh contention.
    let [logNoArrival, lifted] = [0, 0];
    for (let phase = PHASES; phase >= 0; phase--) {
      logNoArrival -= Math.log1p(arrival / rateOf(phase));
      lifted -= shares[phase] * Math.expm1(logNoArrival);
    }
    let [flow, time] = [lifted * Math.exp(Math.min(LARGEST_EXPONENT, -logNoArrival)), 0];
    for (let phase = 0; phase <= PHASES; phase++) {
      shares[phase] = (flow + shares[phase]) / (rateOf(phase) + arrival);
      flow = shares[phase] * rateOf(phase);
      time += shares[phase];
    }
    for (let phase = 0; phase <= PHASES; phase++) shares[phase] /= time;
    logProbabilities[backlog] = logProbabilities[backlog - 1] + Math.log(inflow) + Math.log(time);
    serviceRates[backlog] = shares[0] * contention + (backlog === 1 ? skip / time : 0);
    inflow = arrival;
  }
  return { logProbabilities, serviceRates };
}
