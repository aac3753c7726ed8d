import fc from "fast-check";
import { sum } from "simple-statistics";
import { expect } from "vitest";
import { runTrace } from "../../../src/sim/simulate.js";
import { pointOf } from "../../data.js";
import { monitor } from "./monitor.js";
import { NETWORKS, SPECIAL_NETWORKS } from "./networks.js";
import { RULES } from "./rules.js";
import { kindOf, type Subframe } from "./subframes.js";

/** Each check must apply at least so often, or its pass would say little. */
const FEWEST_OCCASIONS = 10;
/** Ties end fewer than 1 trace in 100 early. Many more would be a fault that hides behind them. */
const MOST_CUT_SHORT = 0.025;

/** In standard deviations, by which a count of arrivals may miss its mean. Chance does so once in 150,000 counts. */
const FARTHEST = 4.5;
/** A count with less variance than this says little, and is far from normal. */
const LEAST_VARIANCE = 10;

type Draw = Pick<Subframe, "chance" | "arrived">;

function expectCalibrated(kind: string, draws: readonly Draw[]) {
  const excess = sum(draws.map(({ chance, arrived }) => Number(arrived) - chance));
  const variance = sum(draws.map(({ chance }) => chance * (1 - chance)));
  expect(variance, `the variance of ${kind}`).toBeGreaterThan(LEAST_VARIANCE);
  expect(Math.abs(excess) / Math.sqrt(variance), `the arrivals of ${kind}`).toBeLessThan(FARTHEST);
}

/** Holds the first `events` of `count` random networks of each kind to the rules. */
export function expectRulesKept(count: number, events: number, seed?: number) {
  const occasions = Object.fromEntries(Object.keys(RULES).map((rule) => [rule, 0]));
  let ties = 0;
  const draws: Record<string, Draw[]> = {};
  function check(network: object, key: number, length = events) {
    const { scenario } = pointOf(network);
    const { applied, violations, drawn, cutShort } = monitor(scenario, runTrace(scenario, String(key), length));
    if (violations.length > 0) throw new Error(violations.join("\n"));
    if (cutShort) ties++;
    for (const rule of applied) occasions[rule]++;
    for (const it of drawn) {
      draws[kindOf(it)] ??= [];
      draws[kindOf(it)].push({ chance: it.chance, arrived: it.arrived });
    }
  }
  const options = { numRuns: count, unbiased: true, endOnFailure: true, ...(seed && { seed }) };
  for (const networks of Object.values(NETWORKS)) fc.assert(fc.property(networks, fc.nat(), check), options);
  for (const [network, length] of SPECIAL_NETWORKS) check(network, 0, length);
  for (const [kind, ofKind] of Object.entries(draws)) expectCalibrated(kind, ofKind);
  expect(ties / (count * Object.keys(NETWORKS).length)).toBeLessThan(MOST_CUT_SHORT);
  expect(Object.entries(occasions).filter(([, times]) => times < FEWEST_OCCASIONS)).toEqual([]);
}
