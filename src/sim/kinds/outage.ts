import type { OutageScenario } from "../../model/kinds/outage.js";
import { receiverFor } from "../channel/receiver.js";
import { weightedOutage } from "../importance/outage.js";
import type { Simulator } from "../simulator.js";

const HINT = "raise samples, or use method: importance for rare outage";

function plainOutage({ channel, interferers }: OutageScenario): Simulator<{ trials: number; outages: number }> {
  return {
    pooled: true,
    batch(streams, trials) {
      const receiver = receiverFor(streams, channel);
      return { trials, outages: trials - receiver.survivors(interferers + 1, trials) };
    },
    measure: ({ total: { outages, trials } }) => ({
      metrics: { outage: { type: "proportion", hits: outages, trials, hint: HINT } },
    }),
  };
}

export function outage(scenario: OutageScenario): Simulator {
  return scenario.importance ? weightedOutage(scenario) : plainOutage(scenario);
}
