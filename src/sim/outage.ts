import type { OutageScenario } from "../model/scenario.js";
import { NOBODY, receiverFor } from "./receiver.js";
import type { Batch } from "./tally.js";

export type OutageTally = { trials: number; outages: number };

export function outageBatch({ channel, interferers }: OutageScenario): Batch<OutageTally> {
  return (streams, trials) => {
    const receiver = receiverFor(streams, channel);
    let outages = 0;
    for (let trial = 0; trial < trials; trial++)
      outages += Number(receiver.survivor(interferers + 1, 0, null) === NOBODY);
    return { trials, outages };
  };
}
