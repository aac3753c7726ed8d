import type { PerMetric } from "../../../../model/kinds/registry.js";
import { total } from "../../../numerics/vectors.js";
import { NoFormula, type Prediction, type Predictions, roughGuide, within } from "../../../prediction.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { solveNetwork } from "../network.js";
import type { Share } from "../outcome.js";
import { Topology } from "../topology.js";
import { withModes } from "./mode-mix.js";

/** The largest load, as a share of what a group would deliver if all were saturated, and the least queue. */
const MOST_LOAD = 1 / 3;
const LEAST_QUEUE = 20;
/** What full queues can lose within those limits. */
const OVERFLOW = 0.02;
const ONLY_LIGHT =
  "with aggregates or rate control, queues have a formula only for their throughput, and only if each holds 20 frames or more and is offered under a third of its saturated share";

/** Far below saturation the network carries what it is offered. It drops no more than it would when saturated. */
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
  const offered = ({ contender: { index, stations } }: Share): number =>
    stations * (contenders[index].arrivalRate as number);
  if (shares.some((share) => offered(share) > MOST_LOAD * share.deliveryRate)) throw new NoFormula(ONLY_LIGHT);

  const metricsOf = (some: readonly Share[]): PerMetric<Prediction> => {
    const drop = Math.max(...some.map((share) => share.drop as number));
    const quality = caveat
      ? roughGuide(caveat)
      : within(OVERFLOW + drop / (1 - drop), "many frames may be dropped after their last attempt");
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
