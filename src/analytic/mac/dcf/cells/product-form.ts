import { AccuracyError } from "../../../../model/errors.js";
import type { PerMetric } from "../../../../model/kinds/registry.js";
import { dot, total } from "../../../numerics/vectors.js";
import { NoFormula, type Prediction, type Predictions, type Quality, roughGuide } from "../../../prediction.js";
import { retriesOf } from "../backoff.js";
import { jointSilence } from "../contention.js";
import { type Contender, type ContentionDomain, contentionDomainOf } from "../contention-domain.js";
import { inFrames } from "../crowd/frames.js";
import { withModes } from "../crowd/mode-mix.js";
import { outcomeOf, type Share } from "../outcome.js";
import { receptionOf } from "../reception.js";
import type { Topology } from "../topology.js";
import { qualitiesOf } from "./bounds.js";
import { whyNoProductForm } from "./conditions.js";
import { partitionFunction, setOf } from "./independent-sets.js";
import { isDestroyedBy } from "./joint-start.js";

/** The chances that an attempt starts together with a neighbour's, and that it fails. */
interface Overlap {
  readonly joint: number;
  readonly failure: number;
}

/** A group in the steady state. */
export interface Flow extends Overlap, Share {}

const DAMPING = 0.3;
const SETTLED = 1e-9;
const MOST_STEPS = 500;
/** Below this chance of a joint start, the formula for a station's share of one cancels. */
const RARE = 1e-6;

/** The mean number of slots before an attempt. */
function meanBackoff(contender: Contender, failure: number): number {
  const { windows } = contender;
  const { attempts } = retriesOf({ openings: windows.map(() => 1 - failure), dataLoss: 0 }, contender);
  return (dot(attempts, windows) / total(attempts) - 1) / 2;
}

/** ρ: a station's time on the air over its time in backoff. Those that start together share that time. */
function intensity({ times, timing }: Contender, { joint, failure }: Overlap, backoff: number): number {
  const share = joint < RARE ? 1 / 2 : 1 - 1 / joint - 1 / Math.log1p(-joint);
  const together = failure * times.collision + (joint - failure) * times.success;
  return ((1 - joint) * times.success + share * together) / (backoff * timing.slot);
}

function solveFlows({ contenders }: ContentionDomain, topology: Topology): Flow[] {
  const { senders } = topology;
  const neighbours = senders.map((own) =>
    setOf(senders.filter((other) => other === own || topology.senses(own, other))),
  );
  const rivals = senders.map((own) =>
    senders.map((other) => (topology.senses(own, other) ? topology.stationsBeside(other, own) : 0)),
  );
  const destroyers = contenders.map((own) =>
    contenders.map((other) => (isDestroyedBy(topology, own, other) ? rivals[own.index][other.index] : 0)),
  );
  const all = setOf(senders);
  let overlaps: Overlap[] = senders.map(() => ({ joint: 0, failure: 0 }));
  for (let step = 0; step < MOST_STEPS; step++) {
    const backoffs = contenders.map((each, i) => meanBackoff(each, overlaps[i].failure));
    const weights = contenders.map((each, i) => each.stations * intensity(each, overlaps[i], backoffs[i]));
    const z = partitionFunction(neighbours, weights);
    const bothFree = (i: number, j: number): number => z(all & ~neighbours[i] & ~neighbours[j]) / z(all);
    const flows = contenders.map((contender, i): Flow => {
      // A station counts down while neither it nor a neighbour is on the air.
      const free = bothFree(i, i);
      const rates = rivals[i].map((count, j) => count && bothFree(i, j) / free / (backoffs[j] + 1));
      const [joint, failure] = [rivals[i], destroyers[i]].map((counts) => 1 - jointSilence(rates, counts));
      const attemptRate = (contender.stations * free) / (backoffs[i] * contender.timing.slot);
      const deliveryRate = attemptRate * (1 - failure);
      return { contender, joint, failure, attemptRate, deliveryRate, frameRate: deliveryRate };
    });
    const shift = (name: keyof Overlap, i: number): number => flows[i][name] - overlaps[i][name];
    if (senders.every((i) => Math.hypot(shift("joint", i), shift("failure", i)) < SETTLED)) return flows;
    overlaps = overlaps.map(({ joint, failure }, i) => ({
      joint: joint + DAMPING * shift("joint", i),
      failure: failure + DAMPING * shift("failure", i),
    }));
  }
  throw new AccuracyError("the fixed point did not settle");
}

function metricsOf(flows: readonly Flow[], quality: Quality): PerMetric<Prediction> {
  const { throughput, throughputMbps, failure } = outcomeOf(flows);
  return {
    throughput: { value: throughput, ...quality },
    throughputMbps: { value: throughputMbps, ...quality },
    failureProbability: {
      value: failure,
      ...roughGuide("among several cells it counts only frames that start together"),
    },
  };
}

/**
 * Saturated cells, by the product form of Boorstyn et al. (1987) and Liew et al. (2010): a set of senders without two
 * neighbours is on the air with a chance proportional to the product of their ρ. docs/dcf-formulas.md has the rest.
 */
export function severalCells(topology: Topology): Predictions {
  const reason = whyNoProductForm(topology);
  if (reason) throw new NoFormula(reason);
  const { scenario, groups } = topology;
  if (groups.some(({ window }) => window < 4))
    throw new NoFormula("the formula for several cells needs a window of 4 or more");
  const domain = withModes(contentionDomainOf(scenario, groups, receptionOf(scenario, groups)));
  const flows = solveFlows(domain, topology).map((flow) => ({ ...flow, ...inFrames(flow, [1 - flow.failure]) }));
  const qualities = qualitiesOf(domain, topology, flows);
  return {
    metrics: metricsOf(flows, qualities.whole),
    groups: flows.map((flow, index) => metricsOf([flow], qualities.groups[index])),
    whyMissing: "the formula for several cells gives shares of the air, and does not follow single frames",
  };
}
