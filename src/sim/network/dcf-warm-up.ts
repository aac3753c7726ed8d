import { sum } from "simple-statistics";
import type { Backoff } from "../../model/backoff/rule.js";
import { type DcfScenario, groupsOf, hasOneReceiver, type Mode, type StationGroup } from "../../model/dcf/scenario.js";
import { workPerSample } from "../../model/experiment/effort.js";
import { parseFormula } from "../../model/formula/syntax.js";
import { exchangeLengths } from "../fast/exchange.js";
import { attemptsToClimb, fullestTiming } from "./dcf-modes.js";
import { likelyDepartures, type Periods, type WarmUp } from "./warm-up.js";

const BASE_ATTEMPTS = 200;
const ATTEMPTS_PER_STATION = 100;
/** The warm-up lasts this many times the longest absence of a station. */
const ABSENCES = 8;
/**
 * A replication is measured between two counts of attempts, which is unbiased once the fades are weighted by the
 * attempts that they hold. That takes a few coherence times.
 */
const COHERENCE_TIMES = 8;

/** The first half of the warm-up should fill the fairness window. It goes on for longer if more attempts fail. */
const ATTEMPTS_PER_WINDOW_PLACE = 4;

/** With a smaller window, the station that won last can keep the medium for long. */
const SMALLEST_FAIR_WINDOW = 8;

/** Below this load, which counts every backoff in full, periodic frames rarely outlive their period. */
const DRAINING_LOAD = 0.9;

/** Under binary exponential backoff. For a typed rule it is a first guess, from which the pilot starts. */
function largestWindow(
  { window, stages }: Pick<StationGroup, "window" | "stages">,
  maxAttempts: number | null,
): number {
  return window * 2 ** Math.min(stages, (maxAttempts ?? Infinity) - 1);
}

function typedRules(scenario: DcfScenario): Backoff[] {
  return groupsOf(scenario).flatMap(({ backoff }) => backoff ?? []);
}

/** Whether a counter may leave nothing to chance: it has no U, or it has cases, or it reads a state or a count. */
function mayBeFixed({ counter, settings }: Backoff): boolean {
  const { names } = parseFormula(counter);
  const readsMore = [...names.keys()].some((name) => name !== "U" && name !== "W" && !(name in settings));
  return !names.has("U") || readsMore || /if|[<>=]/.test(counter);
}

function fastestMode({ modes }: StationGroup): Mode {
  return modes[modes.length - 1];
}

/** Roughly the most attempts that a group makes in a microsecond. */
function attemptRate(scenario: DcfScenario, group: StationGroup): number {
  const { stations, arrivalRate, maxAttempts } = group;
  const backToBack = 1 / exchangeLengths({ ...scenario, ...group, timing: fastestMode(group).timings[0] }).collision;
  return Math.min(backToBack, stations * (arrivalRate ?? Infinity) * (maxAttempts ?? Infinity));
}

/** The share of time that a group's arriving frames would take without collisions, at the fastest rate and in full aggregates. */
function loadOf(scenario: DcfScenario, group: StationGroup): number {
  const { stations, arrivalRate, window, errorRate } = group;
  const mode = fastestMode(group);
  const timing = fullestTiming(mode);
  const attempt = exchangeLengths({ ...scenario, ...group, timing }).success + (window * timing.slot) / 2;
  return stations * (arrivalRate as number) * (attempt / mode.timings.length / (1 - errorRate));
}

function climbOf(scenario: DcfScenario): number {
  return sum(groupsOf(scenario).map((group) => attemptsToClimb(scenario, group)));
}

/** Null if no group is periodic. */
export function dcfPeriods(scenario: DcfScenario): Periods | null {
  const groups = groupsOf(scenario);
  const periodic = groups.filter((group) => group.periodic);
  if (periodic.length === 0) return null;
  const longest = Math.max(...periodic.map(({ arrivalRate }) => 1 / (arrivalRate as number)));
  const frames = longest * sum(periodic.map(({ stations, arrivalRate }) => stations * (arrivalRate as number)));
  const briefIsShorter = frames < dcfWarmUp(scenario).samples;
  const carriesOver =
    (scenario.coherenceTime ?? 0) > longest ||
    scenario.fairnessWindow !== null ||
    typedRules(scenario).length > 0 ||
    climbOf(scenario) > 0;
  const mayDrain = periodic.length === groups.length && !carriesOver && briefIsShorter;
  const light = mayDrain && sum(groups.map((group) => loadOf(scenario, group))) < DRAINING_LOAD;
  return { longest, frames, mayDrain, light };
}

export function dcfWarmUp(scenario: DcfScenario): WarmUp {
  const { stations, coherenceTime } = scenario;
  const groups = groupsOf(scenario);
  const largest = Math.max(...groups.map((group) => largestWindow(group, group.maxAttempts)));
  const smallest = Math.min(...groups.map(({ window }) => window));
  // A station in the largest window sits out about largest/smallest attempts of each of the others.
  const longestAbsence = Math.min(stations * (largest / smallest), largest);
  const rates = groups.map((group) => attemptRate(scenario, group));
  // With receivers of their own, groups may send side by side.
  const perFade = (coherenceTime ?? 0) * (hasOneReceiver(scenario) ? Math.max(...rates) : sum(rates));

  const perStation = ATTEMPTS_PER_STATION + ATTEMPTS_PER_WINDOW_PLACE * (scenario.fairnessWindow ?? 0);

  const rules = typedRules(scenario);
  const climb = climbOf(scenario);
  const queued = groups.filter(({ arrivalRate }) => arrivalRate !== null);
  const load = sum(queued.map((group) => loadOf(scenario, group)));
  return {
    samples: Math.ceil(
      BASE_ATTEMPTS + climb + perStation * stations + ABSENCES * longestAbsence + COHERENCE_TIMES * perFade,
    ),
    departures: sum(queued.map((group) => likelyDepartures(group, load))),
    cost: { sample: workPerSample(scenario), attempt: 0 },
    attempts: { likely: 1, most: 1 },
    mayStarve: groups.length > 1 || scenario.distances !== null || (stations > 1 && smallest < SMALLEST_FAIR_WINDOW),
    mayCycle: climb > 0,
    ...((rules.length > 0 || climb > 0) && {
      unknownMemory: {
        of: rules.length > 0 ? "backoff rule" : "rate control",
        maySchedule: rules.some(mayBeFixed),
        alike: !groups.some(({ periodic }) => periodic),
      },
    }),
  };
}
