import { adaptsRate, type DcfScenario, groupsOf, sendsOneWay } from "../../model/dcf/scenario.js";
import { MICROSECONDS_PER_SECOND } from "../../model/dcf/stations.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import type { PerMetric, Wanted } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import { Capture } from "../mac/capture.js";
import { LEVELS, qualityOf } from "../mac/dcf/bounds.js";
import { whyNoProductForm } from "../mac/dcf/cells/conditions.js";
import { severalCells } from "../mac/dcf/cells/product-form.js";
import { type ContentionDomain, contentionDomainOf, likeStations } from "../mac/dcf/contention-domain.js";
import { underLightLoad } from "../mac/dcf/crowd/light-load.js";
import { withModes } from "../mac/dcf/crowd/mode-mix.js";
import { whyCellIsRough } from "../mac/dcf/downlink.js";
import type { Bounded } from "../mac/dcf/error-table.js";
import { exactMetrics } from "../mac/dcf/exactness.js";
import { mergeLikeGroups } from "../mac/dcf/like-groups.js";
import { loneDelay } from "../mac/dcf/lone-station.js";
import { loneWithModes } from "../mac/dcf/modes/lone-metrics.js";
import { type Solution, solveNetwork } from "../mac/dcf/network.js";
import { outcomeOf, type Share } from "../mac/dcf/outcome.js";
import { withPeriodicTraffic } from "../mac/dcf/periodic.js";
import { publishedRoots } from "../mac/dcf/published.js";
import type { Queues } from "../mac/dcf/queue.js";
import { receptionOf } from "../mac/dcf/reception.js";
import { settledRound } from "../mac/dcf/rules/settled.js";
import { fadesAreSlow, inSlowFading } from "../mac/dcf/slow-fading.js";
import { Topology } from "../mac/dcf/topology.js";
import { quantilesOf } from "../numerics/laplace.js";
import { EXACT, NoFormula, type Prediction, type Predictions, type Quality, roughGuide } from "../prediction.js";

const UNLIKE_DELAYS =
  "the formula has percentiles only at a constant rate where no aggregate arrives in part, and a mean delay only where all aggregates have one size";

export function dcf(scenario: DcfScenario, model: FormulaModel, wanted: Wanted): Predictions {
  if (model === "published") return { metrics: published(scenario) };
  if (!scenario.groups) return ofNetwork(scenario, wanted);
  const { merged, places } = mergeLikeGroups(scenario);
  const predictions = ofNetwork(merged, wanted);
  const groups = scenario.groups.map(({ stations }, index) =>
    partOf(
      predictions.groups?.[places[index]] ?? predictions.metrics,
      stations / groupsOf(merged)[places[index]].stations,
    ),
  );
  return { ...predictions, groups };
}

/** Whether each station sends single frames at one rate, and the threshold alone decides their fate. */
function isPlain(scenario: DcfScenario): boolean {
  return !scenario.coded && groupsOf(scenario).every(sendsOneWay);
}

/** The metrics of a share of some like stations. */
function partOf(metrics: PerMetric<Prediction>, share: number): PerMetric<Prediction> {
  const [throughput, throughputMbps] = [metrics.throughput, metrics.throughputMbps].map(
    (whole) => whole && { ...whole, value: whole.value * share },
  );
  return { ...metrics, throughput, throughputMbps };
}

/** Chooses the model. Only a network of one group may come back without `groups`. */
function ofNetwork(scenario: DcfScenario, wanted: Wanted): Predictions {
  const topology = new Topology(scenario);
  topology.checkLinks();
  if (!topology.isOneCell()) return severalCells(topology);
  if (!isPlain(scenario)) return ofModes(topology, wanted);
  const groups = likeStations(scenario);
  const domain = contentionDomainOf(scenario, groups, receptionOf(scenario, groups));
  const caveat = caveatOf(domain, topology);
  if (fadesAreSlow(scenario)) return inSlowFading(domain);
  if (caveat && !whyNoProductForm(topology)) return severalCells(topology);
  return withPeriodicTraffic(groups, oneCell(domain, wanted, caveat));
}

/** Why the chances of reception in one cell are approximate, if they are. */
function caveatOf(domain: ContentionDomain, topology: Topology): string | undefined {
  const { channel, stations } = domain.scenario;
  return new Capture(channel, "corrected").approximation(stations - 1) ?? whyCellIsRough(domain, topology);
}

/** One cell with coded reception, rate control or aggregates. */
function ofModes(topology: Topology, wanted: Wanted): Predictions {
  const { scenario } = topology;
  if (fadesAreSlow(scenario)) {
    throw new NoFormula(
      "codes, rate control and aggregates have a formula only where each frame has a fade of its own",
    );
  }
  if (scenario.stations === 1 && scenario.arrivalRate === null) return loneWithModes(scenario, wanted);
  const groups = likeStations(scenario);
  const plain = contentionDomainOf(scenario, groups, receptionOf(scenario, groups));
  if (groups.some((group) => group.arrivalRate !== null && !sendsOneWay(group))) {
    return withPeriodicTraffic(groups, underLightLoad(plain, caveatOf(plain, topology)));
  }
  const domain = withModes(plain);
  return withPeriodicTraffic(groups, oneCell(domain, wanted, caveatOf(domain, topology)));
}

