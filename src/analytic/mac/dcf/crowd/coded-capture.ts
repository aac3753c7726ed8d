import type { Mode } from "../../../../model/dcf/scenario.js";
import { isConstant } from "../../../../model/expression/variable.js";
import { findRoot } from "../../../numerics/roots.js";
import { total } from "../../../numerics/vectors.js";
import { received } from "../../sinr.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { CODE_RANGE, dataFrames, type Frames, logDecoded, rtsFrame } from "../modes/fading-average.js";
import { type Reception, receptionOf } from "../reception.js";

/** A steady frame meets this many equally likely thresholds. A fade is far wider than their spread, and needs only one. */
const STEADY_LEVELS = 16;
/** In ln SINR. */
const TOLERANCE = 1e-4;

/** The frames that can collide: the RTS, or else those of the data. */
function openingOf({ scenario }: ContentionDomain, { rtsCts, timing }: Contender, mode: Mode): Frames {
  return rtsCts ? rtsFrame(scenario, timing) : dataFrames(scenario, mode, mode.timings.length);
}

/** The SINR at which some of the frames pass with this chance. */
function sinrFor(frames: Frames, chance: number): number {
  const passes = (u: number): number => 1 - (1 - Math.exp(logDecoded(frames, u))) ** frames.count;
  return Math.exp(findRoot((u) => passes(u) - chance, CODE_RANGE.from, CODE_RANGE.to, TOLERANCE));
}

/**
 * Capture under `reception: coded`. A code's chance rises from 0 to 1 with the SINR, so it is the CDF of a random
 * threshold. A locked frame survives a collision if it also passes that.
 */
export function codedCapture(domain: ContentionDomain): Reception {
  const { scenario, contenders, reception } = domain;
  const { channel } = scenario;
  if (!scenario.coded || channel.capture === "none") return reception;
  const known = new Map<number, Reception>();
  const receptionAt = (sinr: number): Reception => {
    const threshold = Math.max(sinr, channel.threshold);
    const found = known.get(threshold) ?? receptionOf({ ...scenario, channel: { ...channel, threshold } }, contenders);
    known.set(threshold, found);
    return found;
  };
  const receptions = contenders.map((contender) => {
    const length = isConstant(received(channel, contender.fading)) ? STEADY_LEVELS : 1;
    return contender.modes.map((mode) =>
      Array.from({ length }, (_, level) =>
        receptionAt(sinrFor(openingOf(domain, contender, mode), (level + 0.5) / length)),
      ),
    );
  });
  return {
    ...reception,
    against(group, proportions, way = 0) {
      const { rateControl, rtsCts, ways } = contenders[group];
      // `ideal` leaves room for interference only at its fastest rate, which takes all the strong frames.
      const followsFade = rateControl === "ideal" && !rtsCts;
      if (followsFade && way !== ways.findLastIndex(({ share }) => share > 0)) return () => 0;
      const chances = receptions[group][way].map((each) => each.against(group, proportions));
      const weight = 1 / (chances.length * (followsFade ? ways[way].share : 1));
      return (n) => Math.min(ways[way].clear, weight * total(chances.map((chance) => chance(n))));
    },
  };
}
