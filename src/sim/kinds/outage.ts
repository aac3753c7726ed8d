import { isConstant, type Variable } from "../../model/expression/variable.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { constantOf } from "../../model/laws/constant.js";
import type { Measure } from "../../model/measure.js";
import { powerOf } from "../../model/operators/power.js";
import { noiseFloor, received, thresholdOf } from "../channel/channel.js";
import { receiverFor } from "../channel/receiver.js";
import { probe } from "../expression/probe.js";
import { isWellResolved, roundingSpots, unresolvedAt } from "../expression/resolution.js";
import { lenientSource } from "../expression/source.js";
import { weightedOutage } from "../importance/outage.js";
import type { Simulator } from "../simulator.js";
import type { Tally } from "../tally.js";

const HINT = "raise samples, or use method: importance for rare outage";

function plainOutage({ channel, interferers }: OutageScenario): Simulator<{ trials: number; outages: number }> {
  return {
    pooled: true,
    batch(streams, trials) {
      const receiver = receiverFor(streams, channel, undefined, lenientSource);
      return { trials, outages: trials - receiver.survivors(interferers + 1, trials) };
    },
    measure: ({ total: { outages, trials } }) => ({
      metrics: { outage: { type: "proportion", hits: outages, trials, hint: HINT } },
    }),
  };
}

/** The signal's power over what it needs, which is at most 1 in outage. Coherent interferers are added as powers. */
function marginOf({ channel, interferers }: OutageScenario): Variable {
  const [signal, interferer] = [channel.signal, channel.interferer].map((law) => powerOf(received(channel, law)));
  const noise = constantOf(noiseFloor(channel));
  if (interferers === 0) return { type: "ratio", left: signal, right: noise };
  const interference: Variable = {
    type: "product",
    left: constantOf(thresholdOf(channel)(interferers)),
    right: { type: "sum", of: interferer, count: interferers },
  };
  const needed: Variable = noise.value > 0 ? { type: "plus", left: noise, right: interference } : interference;
  return { type: "ratio", left: signal, right: needed };
}

function needsProbe({ channel, interferers }: OutageScenario): boolean {
  const laws = [channel.signal, ...(interferers > 0 ? [channel.interferer] : [])];
  // Against a steady signal, the noise is an edge that weak interferers leave as it is.
  const atNoise = isConstant(channel.signal) && channel.snr !== null && !laws.every(isConstant);
  return atNoise || !laws.every((law) => isWellResolved(powerOf(received(channel, law))));
}

export function outage(scenario: OutageScenario): Simulator {
  const simulator: Simulator = scenario.importance ? weightedOutage(scenario) : plainOutage(scenario);
  if (!needsProbe(scenario)) return simulator;
  const probed: Simulator<Tally, { plan: unknown; unresolved: number }> = {
    ...simulator,
    pilot: (streams, spare) => ({
      plan: simulator.pilot?.(streams, spare),
      unresolved: unresolvedAt(probe(marginOf(scenario), streams), 1),
    }),
    batch: (streams, trials, { plan }) => simulator.batch(streams, trials, plan),
    measure(tallies, { plan, unresolved }) {
      const counted = simulator.measure(tallies, plan).metrics.outage as Measure;
      return { metrics: { outage: { ...counted, blindSpots: roundingSpots(unresolved) } } };
    },
  };
  return probed;
}
