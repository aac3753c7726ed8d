import { isFallback } from "../../../../model/dcf/scenario.js";
import { total } from "../../../numerics/vectors.js";
import { NoFormula } from "../../../prediction.js";
import type { Contender, ContentionDomain } from "../contention-domain.js";
import { fullExchange } from "../exchange.js";
import { arfChain } from "../modes/arf-chain.js";
import { LoneLink } from "../modes/lone-link.js";
import { responsesOf } from "../network.js";
import { averaged, dataLossOf, overWays, type Way } from "../ways.js";
import { codedCapture } from "./coded-capture.js";

const SETTLED = 1e-5;
const MOST_ROUNDS = 60;
/** The relative error in the chance of a collision by which the steepness of ARF is measured. */
const COLLISION_STEP = 0.1;
/** A station that goes back to its lowest rate this seldom shows what a run of usual length keeps of its start. */
const RESTART = 1e-4;

/** One way for each mode, with as many frames as fit. ARF begins with all of its attempts in the first. */
function waysOf({ scenario }: ContentionDomain, contender: Contender): Way[] {
  const { index, modes, rateControl, rtsCts, errorRate } = contender;
  const link = new LoneLink(scenario, contender, index);
  const noiseAlone = errorRate > 0 && new LoneLink(scenario, { ...contender, errorRate: 0 }, index);
  const rtsClear = rtsCts ? link.rts().answered : 1;
  return modes.map((_, mode) => {
    const { chosen, answered, delivered } = link.data(mode);
    const decoded = noiseAlone ? noiseAlone.data(mode).answered : answered;
    const passes = Math.min(1, decoded / chosen) || 0;
    return {
      share: rateControl === "ideal" ? chosen : Number(mode === 0),
      times: fullExchange(scenario, contender, modes[mode]),
      clear: rtsCts ? rtsClear : passes,
      dataClear: rtsCts ? passes : 1,
      errorLoss: Math.max(0, 1 - answered / decoded) || 0,
      arriving: Math.min(1, delivered / answered) || 1,
    };
  });
}

/** The chance that a data attempt succeeds in each mode, if collisions are `factor` times as likely as `opened` says. */
function successesOf({ ways, rtsCts }: Contender, opened: readonly number[], factor = 1): number[] {
  // A failed RTS does not count.
  return ways.map(
    (way, mode) => (rtsCts ? 1 : way.clear - factor * (way.clear - opened[mode])) * (1 - dataLossOf(way)),
  );
}

function withShares(contender: Contender, shares: readonly number[]): Contender {
  return { ...contender, ...averaged(contender.ways.map((way, mode) => ({ ...way, share: shares[mode] }))) };
}

/** By what share the mean rate, or the time that a frame takes, moves if the chain's inputs are a little wrong. */
function swingOf(contender: Contender, opened: readonly number[], chain: ReturnType<typeof arfChain>): number {
  const { modes } = contender;
  const measures = (factor: number, restart?: number): number[] => {
    const { ways, times } = withShares(contender, chain(successesOf(contender, opened, factor), restart).attempts);
    const frames = overWays(ways, (_, mode) => modes[mode].timings.length);
    return [overWays(ways, (_, mode) => modes[mode].dataRate), times.success / frames];
  };
  const at = measures(1);
  const others = [measures(1 - COLLISION_STEP), measures(1 + COLLISION_STEP), measures(1, RESTART)];
  return Math.max(...others.flatMap((other) => other.map((value, place) => Math.abs(value / at[place] - 1))));
}

/**
 * The same domain with its codes, aggregates and rates. The rates of ARF follow from each mode's chance of success, and
 * that from the fixed point, so the two are solved in turn.
 */
export function withModes(plain: ContentionDomain): ContentionDomain {
  let contenders: readonly Contender[] = plain.contenders.map((each) => ({
    ...each,
    ...averaged(waysOf(plain, each)),
  }));
  const domain = { ...plain, contenders, reception: codedCapture({ ...plain, contenders }) };
  const chains = contenders.map(({ rateControl, modes }) =>
    isFallback(rateControl) ? arfChain(rateControl, modes.length) : undefined,
  );
  if (!chains.some(Boolean)) return domain;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const responses = responsesOf({ ...domain, contenders });
    let change = 0;
    contenders = contenders.map((contender, index) => {
      const shares = chains[index]?.(successesOf(contender, responses[index].opened)).attempts;
      if (!shares) return contender;
      change += total(shares.map((share, mode) => Math.abs(share - contender.ways[mode].share)));
      return withShares(contender, shares);
    });
    if (change > SETTLED) continue;
    const rated = contenders.map((contender, index) => {
      const chain = chains[index];
      return chain ? { ...contender, rateSwing: swingOf(contender, responses[index].opened, chain) } : contender;
    });
    return { ...domain, contenders: rated };
  }
  throw new NoFormula("the rates of these stations and their collisions do not settle on one fixed point");
}
