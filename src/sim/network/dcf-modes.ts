// What the simulation needs to know of the ways in which stations send.
import {
  type DcfScenario,
  isFallback,
  type Mode,
  nodeGroupsOf,
  type StationGroup,
  type Stations,
} from "../../model/dcf/scenario.js";
import type { Timing } from "../../model/phy/timing.js";

/** ARF may take this many attempts to step up once, even on a good link. */
const ATTEMPTS_PER_STEP = 15;

/** In one attempt. */
export function mostFramesOf({ modes }: Stations): number {
  return modes[modes.length - 1].timings.length;
}

export function fullestTiming({ timings }: Mode): Timing {
  return timings[timings.length - 1];
}

/** The attempts that a group needs for all its links to climb from the slowest rate. It is 0 if its rates have no memory. */
export function attemptsToClimb(scenario: DcfScenario, { rateControl, modes, stations, to }: StationGroup): number {
  if (!isFallback(rateControl)) return 0;
  const addressees = to === null ? 1 : nodeGroupsOf(scenario)[to].stations;
  return ATTEMPTS_PER_STEP * modes.length * stations * addressees;
}
