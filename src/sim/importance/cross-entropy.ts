import type { Streams } from "../random/stream.js";
import { Leaves } from "./leaves.js";
import { adaptMixtures, type Plan } from "./plan.js";
import { refitted } from "./refit.js";

/** A rare event that any expression can lead to. */
export interface RareEvent {
  /** Makes the leaves, and returns a function that draws how far a trial is from the event. */
  distance(leaves: Leaves): () => number;
  /** `below-one` is a distance up to 1. The chance of a `fading` one falls about like e^−distance. */
  readonly shape: "below-one" | "fading";
  /** How many laws a trial draws. */
  readonly draws: number;
}

/** Each round aims at an event that this share of its trials reaches. */
const ELITE_SHARE = 0.1;
const EFFECTIVE_SHARE = 0.02;
const FINAL_ROUNDS = 4;
const PILOT = { perDraw: 1500, most: 6000, least: 2000, draws: 50_000 };

/**
 * The cross-entropy method (Rubinstein 1997). Each round aims at the rarest event that its trials still reach, and
 * moves the mixtures there, until that is the event itself.
 */
export function planRareEvent({ distance, shape, draws }: RareEvent, streams: Streams): Plan {
  const size = Math.round(Math.max(PILOT.least, Math.min(PILOT.perDraw * draws, PILOT.most, PILOT.draws / draws)));
  return adaptMixtures(
    (soFar) => {
      const leaves = new Leaves(streams, soFar, true);
      const draw = distance(leaves);
      const run = (trials: number, ended: () => void): { logWeights: number[]; onTarget: boolean } => {
        const drawn = Array.from({ length: trials }, () => {
          leaves.logRatio = 0;
          const away = draw();
          ended();
          return { away, logRatio: leaves.logRatio };
        });
        const elite = Float64Array.from(drawn, ({ away }) => away).sort()[Math.floor(ELITE_SHARE * trials)];
        // A fading event is aimed at directly once its weights are even, which the tempering sees to.
        const aim = shape === "fading" ? 1 : Math.max(1, elite);
        const logChance = (away: number): number => (shape === "fading" ? -away : away <= aim ? 0 : -Infinity);
        return { logWeights: drawn.map(({ away, logRatio }) => logRatio + logChance(away)), onTarget: aim === 1 };
      };
      return { leaves, run };
    },
    { size, effectiveShare: EFFECTIVE_SHARE, finalRounds: FINAL_ROUNDS, adapt: refitted },
  );
}

/** Draws the logarithms of unbiased estimates of the chance of an event whose shape is `below-one`. */
export function logWeightsOf(event: RareEvent, streams: Streams, { mixtures }: Plan): () => number {
  const leaves = new Leaves(streams, mixtures, false);
  const draw = event.distance(leaves);
  return () => {
    leaves.logRatio = 0;
    return draw() <= 1 ? leaves.logRatio : -Infinity;
  };
}
