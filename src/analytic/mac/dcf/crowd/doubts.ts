import type { Mode } from "../../../../model/dcf/scenario.js";
import { BLOCK_ACK_WINDOW } from "../../../../model/phy/mcs.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { type Bounded, MODE_ERRORS } from "../error-table.js";
import { receptionOf } from "../reception.js";
import { Topology } from "../topology.js";
import { overWays } from "../ways.js";
import { FEW_LEFT_BEHIND } from "./frames.js";

/** What is added to a bound, as a share, and why. No bound holds where it is infinite. */
export type Doubt = readonly [size: number, why: string];

const STALLS = "lost frames hold the block ACK's window back, and aggregates are shorter than the formula takes them";
const SWINGS = "ARF is near its tipping point, where a few more collisions lower the rate by much";
const OTHERS_TURNS = "a frame that is sent again may wait for the turns of other addressees";
const RATES = "the formula takes the rates of a station's successive attempts to be independent";
const PARTLY_HIT =
  "the end of an aggregate can outlive a shorter frame that collides with it, and the formula loses it all";
/** From this chance on, a frame that is locked on to in a collision counts. */
const RARE_LOCK = 0.02;

/** About the chance that some frame of an aggregate is left out so often that the next one cannot be filled. */
function stallChance({ ways, modes }: Contender): number {
  return overWays(ways, ({ arriving }, mode) => {
    const size = modes[mode].timings.length;
    return Math.min(1, size * (1 - arriving) ** Math.floor(BLOCK_ACK_WINDOW / size));
  });
}

/** Whether a receiver often locks on to a PPDU in which a shorter rival spares some whole frame. */
function outlivesCollisions({ scenario, contenders }: ContentionDomain): boolean {
  if (!scenario.coded || scenario.stations === 1) return false;
  const locking = receptionOf(scenario, contenders);
  const shortest = Math.min(...contenders.flatMap(({ ways }) => ways.map(({ times }) => times.opening)));
  const isSpared = ({ timings }: Mode): boolean => {
    const { data, dataPreamble } = timings[timings.length - 1];
    return shortest <= data - (data - dataPreamble) / timings.length;
  };
  const everyone = contenders.map(({ stations }) => stations);
  return contenders.some(
    ({ index, rtsCts, modes }) => !rtsCts && modes.some(isSpared) && locking.against(index, everyone)(1) > RARE_LOCK,
  );
}

/** Whether frames that an answer leaves out wait while other addressees have their turns. */
function waitsForOthers({ scenario, contenders }: ContentionDomain): boolean {
  const topology = new Topology(scenario);
  return contenders.some(
    ({ index, ways }) =>
      topology.addresseesOf(index) > 1 && overWays(ways, ({ arriving }) => 1 - arriving) > FEW_LEFT_BEHIND,
  );
}

/** What codes, aggregates and rate control add to the error of the fixed point. */
export function doubtsOfModes(metric: Bounded, domain: ContentionDomain): Doubt[] {
  const { contenders } = domain;
  const most = (of: (contender: Contender) => number): number => Math.max(...contenders.map(of));
  const { ideal, arf, swing, stall } = MODE_ERRORS[metric];
  const ofControl = ({ rateControl }: Contender): number => ({ constant: 0, ideal, arf, aarf: arf })[rateControl];
  return [
    [outlivesCollisions(domain) ? Infinity : 0, PARTLY_HIT],
    [metric === "delay" && waitsForOthers(domain) ? Infinity : 0, OTHERS_TURNS],
    [(stall * most(stallChance)) / 100, STALLS],
    [(swing * most(({ rateSwing = 0 }) => rateSwing)) / 100, SWINGS],
    [most(ofControl) / 100, RATES],
  ];
}
