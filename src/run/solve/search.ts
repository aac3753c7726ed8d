import type { Goal } from "../../model/experiment/solve.js";
import { type Bracket, bestOf, bracketOf, holdsAt, neighbours, type Reading, within } from "./bracket.js";
import type { SearchRange } from "./range.js";

/** A reading to take, with this share of a point's effort. */
export interface Probe {
  readonly at: number;
  readonly share: number;
}

export interface Budget {
  /** The first look is at 2^halvings + 1 values. */
  readonly halvings: number;
  readonly readings: number;
  /** The shares of a point's effort that a reading may take, from the least up to 1. */
  readonly shares: readonly number[];
}

type Taken = Reading & Probe;
type Gap = readonly [Taken, Taken];

/** A gap is left alone once it is this share of the bracket, since splitting it could gain no more than that. */
const NARROW_GAP = 0.1;
/** The same for this share of the key's value. */
const RESOLUTION = 1e-7;
/** A reading between two others should have an interval this many times smaller than their distance from the target. */
const CLEARANCE = 4;
/** Beside a reading that could not be used, the effort grows by this factor. */
const GROWTH = 4;

/** Chooses where to read a metric next: first across the whole range, and then in the bracket's widest gap. */
export class Search {
  /** In the order of the key. */
  readings: readonly Taken[] = [];
  /** How many were taken, with those that a longer run has replaced. */
  count = 0;
  private readonly scan: readonly number[];

  constructor(
    readonly goal: Goal,
    readonly range: SearchRange,
    private readonly budget: Budget,
  ) {
    this.scan = range.scan(budget.halvings);
  }

  add(reading: Taken): void {
    this.readings = [...this.readings.filter(({ at }) => at !== reading.at), reading].sort((a, b) => a.at - b.at);
    this.count++;
  }

  /** Undefined when the search is over. */
  next(): Probe | undefined {
    const { readings, goal, count, scan, budget } = this;
    if (count < scan.length) return { at: scan[count], share: budget.shares[0] };
    const bracket = bracketOf(readings, goal);
    if (count >= budget.readings || bracket.several) return undefined;
    const open = within(readings, bracket).filter((reading) => this.isOpen(reading, bracket));
    if (open.length === 0 && !bracket.left) return this.splitWidest(this.gapsNearestTarget());
    const short = open.find(({ share }) => share < 1);
    return this.splitWidest(this.gapsIn(bracket, open)) ?? (short && { at: short.at, share: 1 });
  }

  /** Whether a reading leaves open on which side the solution lies. */
  private isOpen(reading: Taken, { left, right }: Bracket): boolean {
    if (this.goal.target === undefined) return reading !== left && reading !== right;
    return holdsAt(reading, this.goal) === undefined;
  }

  /** Those in which a new reading may move an end. */
  private gapsIn(bracket: Bracket, open: readonly Taken[]): Gap[] {
    const inside = within(this.readings, bracket);
    const narrow = NARROW_GAP * this.range.width(inside[0].at, inside[inside.length - 1].at);
    const wide = neighbours(inside).filter(([from, to]) => this.range.width(from.at, to.at) > narrow);
    if (this.goal.target === undefined || open.length === 0) return wide;
    const isSpent = (end: Taken): boolean => open.includes(end) && end.share === 1;
    return wide.filter((gap) => gap.some((end) => open.includes(end)) && !gap.every(isSpent));
  }

  /** All readings are on one side of the target. Beside the nearest, even at an end, a narrow hump may still reach it. */
  private gapsNearestTarget(): Gap[] {
    const { readings, goal } = this;
    const nearest = bestOf(readings, readings[0].low < (goal.target as number) ? 1 : -1);
    const gaps = neighbours(readings).filter((gap) => gap.includes(nearest));
    const differs = ([a, b]: Gap): boolean => a.high < b.low || b.high < a.low;
    return gaps.some(differs) ? gaps : [];
  }

  private splitWidest(gaps: readonly Gap[]): Probe | undefined {
    const widthOf = ([from, to]: Gap): number => this.range.width(from.at, to.at);
    for (const gap of gaps.toSorted((a, b) => widthOf(b) - widthOf(a))) {
      const at = this.range.middle(gap[0].at, gap[1].at);
      if (at !== undefined && gap[1].at - gap[0].at > RESOLUTION * Math.abs(at))
        return { at, share: this.shareIn(gap) };
    }
    return undefined;
  }

  /** A peak is flat, so only full runs can narrow it. Towards a target, the effort grows as the readings come near. */
  private shareIn(gap: Gap): number {
    const { target } = this.goal;
    if (target === undefined) return 1;
    const needs = gap.flatMap(({ value, low, high, share }) =>
      value === undefined ? [] : share * ((CLEARANCE * (high - low)) / 2 / (value - target)) ** 2,
    );
    const floors = gap.flatMap(({ value, share }) => (value === undefined ? GROWTH * share : []));
    const needed = Math.max(Math.min(...needs), ...floors);
    return this.budget.shares.find((share) => share >= needed) ?? 1;
  }
}
