import { total } from "../../numerics/vectors.js";
import { type Quality, roughGuide, within } from "../../prediction.js";
import type { ContentionDomain } from "./contention-domain.js";
import type { Solution } from "./network.js";
import type { Outcome, Share } from "./outcome.js";

// How far each formula can be from the truth. The rules and their constants come from `npm run survey`, with room to
// spare, and docs/dcf-formulas.md lists them.

/** The quality of each formula, for some of a network's stations. */
export interface Bounds {
  readonly throughput: Quality;
  readonly failure: Quality;
  readonly drop: Quality;
  readonly delay: Quality;
  readonly fairness: Quality;
  /** `quantile` gives the delay at any level. */
  percentile(level: Level, quantile: (level: number) => number): Quality;
}

export type Level = 0.5 | 0.9 | 0.99;

/** What the errors depend on. */
export interface Circumstances {
  readonly outcome: Outcome;
  readonly stations: number;
  /** The smallest window. The fixed point takes stations to be independent, which holds the better the larger it is. */
  readonly window: number;
  /** The share of the failures that collisions cause. The rest, from noise and frame errors, is known exactly. */
  readonly collisions: number;
  /** 2 to the number of the conditions that strain the model. */
  readonly difficulty: number;
  /** The longest successful exchange. */
  readonly exchange: number;
}

const HARD_NETWORK = "the windows are small, or the network is crowded, for a model of independent stations";
const STARVED = "a long AIFS seldom ends among stations with small windows, and the model of that is coarse";
const RARE_DROPS = "a drop takes several failures in a row, and their errors multiply";
const FEW_EXCHANGES = "this delay is only a few exchanges long, and one more or less changes it much";
const PART_TIME = "stations with a Poisson load are modelled only by their mean rate";

function difficultyOf(
  { scenario, contenders }: ContentionDomain,
  window: number,
  failure: number,
  collisions: number,
): number {
  const { mac, stations, eifsAfterCollision, timing } = scenario;
  const standard = mac === "standard";
  const headStart = eifsAfterCollision ? (timing.eifs - timing.aifs - timing.timeout) / timing.slot : 0;
  const strains = [
    window < 8,
    standard && window < 16,
    standard && contenders.some(({ windows }) => (windows.at(-1) as number) < 8 * windows[0]),
    standard && headStart > window / 2,
    stations > 40,
    failure > 0.9,
    failure * (1 - collisions) > 0.6,
    contenders.length > 1,
  ];
  return 2 ** strains.filter(Boolean).length;
}

export function circumstancesOf(domain: ContentionDomain, shares: readonly Share[], outcome: Outcome): Circumstances {
  const { contenders, scenario } = domain;
  const attempts = total(shares.map(({ attemptRate }) => attemptRate));
  const ifAlone = total(
    shares.map(({ attemptRate, contender }) => attemptRate * contender.clear * (1 - contender.dataLoss)),
  );
  const window = Math.min(...contenders.map((each) => each.window));
  const collisions = Math.max(0, 1 - (1 - ifAlone / attempts) / outcome.failure) || 0;
  return {
    outcome,
    stations: scenario.stations,
    window,
    collisions,
    difficulty: difficultyOf(domain, window, outcome.failure, collisions),
    exchange: Math.max(...contenders.map(({ times }) => times.success)),
  };
}

/** How far a quantile moves when the chance to exceed it is wrong by this share. */
export function shiftOf(quantile: (level: number) => number, level: number, share: number): number {
  const [below, at, above] = [1 + share, 1, 1 - share].map((factor) => quantile(1 - (1 - level) * factor));
  return Math.max(at / below, above / at) - 1;
}

/** The terms of a percentile's bound: a floor, one over the window, and exchanges over the delay. */
const PERCENTILE_TERMS = { 0.5: [0.02, 1.2, 0.35], 0.9: [0.06, 0.7, 1.3], 0.99: [0.03, 0.7, 3] };

/** For a network that is solved as a fixed point: saturated, or of unlike groups. */
export function fixedPointBounds(
  domain: ContentionDomain,
  { shares: all }: Solution,
  shares: readonly Share[],
  facts: Circumstances,
): Bounds {
  const { outcome, stations, window, collisions, difficulty, exchange } = facts;
  const { failure, drop = 0 } = outcome;
  const longestWait = (of: readonly Share[]): number => Math.max(...of.map(({ contender }) => contender.extraWait));
  const ownWait = shares === all ? 0 : longestWait(shares);
  const priority = (ownWait + longestWait(all) / 3) / window;
  const partTime = domain.contenders.some(({ arrivalRate }) => arrivalRate !== null);
  const extra = priority + (partTime ? 0.05 : 0) + (shares === all ? 0 : 0.01);
  const bounded = (bound: number, why: string): Quality => within(bound, priority > bound / 4 ? STARVED : why);
  const failuresInARow = drop > 0 && drop < 1 && failure < 1 ? Math.log(drop) / Math.log(failure) : 1;
  const perFailure = collisions * (0.01 + 0.1 / window + 0.15 / stations) + 0.1 / stations ** 2;

  return {
    throughput: bounded(0.02 * difficulty + extra, HARD_NETWORK),
    failure: shares.some(({ contender }) => contender.arrivalRate !== null)
      ? roughGuide(PART_TIME)
      : bounded(
          difficulty * (0.02 + collisions * (0.02 + 2.5 / window / Math.sqrt(stations))) + 2 * extra,
          HARD_NETWORK,
        ),
    drop: bounded(difficulty * (0.03 + failuresInARow * perFailure) + failuresInARow * extra, RARE_DROPS),
    delay: bounded(0.03 * difficulty + 0.4 * Math.sqrt(drop) + 2.5 * extra, HARD_NETWORK),
    fairness: bounded(0.02 * difficulty + extra, HARD_NETWORK),
    percentile(level, quantile) {
      const [floor, overWindow, exchanges] = PERCENTILE_TERMS[level];
      const steps =
        (exchanges * exchange) / quantile(level) + (level === 0.5 ? 0.6 * shiftOf(quantile, level, 0.1) : 0);
      const bound = difficulty * (floor + overWindow / window) + steps + 2.5 * extra;
      return bounded(bound, steps > bound / 3 ? FEW_EXCHANGES : HARD_NETWORK);
    },
  };
}
