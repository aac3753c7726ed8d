import { dot, total } from "../../numerics/vectors.js";
import { type Encounter, encounter, rivalCounts } from "./contention.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import { shareOf, type Zone } from "./zones.js";

/** The other stations, as one station of the standard MAC meets them on average over the slots that it counts. */
export interface Interference extends Encounter {
  /** The share of all idle slots that it counts. */
  readonly share: number;
  /** The chance that an attempt survives at the very end of its AIFS, where only those with a shorter one can send. */
  readonly earlySurvival: number;
  /** The chance that an attempt is lost to another's capture. */
  readonly lostToCapture: number;
  /** The chance that a rival belongs to each contender. */
  readonly rivals: readonly number[];
}

function ratesWithin({ contenders }: ContentionDomain, rates: readonly number[], extraWait: number): number[] {
  return rates.map((rate, index) => (contenders[index].extraWait <= extraWait ? rate : 0));
}

function meanEncounter(
  domain: ContentionDomain,
  tagged: Contender,
  rates: readonly number[],
  zones: readonly Zone[],
): Encounter {
  const own = zones.filter(({ extraWait }) => extraWait >= tagged.extraWait);
  const encounters = own.map(({ extraWait }) => encounter(domain, tagged, ratesWithin(domain, rates, extraWait)));
  const share = shareOf(tagged, zones);
  if (own.length === 1 || share === 0) return encounters[0];
  const mean = (name: keyof Encounter): number =>
    total(encounters.map((each, zone) => own[zone].weight * each[name])) / share;
  return {
    alone: mean("alone"),
    captured: mean("captured"),
    survival: mean("survival"),
    pairSurvival: mean("pairSurvival"),
    busySlots: mean("busySlots"),
  };
}

export function interferenceOf(
  domain: ContentionDomain,
  rates: readonly number[],
  zones: readonly Zone[],
): Interference[] {
  const { contenders } = domain;
  const shares = contenders.map((contender) => shareOf(contender, zones));
  const encounters = contenders.map((contender) => meanEncounter(domain, contender, rates, zones));
  const rivalsOf = contenders.map((tagged) => {
    const attempts = rivalCounts(domain, tagged).map(
      (n, i) => n * rates[i] * Math.min(shares[i], shares[tagged.index]),
    );
    return attempts.map((each) => each / (total(attempts) || 1));
  });
  const attempts = contenders.map(({ stations, index }) => stations * rates[index] * shares[index]);
  const captures = attempts.map((each, index) => each * encounters[index].captured);

  return contenders.map((tagged, index) => {
    const { alone, captured } = encounters[index];
    // Each capture has at least one loser, who is one of the winner's rivals.
    const losses = dot(
      captures,
      rivalsOf.map((rivals) => rivals[index]),
    );
    const atAifs = tagged.extraWait > 0 && encounter(domain, tagged, ratesWithin(domain, rates, tagged.extraWait - 1));
    return {
      ...encounters[index],
      share: shares[index],
      earlySurvival: atAifs ? atAifs.survival : tagged.clear,
      lostToCapture: Math.max(0, Math.min(losses / (attempts[index] || 1), 1 - alone - captured)),
      rivals: rivalsOf[index],
    };
  });
}
