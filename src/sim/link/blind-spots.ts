import { isConstant, support } from "../../model/expression/variable.js";
import type { LinkScenario } from "../../model/kinds/link.js";
import type { BlindSpot } from "../../model/measure.js";
import { probe } from "../expression/probe.js";
import { RARE_GAINS, rareValueSpot, type TailExcess, tailExcess } from "../expression/rare-values.js";
import { isWellResolved, roundingSpots, unresolvedAt, unresolvedMean } from "../expression/resolution.js";
import type { Streams } from "../random/stream.js";
import { modemFor, outageGain } from "./transmission.js";

/** Stands for the capacity of an SNR that overflows, which starts at 1,024 bits. */
const OVERFLOW_BITS = 1e4;

/** What a probe of the gain says of each metric. */
export interface GainProbe {
  readonly capacityTails: TailExcess;
  readonly unresolved: Readonly<Record<"outage" | "errors" | "capacity", number>>;
}

/** Null for a steady gain, whose samples hide nothing. */
export function probeGain(scenario: LinkScenario, streams: Streams): GainProbe | null {
  const { gain, snr, threshold, modulation } = scenario;
  if (isConstant(gain) && isWellResolved(gain)) return null;
  const probed = probe(gain, streams);
  const { decay } = modemFor(modulation);
  const bits = (value: number): number => Math.min(OVERFLOW_BITS, Math.log1p(snr * value) / Math.LN2);
  // A gain that rounds down to its least value is rightly no outage there.
  const [least] = support(gain);
  const neverOut = outageGain(scenario) < least;
  return {
    capacityTails: tailExcess(probed, bits),
    unresolved: {
      outage: neverOut ? 0 : unresolvedAt(probed, threshold / snr),
      errors: unresolvedMean(probed, (value) => Math.exp(-decay * snr * value)),
      capacity: unresolvedMean(probed, bits),
    },
  };
}

export function blindSpotsOf(gain: GainProbe | null): Record<keyof GainProbe["unresolved"], BlindSpot[]> {
  return {
    outage: roundingSpots(gain?.unresolved.outage),
    errors: roundingSpots(gain?.unresolved.errors),
    capacity: gain ? [...roundingSpots(gain.unresolved.capacity), rareValueSpot(gain.capacityTails, RARE_GAINS)] : [],
  };
}