function oneCell(domain: ContentionDomain, wanted: Wanted, caveat?: string): Predictions {
  const { scenario } = domain;
  const settled = isPlain(scenario) && settledRound(domain);
  if (settled) return settled;
  const solution = solveNetwork(domain);
  if (solution.queues?.regimes.length) return inTwoRegimes(scenario, solution.queues);
  const saturated = domain.contenders.every(({ arrivalRate }) => arrivalRate === null);
  return {
    metrics: metricsOf(domain, solution, solution.shares, wanted, caveat),
    groups: scenario.groups?.map((_, group) => metricsOf(domain, solution, [solution.shares[group]], wanted, caveat)),
    ...(saturated && !domain.contenders.every(sendsOneWay) && { whyMissing: UNLIKE_DELAYS }),
    ...(solution.trust && { whyMissing: "the formula for a backoff rule other than beb gives only means" }),
  };
}

function published(scenario: DcfScenario): PerMetric<Prediction> {
  const capture = new Capture(scenario.channel, "published");
  if (scenario.groups || likeStations(scenario).length > 1 || scenario.edca) {
    throw new NoFormula("the published formulas take all stations to be alike and to use DCF; use model: corrected");
  }
  if (scenario.backoff) throw new NoFormula("the published formulas are for backoff: beb; use model: corrected");
  if (scenario.periodic || fadesAreSlow(scenario)) {
    throw new NoFormula("the published formulas have no periodic traffic and no slow fades; use model: corrected");
  }
  if (!isPlain(scenario)) {
    throw new NoFormula("the published formulas have no codes, rate control or aggregates; use model: corrected");
  }
  const roots = publishedRoots(scenario, capture);
  const throughputs = roots.map(({ deliveryRate }) => deliveryRate * scenario.timing.payload);
  const several = `the fixed point has several roots, with throughputs ${throughputs.map((each) => brief(each, 4)).join(", ")}; the first is shown`;
  return {
    throughput: { value: throughputs[0], exact: false, note: roots.length > 1 ? several : undefined },
    throughputMbps: { value: throughputs[0] * scenario.dataRate, exact: false },
    failureProbability: { value: Math.max(0, roots[0].failure), exact: false },
  };
}

/** The delays of the two regimes differ a hundredfold or so, and no one value would be near what a run shows. */
function inTwoRegimes({ timing, dataRate }: DcfScenario, { shown, regimes }: Queues): Predictions {
  const [clear, congested] = regimes.map(
    ({ deliveryRate, delay }) =>
      `throughput ${brief(deliveryRate * timing.payload, 4)} and a mean delay of ${brief(delay / MICROSECONDS_PER_SECOND, 2)} s`,
  );
  const whyMissing = `the network has two regimes, and a run can stay in either for long: ${clear} with short queues, and ${congested} when congested`;
  const which =
    shown === regimes[0]
      ? "for short queues, which a network that starts empty keeps"
      : "the mean over both in an endless run";
  const quality = roughGuide(`the model has several roots, one for each regime, and the value shown is ${which}`);
  const throughput = shown.deliveryRate * timing.payload;
  const metrics = {
    throughput: { value: throughput, ...quality },
    throughputMbps: { value: throughput * dataRate, ...quality },
    fairness: { value: 1, ...EXACT },
  };
  return { metrics, whyMissing };
}

/** The metrics of some contenders together. `caveat` says why the chances of reception are approximate, if they are. */
function metricsOf(
  domain: ContentionDomain,
  solution: Solution,
  shares: readonly Share[],
  wanted: Wanted,
  caveat?: string,
): PerMetric<Prediction> {
  const { scenario, contenders } = domain;
  const outcome = outcomeOf(shares);
  const exact = exactMetrics(domain, caveat === undefined && contenders.every(sendsOneWay), solution.trust);
  const alone = scenario.stations === 1 && exact.throughput && outcome.delay !== undefined;
  const lone = alone ? loneDelay(scenario, contenders[0], outcome.drop as number) : undefined;
  const { delay, delayTransform } = outcome;
  const quantile = lone?.quantile ?? (delay && delayTransform ? quantilesOf(delayTransform, delay) : undefined);

  // Like stations get equal shares in the long run, by symmetry alone, unless a rule lets one keep the channel.
  // Others' index follows from their throughputs.
  const equalShares = shares.length === 1 && (scenario.stations === 1 || exact.throughput || !solution.trust?.doubt);

  const approximate = (metric: Bounded): Quality =>
    caveat ? roughGuide(caveat) : qualityOf(metric, { domain, solution, shares, outcome, quantile });
  const rated = (value: number | undefined, isExact: boolean, metric: Bounded): Prediction | undefined =>
    value === undefined ? undefined : { value, ...(isExact ? EXACT : approximate(metric)) };
  const percentile = (metric: keyof typeof LEVELS): Prediction | undefined =>
    quantile && rated(quantile(LEVELS[metric]) / MICROSECONDS_PER_SECOND, !!lone, metric);
  return {
    throughput: rated(outcome.throughput, exact.throughput, "throughput"),
    throughputMbps: rated(outcome.throughputMbps, exact.throughput, "throughput"),
    ...(contenders.some(adaptsRate) && {
      meanRateMbps: rated(outcome.meanRate, false, "throughput"),
    }),
    failureProbability: rated(outcome.failure, exact.failure, "failure"),
    dropProbability: rated(outcome.drop, exact.drop, "drop"),
    meanDelay: rated(delay && (lone?.mean ?? delay) / MICROSECONDS_PER_SECOND, exact.delay || !!lone, "delay"),
    delayP50: wanted("delayP50") ? percentile("p50") : undefined,
    delayP90: wanted("delayP90") ? percentile("p90") : undefined,
    delayP99: wanted("delayP99") ? percentile("p99") : undefined,
    fairness: rated(outcome.fairness, equalShares, "throughput"),
  };
}
