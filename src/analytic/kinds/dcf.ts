import type { DcfScenario } from "../../model/dcf/scenario.js";
import { MICROSECONDS_PER_SECOND } from "../../model/dcf/stations.js";
import type { FormulaModel } from "../../model/experiment/key.js";
import type { PerMetric } from "../../model/kinds/registry.js";
import { brief } from "../../model/values/quantity.js";
import { Capture } from "../mac/capture.js";
import { circumstancesOf, fixedPointBounds, type Level } from "../mac/dcf/bounds.js";
import { type ContentionDomain, contentionDomainOf, likeStations } from "../mac/dcf/contention-domain.js";
import { exactMetrics } from "../mac/dcf/exactness.js";
import { loneDelay } from "../mac/dcf/lone-station.js";
import { checkOneDomain, type Solution, solveNetwork } from "../mac/dcf/network.js";
import { outcomeOf, type Share } from "../mac/dcf/outcome.js";
import { publishedRoots } from "../mac/dcf/published.js";
import { queueBounds } from "../mac/dcf/queue-bounds.js";
import { quantilesOf } from "../numerics/laplace.js";
import { EXACT, NoFormula, type Prediction, type Predictions, type Quality, roughGuide } from "../prediction.js";

export function dcf(scenario: DcfScenario, model: FormulaModel): Predictions {
  checkOneDomain(scenario);
  const capture = new Capture(scenario.channel, model);
  const groups = likeStations(scenario);
  if (model === "published") {
    if (scenario.groups || groups.length > 1 || scenario.edca) {
      throw new NoFormula("the published formulas take all stations to be alike and to use DCF; use model: corrected");
    }
    return { metrics: published(scenario, capture) };
  }
  const domain = contentionDomainOf(scenario, groups, capture);
  const solution = solveNetwork(domain);
  const caveat = capture.approximation(scenario.stations - 1);
  return {
    metrics: metricsOf(domain, solution, solution.shares, caveat),
    groups: scenario.groups?.map((_, group) => metricsOf(domain, solution, [solution.shares[group]], caveat)),
  };
}

function published(scenario: DcfScenario, capture: Capture): PerMetric<Prediction> {
  const roots = publishedRoots(scenario, capture);
  const throughputs = roots.map(({ deliveryRate }) => deliveryRate * scenario.timing.payload);
  const several = `the fixed point has several roots, with throughputs ${throughputs.map((each) => brief(each, 4)).join(", ")}; the first is shown`;
  return {
    throughput: { value: throughputs[0], exact: false, note: roots.length > 1 ? several : undefined },
    throughputMbps: { value: throughputs[0] * scenario.dataRate, exact: false },
    failureProbability: { value: Math.max(0, roots[0].failure), exact: false },
  };
}

/** The metrics of some contenders together. `caveat` says why the chances of capture are approximate, if they are. */
function metricsOf(
  domain: ContentionDomain,
  solution: Solution,
  shares: readonly Share[],
  caveat?: string,
): PerMetric<Prediction> {
  const { scenario, contenders } = domain;
  const outcome = outcomeOf(shares);
  const facts = circumstancesOf(domain, shares, outcome);
  const bounds = solution.queues
    ? queueBounds(scenario, solution.queues, facts)
    : fixedPointBounds(domain, solution, shares, facts);
  const exact = exactMetrics(domain, caveat === undefined);
  const rated = (value: number | undefined, isExact: boolean, quality: Quality): Prediction | undefined =>
    value === undefined ? undefined : { value, ...(isExact ? EXACT : caveat ? roughGuide(caveat) : quality) };

  const alone = scenario.stations === 1 && scenario.arrivalRate === null && outcome.delay !== undefined;
  const lone = alone ? loneDelay(scenario, contenders[0], outcome.drop as number) : undefined;
  const { delay, delayTransform } = outcome;
  const quantile = lone?.quantile ?? (delay && delayTransform ? quantilesOf(delayTransform, delay) : undefined);
  const percentile = (level: Level): Prediction | undefined =>
    quantile &&
    rated(quantile(level) / MICROSECONDS_PER_SECOND, !!lone, lone ? EXACT : bounds.percentile(level, quantile));
  return {
    throughput: rated(outcome.throughput, exact.throughput, bounds.throughput),
    throughputMbps: rated(outcome.throughputMbps, exact.throughput, bounds.throughput),
    failureProbability: rated(outcome.failure, exact.failure, bounds.failure),
    dropProbability: rated(outcome.drop, exact.drop, bounds.drop),
    meanDelay: rated(delay && (lone?.mean ?? delay) / MICROSECONDS_PER_SECOND, exact.delay || !!lone, bounds.delay),
    delayP50: percentile(0.5),
    delayP90: percentile(0.9),
    delayP99: percentile(0.99),
    // Like stations get equal shares in the long run, by symmetry alone.
    fairness: rated(outcome.fairness, shares.length === 1, bounds.fairness),
  };
}
