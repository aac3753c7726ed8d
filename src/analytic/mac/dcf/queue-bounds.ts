import type { DcfScenario } from "../../../model/dcf/scenario.js";
import { brief } from "../../../model/values/quantity.js";
import { EXACT, roughGuide, within } from "../../prediction.js";
import { type Bounds, type Circumstances, shiftOf } from "./bounds.js";
import type { Solution } from "./network.js";
import type { Regime } from "./queue.js";
import { isLight } from "./queued-delay.js";

const CROWDED = "the queues often overflow in a network that strains the model";
const COLLISIONS = "below saturation, the chance of a collision can be off by a factor of 2";
const RARE_LOSS = "where few frames are lost, their share can be off by a factor of 3";
const KNEE =
  "retries and backlog feed each other here, and the delay can be off by a third, or more where the queues fill";
const STEEP = "a small error in the chance of so long a delay is a large one in its length";

/** By how much the chance to exceed each percentile may be wrong, under a light load and under a heavy one. */
const TAIL_ERRORS = { 0.5: [0.12, 0.12], 0.9: [0.15, 0.15], 0.99: [0.65, 0.45] };

function twoRegimes({ timing }: DcfScenario, regimes: readonly Regime[]): Bounds {
  const [clear, congested] = regimes.map(({ deliveryRate }) => brief(deliveryRate * timing.payload, 4));
  const rough = roughGuide(
    `the model has several roots: throughput ${clear} with short queues and ${congested} when congested; a run can ` +
      "stay at either for long, and the value shown is for a network that starts empty",
  );
  const brieflyRough = roughGuide("the network has two regimes");
  const [failure, drop, delay] = [brieflyRough, brieflyRough, brieflyRough];
  return { throughput: rough, failure, drop, delay, fairness: EXACT, percentile: () => brieflyRough };
}

/** For like stations with Poisson arrivals. Like those in bounds.ts, these rules come from `npm run survey`. */
export function queueBounds(
  scenario: DcfScenario,
  queues: NonNullable<Solution["queues"]>,
  facts: Circumstances,
): Bounds {
  const { fromEmpty, regimes, nearby } = queues;
  if (regimes.length > 1) return twoRegimes(scenario, regimes);
  const { queue, mac, timing } = scenario;
  const { window, collisions, difficulty, exchange } = facts;
  const { overflow, drop, idle, failure } = fromEmpty;
  // The model's capacity is a little off, which matters as much as a little more or less load would.
  const steepness = (metric: "failure" | "delay"): number =>
    Math.max(...nearby.map((other) => Math.abs(other[metric] / fromEmpty[metric] - 1) || 0));
  const backoff = (window * timing.slot) / 2;
  const skippedBackoffs = mac === "standard" ? (idle * (1 - idle) * backoff) / (backoff + exchange) : 0;

  const overflowing = Math.min(overflow, 0.1) * (0.25 + (0.3 + 2.5 / window) / Math.sqrt(queue));
  const throughput = difficulty * (0.01 + overflowing + 0.2 * (drop - overflow));
  const ofRetries = difficulty * (0.04 + 10 * collisions) + (3 * overflow) / drop;
  const delay =
    difficulty * (0.05 + 0.25 * failure + 0.1 / queue) + steepness("delay") * (1 + 5 * failure) + 1.5 * skippedBackoffs;
  const perCollision = 0.06 + 1.5 * idle + Math.min(1, 4 * steepness("failure")) + 0.25 / Math.sqrt(queue);
  return {
    throughput: within(throughput, CROWDED),
    failure: within(difficulty * (0.03 + 0.05 * drop + collisions * perCollision), COLLISIONS),
    drop: within(Math.min(0.01 + (throughput * (1 - drop)) / drop, ofRetries), RARE_LOSS),
    delay: within(delay, KNEE),
    fairness: EXACT,
    percentile(level, quantile) {
      const shift = shiftOf(quantile, level, TAIL_ERRORS[level][isLight(fromEmpty) ? 0 : 1]);
      return within(delay + shift, shift > delay ? STEEP : KNEE);
    },
  };
}
