// How long a network remembers its start, found by running many copies of it.
import { mean, sampleVariance, sum, variance } from "simple-statistics";
import type { Cohort, Network } from "./network.js";
import { hasNoEarlyFrame } from "./warm-up.js";

export const COPIES = 32;
/** A copy is watched in octaves of its samples, from T/2 to T, and each is cut into this many blocks. */
const BLOCKS = 4;
/** A run that ends with the start still showing is made again, with this many more octaves. */
const MORE_OCTAVES = 2;
/** Copies that have forgotten their past pass these with a chance of 1 − 1e-4 or more: F(31, 96), and t(31). */
const MOST = { varianceRatio: 3, standardErrors: 4.5 };
/** A few copies in a hundred may lag unseen, so the warm-up is this many times the end of the first steady octave. */
const MARGIN = 4;
/** Without slow swings, the variance of a rate falls as 1/length. With them it stays this many times higher. */
const SWING = 30;
/** A run must then last this many warm-ups. */
const MEMORIES_FOR_SWINGS = 15;
/** After this many times the longest counter, in slots or in samples, it is no reason for a frame to be waiting. */
const LONGEST_COUNTERS = 8;
/** Differences below this share of a value are rounding. */
const ROUNDING = 1e-9;

type Watched = Network<Record<string, number>, unknown>;

/** The samples that each copy is run for. */
export interface Horizon {
  /** Where the first octave ends. */
  readonly first: number;
  readonly least: number;
  /** Takes the place of `least` until the copies have fallen into a schedule. */
  readonly forSchedule: number;
  readonly most: number;
}

/** What may give a network a long memory, and how to shorten that. */
const CURES = {
  "backoff rule": "let the rule forget sooner, as with fewer stages",
  "rate control": "try fewer stations, or rateControl: ideal",
};
export type Remembering = keyof typeof CURES;

export interface Memory {
  /** The warm-up, or if the network has not `forgotten` its start, the samples for which it was followed. */
  readonly samples: number;
  readonly forgotten: boolean;
  /** Set if even the steady network has slow swings, which short replications may all miss. */
  readonly swings?: boolean;
}

/** A value of one block, and how far it may differ from another without meaning anything. */
interface Reading {
  readonly value: number;
  readonly resolution: number;
}

/** What one copy did in one octave. */
interface Octave {
  /** The same quantities for each block. */
  readonly blocks: readonly (readonly Reading[])[];
  /** Whether a frame from near the start was still waiting at its end, and a long counter may be why. */
  readonly waiting: boolean;
}

/** The place of the time among the quantities. */
const TIME = 0;

/** Time, attempts and departures. */
function totalsOf(network: Watched): number[] {
  return [
    network.elapsed ?? network.now,
    ...Object.values(network.counts()),
    ...network.cohorts().map(({ departures }) => departures),
  ];
}

/** The mean and the variance over a cohort's stations of W and of each state, on a scale that is logarithmic far from 0. */
function registersOf(network: Watched): Reading[] {
  return network.cohorts().flatMap(({ rule }) =>
    (rule?.registers ?? []).flatMap((ofStations) => {
      const scaled = ofStations.map((value) => (Number.isFinite(value) ? Math.asinh(value) : 0));
      return [mean(scaled), variance(scaled)].map((value) => ({ value, resolution: ROUNDING * (1 + Math.abs(value)) }));
    }),
  );
}

function watchOctave(network: Watched, end: number): Octave {
  const length = end / 2 / BLOCKS;
  network.runTo(end / 2);
  const blocks = Array.from({ length: BLOCKS }, (_, block) => {
    const before = totalsOf(network);
    network.runTo(end / 2 + (block + 1) * length);
    // In a fixed schedule, blocks still differ by the event at their edge.
    const rates = totalsOf(network)
      .map((total, i) => (total - before[i]) / length)
      .map((value) => ({ value, resolution: value / length }));
    return [...rates, ...registersOf(network)];
  });
  const sitsOut = (cohort: Cohort): boolean => {
    const { longestCounter = 0, slotsDrawn = 0 } = cohort.rule ?? {};
    return Math.max(end, slotsDrawn) < LONGEST_COUNTERS * longestCounter && !hasNoEarlyFrame(cohort, network.now);
  };
  return { blocks, waiting: network.cohorts().some(sitsOut) };
}

