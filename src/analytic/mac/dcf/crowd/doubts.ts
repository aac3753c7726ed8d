import { BLOCK_ACK_WINDOW } from "../../../../model/phy/mcs.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { type Bounded, MODE_ERRORS } from "../error-table.js";
import { receptionOf } from "../reception.js";
import { overWays } from "../ways.js";

/** What is added to a bound, as a share, and why. No bound holds where it is infinite. */
export type Doubt = readonly [size: number, why: string];

const STALLS = "lost frames hold the block ACK's window back, and aggregates are shorter than the formula takes them";
const SWINGS = "ARF is near its tipping point, where a few more collisions lower the rate by much";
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

/** Whether a receiver often locks on to an aggregate that a rival overlaps only in part. */
function outlivesCollisions({ scenario, contenders }: ContentionDomain): boolean {
  if (!scenario.coded || scenario.stations === 1) return false;
  const locking = receptionOf(scenario, contenders);
  const shortest = Math.min(...contenders.flatMap(({ ways }) => ways.map(({ times }) => times.opening)));
  const everyone = contenders.map(({ stations }) => stations);
  return contenders.some(
    ({ index, rtsCts, modes, ways }) =>
      !rtsCts &&
      ways.some(({ times }, mode) => modes[mode].timings.length > 1 && times.opening > shortest) &&
      locking.against(index, everyone)(1) > RARE_LOCK,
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
    [(stall * most(stallChance)) / 100, STALLS],
    [(swing * most(({ rateSwing = 0 }) => rateSwing)) / 100, SWINGS],
    [most(ofControl) / 100, RATES],
  ];
}
