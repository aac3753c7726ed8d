import type { Share } from "../outcome.js";
import { dataLossOf, overWays } from "../ways.js";

/** If fewer of an aggregate's frames than this are sent again, its delay is that of all of them. */
export const FEW_LEFT_BEHIND = 1e-3;
/** A mode with a smaller share of the attempts is as good as unused. */
const SELDOM = 1e-4;

/**
 * The fixed point follows a PPDU as if it were one frame. This turns a saturated contender's share into frames.
 * `opened` holds the chance that the opening frame of each way is received.
 */
export function inFrames(share: Share, opened: readonly number[]): Share {
  const { contender, frameRate, drop = 0, delay } = share;
  const { ways, modes } = contender;
  const sizes = modes.map(({ timings }) => timings.length);
  const perAttempt = (of: (mode: number) => number): number =>
    overWays(ways, (way, mode) => opened[mode] * (1 - dataLossOf(way)) * of(mode));
  const perSuccess = (of: (mode: number) => number): number => perAttempt(of) / perAttempt(() => 1) || of(0);
  const arrivals = (mode: number): number => sizes[mode] * ways[mode].arriving;
  const [delivered, sent] = [perSuccess(arrivals), overWays(ways, (_, mode) => sizes[mode])];
  const leaving = drop * sent + (1 - drop) * delivered;
  // A frame that an answer leaves out waits for a whole further turn.
  const turns = sent / delivered;
  const isOneSize = new Set(sizes.filter((_, mode) => ways[mode].share > SELDOM)).size === 1;
  return {
    ...share,
    deliveryRate: share.deliveryRate * delivered,
    payload: perSuccess((mode) => arrivals(mode) * modes[mode].timings[0].payload) / delivered,
    frameRate: frameRate * leaving,
    drop: (drop * sent) / leaving,
    delay: isOneSize && delay !== undefined ? delay * turns : undefined,
    delayTransform: ways.length === 1 && turns < 1 + FEW_LEFT_BEHIND ? share.delayTransform : undefined,
  };
}
