import { dot, total } from "../../numerics/vectors.js";
import { type Encounter, encounter, meanEncounter, rivalCounts } from "./contention.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import { overWays } from "./ways.js";
import { shareOf, type Zone } from "./zones.js";

/** What the attempts of one station of the standard MAC meet, on average over the slots that it counts. */
export interface Prospects extends Encounter {
  /** The chance that an attempt survives at the very end of its AIFS, where only those with a shorter one can send. */
  readonly earlySurvival: number;
}

/** The other stations, as that station meets them in all of its ways together. */
export interface Interference extends Prospects {
  readonly byWay: readonly Prospects[];
  /** The share of all idle slots that it counts. */
  readonly share: number;
  /** The chance that an attempt is lost to another's capture. */
  readonly lostToCapture: number;
  /** The chance that a rival belongs to each contender. */
  readonly rivals: readonly number[];
}

function ratesWithin({ contenders }: ContentionDomain, rates: readonly number[], extraWait: number): number[] {
  return rates.map((rate, index) => (contenders[index].extraWait <= extraWait ? rate : 0));
}

function prospectsOf(
  domain: ContentionDomain,
  tagged: Contender,
  rates: readonly number[],
  zones: readonly Zone[],
): Prospects[] {
  const own = zones.filter(({ extraWait }) => extraWait >= tagged.extraWait);
  const weights = own.map(({ weight }) => weight);
  return tagged.ways.map(({ clear }, way) => {
    const within = (extraWait: number): Encounter =>
      encounter(domain, tagged, ratesWithin(domain, rates, extraWait), way);
    const encounters = own.map(({ extraWait }) => within(extraWait));
    return {
      ...(total(weights) === 0 ? encounters[0] : meanEncounter(encounters, weights)),
      earlySurvival: tagged.extraWait > 0 ? within(tagged.extraWait - 1).survival : clear,
    };
  });
}

export function interferenceOf(
  domain: ContentionDomain,
  rates: readonly number[],
  zones: readonly Zone[],
): Interference[] {
  const { contenders } = domain;
  const shares = contenders.map((contender) => shareOf(contender, zones));
  const prospects = contenders.map((contender) => prospectsOf(domain, contender, rates, zones));
  const encounters = contenders.map(({ ways, index }) =>
    meanEncounter(
      prospects[index],
      ways.map(({ share }) => share),
    ),
  );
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
    return {
      ...encounters[index],
      share: shares[index],
      byWay: prospects[index],
      earlySurvival: overWays(tagged.ways, (_, way) => prospects[index][way].earlySurvival),
      lostToCapture: Math.max(0, Math.min(losses / (attempts[index] || 1), 1 - alone - captured)),
      rivals: rivalsOf[index],
    };
  });
}
