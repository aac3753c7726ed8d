import { drawsPerPacket } from "../channel/channel.js";
import { frameMetrics, NETWORK_EVALUATIONS } from "../channel/network.js";
import { networkAssumptions } from "../dcf/assumptions.js";
import { dcfIdentity } from "../dcf/identity.js";
import { DCF_KEYS, FOREIGN_KEYS } from "../dcf/keys.js";
import { dcfNotes } from "../dcf/notes.js";
import { dcfNumbers } from "../dcf/numbers.js";
import { reaches } from "../dcf/radio.js";
import { LONG_RETRY_LIMIT, resolveDcf } from "../dcf/resolve.js";
import { adaptsRate, type DcfScenario, groupsOf, nodeGroupsOf } from "../dcf/scenario.js";
import type { KindSpec } from "./kind-spec.js";

/** The formula for a typed backoff rule takes about this many times longer. */
const TYPED_RULE_COST = 4;

const metrics = {
  throughput: { name: "Throughput", symbol: "S", headings: ["S"] },
  throughputMbps: {
    name: "Throughput",
    unit: "Mb/s",
    short: "Mb/s",
    headings: ["throughput (Mb/s)", "throughput (Mbps)", "throughput (Mbit/s)"],
    scaledBy: "dataRate",
  },
  failureProbability: { name: "Failure probability", symbol: "p", short: "failure", headings: ["p"] },
  ...frameMetrics("s"),
  // For like stations the index of a finite run only wobbles below 1.
  fairness: { name: "Jain's fairness index", incidental: true, unremarkableAbove: 0.99 },
  shortTermFairness: { name: "Short-term fairness", short: "short-term" },
  meanRateMbps: { name: "Mean data rate", unit: "Mb/s", short: "rate", meanOf: "dataRate" },
};

/**
 * The event engine's cost of an attempt, in draws: its own share, and those of each group that has to follow it, of each
 * further frame in an aggregate, and of each look at a code's error curve.
 */
const EVENT_COST = { attempt: 80, group: 40, frame: 1.5, code: 20 };

/** The groups that follow an attempt. With positions, those that the most widely heard sender reaches. */
function followers(scenario: DcfScenario): number {
  const all = nodeGroupsOf(scenario);
  if (!scenario.radio) return all.length;
  const reached = (sender: number): number => all.filter((_, hearer) => reaches(scenario, hearer, sender)).length;
  return Math.max(...groupsOf(scenario).map((_, sender) => reached(sender)));
}

function cost(scenario: DcfScenario): number {
  const draws = drawsPerPacket(scenario.channel);
  if (scenario.engine === "fast") return 6 + draws;
  const groups = groupsOf(scenario);
  const requests = groups.some(({ rtsCts }) => rtsCts) ? 2 : 1;
  const frames = Math.max(...groups.flatMap(({ modes }) => modes.map(({ timings }) => timings.length)));
  const compared = Math.max(
    ...groups.map(({ rateControl, modes }) => (rateControl === "ideal" ? modes.length / 2 : 0)),
  );
  const decoding = scenario.coded ? EVENT_COST.code * (requests + compared) : 0;
  const following = EVENT_COST.attempt + EVENT_COST.group * followers(scenario);
  return draws + following * requests + EVENT_COST.frame * (frames - 1) + decoding;
}

function whyAbsent(metric: keyof typeof metrics, scenario: DcfScenario): string | undefined {
  if (metric === "shortTermFairness" && scenario.fairnessWindow === null)
    return "needs a window; add fairnessWindow: 5, for runs of 5 deliveries for each station";
  if (metric === "meanRateMbps" && !groupsOf(scenario).some(adaptsRate))
    return "needs a rate that changes; add rateControl: arf, aarf or ideal";
  return undefined;
}

/** The distributed coordination function of IEEE 802.11. Its many keys have the folder model/dcf to themselves. */
export const dcf: KindSpec<typeof DCF_KEYS, DcfScenario, keyof typeof metrics> = {
  keys: DCF_KEYS,
  foreignKeys: FOREIGN_KEYS,
  metrics,
  assumptions: [
    "The stations run the 802.11 DCF.",
    "Throughput is the share of time that carries payload, summed over the stations.",
  ],
  assumes: networkAssumptions,
  clock: { unit: "s", fineUnit: "ms", finePerUnit: 1e3 },
  resolve: resolveDcf,
  derivedNumbers: dcfNumbers,
  identity: dcfIdentity,
  cost,
  curveEvaluations({ groups, distances }, scenario) {
    const typed = scenario && groupsOf(scenario).some(({ backoff }) => backoff);
    return NETWORK_EVALUATIONS[groups || distances ? "unlike" : "alike"] / (typed ? TYPED_RULE_COST : 1);
  },
  defaultPrecision: ({ engine }) => (engine === "fast" ? 0.002 : 0.005),
  whyAbsent,
  groupNames: ({ groups }) => groups?.map(({ name }) => name) ?? [],
  correctedDefaults: { maxDataAttempts: LONG_RETRY_LIMIT },
  notes: dcfNotes,
};
