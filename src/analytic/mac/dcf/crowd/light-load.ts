import type { PerMetric } from "../../../../model/kinds/registry.js";
import { dot, total } from "../../../numerics/vectors.js";
import { NoFormula, type Prediction, type Predictions, roughGuide, within } from "../../../prediction.js";
import { attemptsOf, windowAt } from "../backoff.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { solveNetwork } from "../network.js";
import type { Share } from "../outcome.js";
import { Topology } from "../topology.js";
import { overWays } from "../ways.js";
import { withModes } from "./mode-mix.js";

/** The largest load, as a share of what a group would deliver if all were saturated, and the least queue. */
const MOST_LOAD = 1 / 3;
const LEAST_QUEUE = 20;
/** What full queues can lose within those limits, beside what they lose in long backoffs. */
const OVERFLOW = 0.02;
/** If answers leave out more of the frames, the window can cut the saturated share to below the load. */
const MOST_LEFT_OUT = 1 / 4;
const NEGLIGIBLE = 1e-9;
const ONLY_LIGHT =
  "with aggregates or rate control, queues have a formula only for their throughput, and only if each holds 20 frames or more and is offered under a third of its saturated share";

/** The share of a saturated station's time in backoff stages by whose end `arrivalRate` would have filled half its queue. */
function timeOverflowing({ contender, attemptRate, failure }: Share, arrivalRate: number): number {
  const { reached } = attemptsOf({ openings: [1 - failure], dataLoss: 0 }, contender, (left) => left < NEGLIGIBLE);
  const slots = reached.map((_, failures) => (windowAt(contender, failures) + 1) / 2);
  const meanSlots = dot(reached, slots);
  const arrivalsPerSlot = (arrivalRate * contender.stations * total(reached)) / (attemptRate * meanSlots);
  let waited = 0;
  const lateSlots = slots.map((each) => {
    waited += each;
    return waited * arrivalsPerSlot > contender.queue / 2 ? each : 0;
  });
  return dot(reached, lateSlots) / meanSlots;
}

/** A bound on the share of the offered frames that a group loses. It drops no more than it would when saturated. */
function lossOf(saturated: Share, arrivalRate: number): number {
  const { backoff, ways } = saturated.contender;
  if (backoff || overWays(ways, ({ arriving }) => 1 - arriving) > MOST_LEFT_OUT) return 1;
  return Math.min(1, (saturated.drop as number) + timeOverflowing(saturated, arrivalRate));
}

/** Far below saturation the network carries what it is offered. */
export function underLightLoad(domain: ContentionDomain, caveat?: string): Predictions {
  const { scenario, contenders } = domain;
  if (contenders.some(({ arrivalRate, queue }) => arrivalRate === null || queue < LEAST_QUEUE))
    throw new NoFormula(ONLY_LIGHT);
  // An aggregate takes only the queued frames for one addressee.
  const topology = new Topology(scenario);
  const mostFrames = ({ queue, index }: Contender): number => Math.ceil(queue / topology.addresseesOf(index));
  const saturated = contenders.map((each) => ({
    ...each,
    arrivalRate: null,
    modes: each.modes.map((mode) => ({ ...mode, timings: mode.timings.slice(0, mostFrames(each)) })),
  }));
  const { shares } = solveNetwork(withModes({ ...domain, contenders: saturated }));
  const arrivalRateOf = ({ contender }: Share): number => contenders[contender.index].arrivalRate as number;
  const offered = (share: Share): number => share.contender.stations * arrivalRateOf(share);
  if (shares.some((share) => offered(share) > MOST_LOAD * share.deliveryRate)) throw new NoFormula(ONLY_LIGHT);

  const metricsOf = (some: readonly Share[]): PerMetric<Prediction> => {
    const loss = Math.max(...some.map((share) => lossOf(share, arrivalRateOf(share))));
    const quality = caveat
      ? roughGuide(caveat)
      : within(
          OVERFLOW + loss / (1 - loss),
          "many frames may find their queue full, or be dropped after their last attempt",
        );
    const airTime = (share: Share): number => offered(share) * share.contender.timing.payload;
    const isSteady = some.every(({ contender }) => contender.modes.length === 1);
    return {
      throughput: isSteady ? { value: total(some.map(airTime)), ...quality } : undefined,
      throughputMbps: { value: total(some.map((share) => airTime(share) * share.contender.dataRate)), ...quality },
    };
  };
  const groups = scenario.groups?.map((_, group) => metricsOf([shares[group]]));
  return { metrics: metricsOf(shares), groups, whyMissing: ONLY_LIGHT };
}
