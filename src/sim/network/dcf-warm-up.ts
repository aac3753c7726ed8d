import { sum } from "simple-statistics";
import { type DcfScenario, groupsOf, type StationGroup } from "../../model/dcf/scenario.js";
import { workPerSample } from "../../model/experiment/effort.js";
import { exchangeLengths } from "../fast/exchange.js";
import { likelyDepartures, type WarmUp } from "./warm-up.js";

const BASE_ATTEMPTS = 200;
const ATTEMPTS_PER_STATION = 100;
/** The warm-up lasts this many times the longest absence of a station. */
const ABSENCES = 8;
/**
 * A replication is measured between two counts of attempts, which is unbiased once the fades are weighted by the
 * attempts that they hold. That takes a few coherence times.
 */
const COHERENCE_TIMES = 8;

/** With a smaller window, the station that won last can keep the medium for long. */
const SMALLEST_FAIR_WINDOW = 8;

export function largestWindow(
  { window, stages }: Pick<StationGroup, "window" | "stages">,
  maxAttempts: number | null,
): number {
  return window * 2 ** Math.min(stages, (maxAttempts ?? Infinity) - 1);
}

/** Roughly the most attempts that a group makes in a microsecond. */
function attemptRate(scenario: DcfScenario, { stations, timing, arrivalRate }: StationGroup): number {
  const backToBack = 1 / exchangeLengths({ ...scenario, timing }).collision;
  return Math.min(backToBack, stations * (arrivalRate ?? Infinity) * (scenario.maxAttempts ?? Infinity));
}

export function dcfWarmUp(scenario: DcfScenario): WarmUp {
  const { stations, maxAttempts, errorRate, coherenceTime } = scenario;
  const groups = groupsOf(scenario);
  const largest = Math.max(...groups.map((group) => largestWindow(group, maxAttempts)));
  const smallest = Math.min(...groups.map(({ window }) => window));
  // A station in the largest window sits out about largest/smallest attempts of each of the others.
  const longestAbsence = Math.min(stations * (largest / smallest), largest);
  const perFade = (coherenceTime ?? 0) * Math.max(...groups.map((group) => attemptRate(scenario, group)));

  const queued = groups.filter(({ arrivalRate }) => arrivalRate !== null);
  const loadOf = ({ stations, arrivalRate, timing, window }: StationGroup): number =>
    stations *
    (arrivalRate as number) *
    ((exchangeLengths({ ...scenario, timing }).success + (window * timing.slot) / 2) / (1 - errorRate));
  const load = sum(queued.map(loadOf));
  return {
    samples: Math.ceil(
      BASE_ATTEMPTS + ATTEMPTS_PER_STATION * stations + ABSENCES * longestAbsence + COHERENCE_TIMES * perFade,
    ),
    departures: sum(queued.map((group) => likelyDepartures(group, load))),
    cost: { sample: workPerSample(scenario), attempt: 0 },
    attempts: { likely: 1, most: 1 },
    mayStarve: groups.length > 1 || scenario.distances !== null || (stations > 1 && smallest < SMALLEST_FAIR_WINDOW),
  };
}
