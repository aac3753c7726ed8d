import { max, min } from "simple-statistics";
import { sendsOneWay } from "../../../model/dcf/scenario.js";
import { beyondSurvey, type SurveyedRange } from "../surveyed.js";
import { windowAt } from "./backoff.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import type { Bounded } from "./error-table.js";
import type { Outcome } from "./outcome.js";
import { pathGainAt } from "./reception.js";

// The region in which bench/survey/networks.js draws enough networks to set a bound. Rates, sizes and spaces act only
// through the lengths of exchanges and waits, and the channel only through the chances of reception.

/** In windows. */
const LONGEST_HEAD_START = 1.5;

/**
 * Beyond this, the rare long backoffs of a lone station fill its queue, which the backlog's chain does not follow. The drops
 * are the first to leave their bound.
 */
const LONE_QUEUE_LOSS = { drop: 0.11, other: 0.21 };

/** Why the survey says nothing of these stations' `outcome`, if it does not. `collisions` is their share of its failures. */
export function whyUnsurveyed(
  metric: Bounded,
  domain: ContentionDomain,
  { failure }: Outcome,
  collisions: number,
): string | undefined {
  const { scenario, contenders } = domain;
  const loaded = contenders.some(({ arrivalRate }) => arrivalRate !== null);
  if (loaded && scenario.edca) return "its error has not been measured with counting: edca under a Poisson load";
  if (contenders.some(({ backoff }) => backoff) && (loaded || contenders.some(({ extraWait }) => extraWait > 0))) {
    return "its error has not been measured with a typed backoff rule beside a Poisson load or unlike aifsn";
  }
  if (contenders.some(({ backoff }) => backoff) && (scenario.coded || !contenders.every(sendsOneWay))) {
    return "its error has not been measured with a typed backoff rule beside codes, aggregates or rate control";
  }
  const overhearsRts = scenario.radio && scenario.stations > 2 && contenders.some(({ rtsCts }) => rtsCts);
  if (overhearsRts && metric !== "throughput" && metric !== "delay") {
    return "a receiver can decode one RTS of a collision, and its NAV then fails the retry of another";
  }
  return beyondSurvey([
    ["a number of stations", scenario.stations, 1, 100],
    ...contenders.flatMap((contender) => ofStations(domain, contender)),
    ["a failure probability", failure, 0, 0.8],
    ["a chance of loss to noise and frame errors", failure * (1 - collisions), 0, 0.6],
    [
      "a lone queue and a chance of loss",
      loaded && scenario.stations === 1 ? failure : 0,
      0,
      LONE_QUEUE_LOSS[metric === "drop" ? "drop" : "other"],
    ],
    ...(contenders.length > 1 ? ofUnlikeStations(metric, domain) : loaded ? ofQueues(contenders[0]) : []),
  ]);
}

export function ofStations(
  { scenario }: ContentionDomain,
  { window, stages, backoff, times, timing, errorRate }: Contender,
): SurveyedRange[] {
  const { slot, aifs, eifs, timeout, propagation } = timing;
  // After a frame error its sender counts while the others wait out their EIFS. With a long lead it keeps the medium.
  const keepsMedium = scenario.stations > 1 && eifs - aifs - timeout > LONGEST_HEAD_START * window * slot;
  const ofStandardMac: SurveyedRange[] = [
    ["a propagation delay, in slots,", propagation / slot, 0, 0.75],
    ["an AIFS, in slots,", aifs / slot, 1.5, 13],
    ["an ACK timeout, in slots,", timeout / slot, 2, 40],
    ["what EIFS adds to AIFS, in slots,", (eifs - aifs) / slot, 1.5, 45],
    ["an EIFS far longer than the window, and an errorRate", keepsMedium ? errorRate : 0, 0, 0.1],
  ];
  return [
    backoff ? ["a typed backoff rule and a window", window, 4, 4096] : ["a window", window, 8, 1024],
    ["a number of stages", backoff ? 0 : stages, 0, 10],
    ["an exchange, in slots,", times.success / slot, 10, 2000],
    ["a collision, in exchanges,", times.collision / times.success, 0.01, 2],
    ...(scenario.mac === "standard" ? ofStandardMac : []),
  ];
}

function ofQueues({ stations, arrivalRate, queue, window, times, timing }: Contender): SurveyedRange[] {
  return [
    ["a queue", queue, 1, 500],
    ["a total of arrivals per exchange", stations * (arrivalRate as number) * times.success, 0.002, 50],
    ["a Poisson load and a window, in exchanges,", (window * timing.slot) / times.success, 0, 4],
  ];
}

function ofUnlikeStations(metric: Bounded, { scenario, contenders }: ContentionDomain): SurveyedRange[] {
  const spread = (of: (contender: Contender) => number): number => max(contenders.map(of)) / min(contenders.map(of));
  // A group whose window stays small holds the medium for long spells, and starves the others more than modelled.
  // Among nearly like windows that spoils the delays, but hardly the shares.
  const evenShares = metric === "throughput" && spread(({ window }) => window) <= 2;
  const leastWindow = scenario.groups && !evenShares ? 16 : 8;
  const ofWindows = (each: Contender): SurveyedRange[] =>
    each.backoff
      ? [["unlike stations and a window", each.window, leastWindow, 4096]]
      : [
          ["unlike stations and a window", each.window, leastWindow, 128],
          ["unlike stations and a largest window", windowAt(each, Infinity), 64, Infinity],
          ["unlike stations and a number of stages", each.stages, 1, 6],
        ];
  return [
    ["a number of unlike stations", scenario.stations, 2, 30],
    ["a number of groups or distances", contenders.length, 2, scenario.groups ? 4 : 12],
    ["a ratio of path gains", spread((each) => pathGainAt(scenario, each.to, each, each.index)), 1, 350],
    ["a ratio of the groups' exchanges", spread(({ times }) => times.success), 1, 30],
    ...contenders.flatMap(({ index, extraWait, arrivalRate, queue, maxAttempts }): SurveyedRange[] => [
      ["unlike stations and maxAttempts", maxAttempts ?? Infinity, 4, Infinity],
      ...ofWindows(contenders[index]),
      ["a difference in aifsn", extraWait, 0, 5],
      ...(arrivalRate === null ? [] : [["unlike stations and a queue", queue, 20, 50] as const]),
    ]),
  ];
}
