import { support } from "../../model/expression/variable.js";
import type { LinkScenario } from "../../model/kinds/link.js";
import type { Measure, Measurements } from "../../model/measure.js";
import { logWeightsOf, planRareEvent } from "../importance/cross-entropy.js";
import { requireImportance } from "../importance/eligibility.js";
import { type Plan, WeightSums } from "../importance/plan.js";
import { blindSpotsOf, type GainProbe, probeGain } from "../link/blind-spots.js";
import { type ErrorTally, type GainTally, modemFor, outageGain, transmit } from "../link/transmission.js";
import { errorEvent, outageEvent, weighErrors } from "../link/weighted.js";
import type { Simulator } from "../simulator.js";
import type { Tallies } from "../tally.js";

const HINT = "raise samples, or use method: importance for rare events";

/** Each list holds a count of hits, and the sums of the first three powers of their weights. */
type WeightedTally = GainTally & Record<"weightedOutages" | "weightedSymbols" | "weightedBits", number[]>;

interface Plans {
  /** Null if outage is impossible or certain, which plain draws show. */
  readonly outage: Plan | null;
  readonly errors: Plan;
  readonly gain: GainProbe | null;
}

export function link(scenario: LinkScenario): Simulator {
  return scenario.importance ? weightedLink(scenario) : plainLink(scenario);
}

type LinkMeasures = Record<"outage" | "symbolErrorRate" | "bitErrorRate" | "capacity", Measure>;

function withBlindSpots(measures: LinkMeasures, gain: GainProbe | null): Measurements {
  const { outage, errors, capacity } = blindSpotsOf(gain);
  return {
    metrics: {
      outage: { ...measures.outage, blindSpots: outage },
      symbolErrorRate: { ...measures.symbolErrorRate, blindSpots: errors },
      bitErrorRate: { ...measures.bitErrorRate, blindSpots: errors },
      capacity: { ...measures.capacity, blindSpots: capacity },
    },
  };
}

function ofGains({ replications, total }: Tallies<GainTally>): Record<"outage" | "capacity", Measure> {
  return {
    outage: { type: "proportion", hits: total.outages, trials: total.symbols, hint: HINT },
    capacity: {
      type: "statistic",
      replications: replications.map(({ nats, symbols }) => [nats, symbols]),
      of: ([nats, symbols]) => nats / symbols / Math.LN2,
      observations: total.symbols,
    },
  };
}

function plainLink(scenario: LinkScenario): Simulator<GainTally & ErrorTally, GainProbe | null> {
  const modem = modemFor(scenario.modulation);
  return {
    pilot: (streams) => probeGain(scenario, streams),
    batch: (streams, symbols) => transmit(scenario, streams, symbols, modem),
    measure(tallies, gain) {
      const { symbolErrors, symbols } = tallies.total;
      const symbolErrorRate: Measure = { type: "proportion", hits: symbolErrors, trials: symbols, hint: HINT };
      // The bits of one symbol fail together, so they are no independent trials.
      const ofBits: Measure = {
        type: "clustered-proportion",
        replications: tallies.replications.map((tally) => [tally.bitErrors, modem.bits * tally.symbols]),
        cluster: modem.bits,
        hint: HINT,
      };
      const bitErrorRate = modem.bits > 1 ? ofBits : symbolErrorRate;
      return withBlindSpots({ ...ofGains(tallies), symbolErrorRate, bitErrorRate }, gain);
    },
  };
}

/** A sample is three fades: a plain one for the capacity, and one that is tilted for outage and for errors each. */
function weightedLink(scenario: LinkScenario): Simulator<WeightedTally, Plans> {
  requireImportance(scenario);
  const [least, most] = support(scenario.gain);
  const outageInDoubt = least < outageGain(scenario) && outageGain(scenario) < most;
  const listed = ({ hits, powers }: WeightSums): number[] => [hits, ...powers];
  return {
    pilot: (streams) => ({
      outage: outageInDoubt ? planRareEvent(outageEvent(scenario), streams) : null,
      errors: planRareEvent(errorEvent(scenario), streams),
      gain: probeGain(scenario, streams),
    }),
    batch(streams, symbols, plans) {
      const { outages, nats } = transmit(scenario, streams, symbols);
      const ofOutage = new WeightSums();
      if (plans.outage) {
        const [logWeight, logUnit] = [
          logWeightsOf(outageEvent(scenario), streams, plans.outage),
          Math.log(plans.outage.unit),
        ];
        for (let done = 0; done < symbols; done++) ofOutage.add(Math.exp(logWeight() - logUnit));
      }
      const [weightedSymbols, weightedBits] = weighErrors(scenario, streams, symbols, plans.errors).map(listed);
      return { symbols, outages, nats, weightedOutages: listed(ofOutage), weightedSymbols, weightedBits };
    },
    measure(tallies, plans) {
      const { total } = tallies;
      const weighted = ([hits, ...weightPowers]: readonly number[], { unit }: Plan): Measure => ({
        type: "weighted-proportion",
        hits,
        trials: total.symbols,
        weightPowers,
        unit,
      });
      const measures = {
        ...ofGains(tallies),
        ...(plans.outage && { outage: weighted(total.weightedOutages, plans.outage) }),
        symbolErrorRate: weighted(total.weightedSymbols, plans.errors),
        bitErrorRate: weighted(total.weightedBits, plans.errors),
      };
      return withBlindSpots(measures, plans.gain);
    },
  };
}