/** One quantity in one octave: its mean in each copy, and its variance between the blocks of a copy. */
function summarise(copies: readonly Octave[], quantity: number): { means: number[]; within: number; floor: number } {
  const values = copies.map(({ blocks }) => blocks.map((readings) => readings[quantity].value));
  const floor = mean(copies.map(({ blocks }) => blocks[0][quantity].resolution ** 2));
  return { means: values.map((each) => mean(each)), within: mean(values.map((each) => sampleVariance(each))), floor };
}

/** Whether, in every quantity, the copies differ no more than the blocks of one do, and are as in the `last` octave. */
function isSteady(copies: readonly Octave[], last: readonly Octave[], alike: boolean): boolean {
  return copies[0].blocks[0].every((_, quantity) => {
    const { means, within, floor } = summarise(copies, quantity);
    const drifts = summarise(last, quantity).means.map((final, copy) => final - means[copy]);
    const between = sampleVariance(means);
    const agree = !alike || BLOCKS * between <= MOST.varianceRatio * (within + floor);
    // Copies that go through a cycle in step have no spread, but their blocks catch it in different places.
    const cycle = between <= floor ? BLOCKS * within : 0;
    return agree && mean(drifts) ** 2 <= MOST.standardErrors ** 2 * (sampleVariance(drifts) / COPIES + floor) + cycle;
  });
}

/** Whether the time that a block takes varies far more in the `last` octave than the `first` would foretell. */
function hasSwings(first: readonly Octave[], last: readonly Octave[], timesLonger: number): boolean {
  const [early, late] = [summarise(first, TIME), summarise(last, TIME)];
  return late.within * timesLonger > SWING * (early.within + early.floor);
}

/** Whether nothing but their edges tells the blocks apart. */
function isScheduled(copies: readonly Octave[]): boolean {
  const summaries = copies[0].blocks[0].map((_, quantity) => summarise(copies, quantity));
  return summaries.every(({ within, floor }) => within <= floor);
}

/**
 * Runs copies for longer and longer, until their last two octaves are steady. Copies are not `alike` if each keeps
 * a draw for good, such as the phases of periodic stations; only their drift can then be tested.
 */
export function memoryOf(build: () => Watched, { first, least, forSchedule, most }: Horizon, alike: boolean): Memory {
  const start = 2 * BLOCKS * Math.ceil(first / (2 * BLOCKS));
  const octavesUpTo = (samples: number): number => Math.max(2, 1 + Math.floor(Math.log2(samples / first)));
  const limit = octavesUpTo(most);
  // A run just short of the limit would be made twice.
  const capped = (count: number): number => (count < limit - 1 ? count : limit);
  for (let count = capped(octavesUpTo(least)); ; ) {
    const ends = Array.from({ length: count }, (_, octave) => start * 2 ** octave);
    // One after the other, so that only one network is held at a time.
    const copies = Array.from({ length: COPIES }, () => {
      const network = build();
      return ends.map((end) => watchOctave(network, end));
    });
    const octaves = ends.map((_, octave) => copies.map((copy) => copy[octave]));
    const last = octaves[count - 1];
    // A station that sits out a long counter leaves no mark on the others. One that never returns is starved for good.
    const absent = (octave: readonly Octave[]): boolean => sum(octave.map(({ waiting }) => +waiting)) > COPIES / 2;
    const starved = count === limit && absent(octaves[count - 2]);
    const unsteady = octaves.findLastIndex((octave) => (absent(octave) && !starved) || !isSteady(octave, last, alike));
    const steady = unsteady < count - 2;
    if (steady && (count >= octavesUpTo(forSchedule) || isScheduled(last))) {
      const samples = unsteady < 0 ? 2 * first : Math.min(MARGIN * ends[unsteady + 1], start * 2 ** (limit - 1));
      return { samples, forgotten: true, swings: hasSwings(octaves[0], last, 2 ** (count - 1)) };
    }
    if (count === limit) return { samples: ends[count - 1], forgotten: false };
    count = capped(steady ? octavesUpTo(forSchedule) : count + MORE_OCTAVES);
  }
}

/** Why no verdict can rest on a run of so many `samples`, if that is so. */
export function whyMemoryShows(memory: Memory, samples: number, of: Remembering = "backoff rule"): string | undefined {
  const inFull = (count: number): string => count.toLocaleString("en-US");
  if (!memory.forgotten)
    return `the ${of} has a long memory: replications still differ or drift after ${inFull(memory.samples)} attempts, so the start shows; ${CURES[of]}`;
  const needed = MEMORIES_FOR_SWINGS * memory.samples;
  if (!memory.swings || samples >= needed) return undefined;
  return `the ${of} has a long memory, with slow swings that so short a run may miss; raise samples to ${inFull(needed)}`;
}
