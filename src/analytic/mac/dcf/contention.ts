import { logBinomial } from "../../numerics/gamma.js";
import { convolved, dot, total } from "../../numerics/vectors.js";
import type { Overlaps } from "../capture.js";
import type { Contender, ContentionDomain } from "./contention-domain.js";
import { overWays, type Way } from "./ways.js";

/** What one station's opening frame meets in a slot. */
export interface Encounter {
  /** The chance that no other station transmits. */
  readonly alone: number;
  /** The chance that others do, and the frame is received all the same. */
  readonly captured: number;
  /** The chance that it is received, alone or not. */
  readonly survival: number;
  /** The same if exactly one other transmits. */
  readonly pairSurvival: number;
  /** Busy slots whose longest frame is such an attempt of this station's group, for each that the group makes. */
  readonly busySlots: number;
}

/** Unlike groups are counted up to this many rivals in a slot, far beyond where the model holds. */
const MOST_RIVALS = 64;

/** (1 − γ)^count: the chance that none of `count` stations transmits. */
export function silence(gamma: number, count: number): number {
  return count <= 0 ? 1 : Math.exp(count * Math.log1p(-gamma));
}

/** The chance that no station transmits, when there are `counts` of them at each of these rates. */
export function jointSilence(rates: readonly number[], counts: readonly number[]): number {
  return rates.reduce((chance, rate, group) => chance * silence(rate, counts[group]), 1);
}

/** The law of the number of stations that transmit. */
export function senderCounts(rates: readonly number[], counts: readonly number[]): Overlaps {
  const groups = [...rates.keys()].filter((group) => counts[group] > 0 && rates[group] > 0);
  const binomial = (group: number, n: number): number =>
    Math.exp(logBinomial(n, counts[group] - n, rates[group], 1 - rates[group]));
  const mode = dot(rates, counts);
  if (groups.length === 1) {
    const [group] = groups;
    const deviation = Math.sqrt(mode * (1 - rates[group]));
    return { mode, deviation, max: counts[group], weight: (n) => binomial(group, n) };
  }
  const law = groups
    .map((group) => Array.from({ length: Math.min(counts[group], MOST_RIVALS) + 1 }, (_, n) => binomial(group, n)))
    .reduce((sum: ArrayLike<number>, next) => convolved(sum, next, MOST_RIVALS + 1), [1]);
  return { mode, deviation: 1, max: law.length - 1, weight: (n) => law[n] };
}

/** How many stations of each contender there are beside one of `tagged`. */
export function rivalCounts({ contenders }: ContentionDomain, tagged: Contender): number[] {
  return contenders.map(({ stations, index }) => stations - Number(index === tagged.index));
}

/** The weighted mean of some encounters. */
export function meanEncounter(encounters: readonly Encounter[], weights: readonly number[]): Encounter {
  if (encounters.length === 1) return encounters[0];
  const mean = (name: keyof Encounter): number =>
    total(encounters.map((each, place) => weights[place] * each[name])) / total(weights);
  return {
    alone: mean("alone"),
    captured: mean("captured"),
    survival: mean("survival"),
    pairSurvival: mean("pairSurvival"),
    busySlots: mean("busySlots"),
  };
}

/** `rates` holds the chance that a station of each contender transmits in the slot. `way` is that of the attempt. */
export function encounter(domain: ContentionDomain, tagged: Contender, rates: readonly number[], way = 0): Encounter {
  const { contenders, reception } = domain;
  const { index, stations, timing, to } = tagged;
  const { times, clear, share } = tagged.ways[way];
  const rivals = rivalCounts(domain, tagged);
  const alone = jointSilence(rates, rivals);
  const ratesOf = (test: (other: Way, group: number, place: number) => boolean): number[] =>
    contenders.map(({ ways }, group) => {
      const part = overWays(ways, (other, place) => Number(test(other, group, place)));
      return rates[group] * Math.min(1, part);
    });
  /** The chance of one kind of attempt, from a station that makes none of another. */
  const given = (rate: number, excluded: number): number => Math.min(1, rate / (1 - excluded)) || 0;

  // A rival that is still on the air after SIFS destroys the answer, so capture does not help against it.
  const outlasting = ratesOf((other) => other.times.opening > times.opening + timing.sifs);
  const beatable = rates.map((rate, group) => given(rate - outlasting[group], outlasting[group]));
  // Nor does it help if the addressee itself transmits.
  const addresseeContends = to !== null && rivals[to] > 0;
  const counts = addresseeContends ? rivals.with(to, rivals[to] - 1) : rivals;
  const unopposed = jointSilence(outlasting, rivals) * (addresseeContends ? 1 - beatable[to] : 1);
  const proportions = counts.map((count, group) => count * (rates[group] - outlasting[group]));
  const against = reception.against(index, proportions, way);
  const contested = total(proportions) > 0;
  const captured = contested ? unopposed * reception.average(senderCounts(beatable, counts), against, alone) : 0;

  // Of equally long frames, that of the first group and way counts as the longest.
  const longer = ratesOf(
    (other, group, place) => (times.opening - other.times.opening || group - index || place - way) < 0,
  );
  const rate = given(rates[index] * share, longer[index]);
  const ownBusySlots = stations * rate > 0 ? -Math.expm1(stations * Math.log1p(-rate)) / (stations * rate) : 1;
  return {
    alone,
    captured,
    survival: Math.min(1, clear * alone + captured),
    pairSurvival: contested ? (against(1) * total(proportions)) / dot(rivals, rates) : 0,
    busySlots: jointSilence(longer, rivals) * ownBusySlots,
  };
}
