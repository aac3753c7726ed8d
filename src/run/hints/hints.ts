import { constantFactor, equals, isComplement, meetsAtHighSnr } from "../../compare/slips.js";
import { joined, type MetricResult } from "../../compare/verdict.js";
import type { MetricName } from "../../model/kinds/registry.js";
import { MODULATIONS, type ModulationName } from "../../model/phy/modulations.js";
import { groupedBy } from "../grouping.js";
import { type PointResult, paramsKey } from "../results.js";
import type { Study } from "../study.js";
import type { Workers } from "../workers.js";
import { argumentOrder } from "./argument-order.js";
import { overlookedDefault, type PlacedPair } from "./defaults.js";
import { Trials } from "./trials.js";

type Pair = PlacedPair & { readonly found: MetricResult };

/** Adds help to find the slip to the notes of the user's values that are not ours. It changes no verdict. */
export async function withHints(
  study: Study,
  results: readonly PointResult[],
  workers: Workers,
): Promise<PointResult[]> {
  const hinted = results.map((result) => ({ ...result, metrics: { ...result.metrics } }));
  const trials = new Trials(study, workers);
  for (const metric of Object.keys(study.usersValues[0]) as MetricName[]) {
    const pairs = pairsOf(study, results, metric);
    const differing = new Set(pairs.filter(differs).map(({ found }) => found));
    const hint = differing.size > 0 ? await explain(pairs, metric, trials) : "";
    const reminder = hint ? undefined : argumentOrder(study, metric);
    // A formula that is ours has its arguments in order, whatever the simulation says of it.
    const same = new Set(pairs.filter((pair) => !differs(pair)).map(({ found }) => found));
    for (const { metrics } of hinted) {
      const found = metrics[metric];
      const help = (differing.has(found) && hint) || (found?.verdict === "disagree" && !same.has(found) && reminder);
      if (help) metrics[metric] = { ...found, note: joined(found.note, help) };
    }
  }
  return hinted;
}

function pairsOf({ points, usersValues }: Study, results: readonly PointResult[], metric: MetricName): Pair[] {
  return points.flatMap((point, index) => {
    const [given, found] = [usersValues[index][metric], results[index].metrics[metric]];
    if (!given || found?.builtIn === undefined) return [];
    const bits = MODULATIONS[point.settings.modulation as ModulationName]?.bits;
    return { ...given, ours: found.builtIn, bits, point, found };
  });
}

function differs(pair: Pair): boolean {
  const { value, ours, found } = pair;
  return !equals(pair, ours) && Math.abs(value - ours) > (found.tolerance ?? 0) * ours;
}

async function explain(pairs: readonly Pair[], metric: MetricName, trials: Trials): Promise<string> {
  const ours = `fadesim's ${pairs.every(({ found }) => found.builtInExact) ? "exact formula" : "approximation"}`;
  const factor = constantFactor(pairs);
  const explanation = joined(
    factor && `your values are those of ${ours} times a constant factor of ${factor}`,
    isComplement(pairs) ? `your values are the complement of ${ours}: the two add up to 1` : undefined,
    await overlookedDefault(trials, metric, pairs),
  );
  if (explanation || !agreeAtHighSnr(pairs)) return explanation;
  return `your values agree with ${ours} only at high SNR, as those of an asymptote do`;
}

/** Whether that holds on every curve over the SNR on which the two differ. */
function agreeAtHighSnr(pairs: readonly Pair[]): boolean {
  const otherKeys = ({ point }: Pair): string => {
    const { snr: _swept, ...params } = point.params;
    return paramsKey({ params });
  };
  const withSnr = pairs.map((pair) => ({ ...pair, snr: pair.point.settings.snr as number }));
  return groupedBy(withSnr, otherKeys)
    .filter((curve) => curve.some(differs))
    .every(meetsAtHighSnr);
}
