import type { OutageScenario } from "../../model/scenario.js";
import { receiverFor } from "../channel/receiver.js";
import type { Batch } from "../tally.js";

export type OutageTally = { trials: number; outages: number };

export function outageBatch({ channel, interferers }: OutageScenario): Batch<OutageTally> {
  return (streams, trials) => ({
    trials,
    outages: trials - receiverFor(streams, channel).survivors(interferers + 1, trials),
  });
}
