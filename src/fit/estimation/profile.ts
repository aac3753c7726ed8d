import { OMEGA } from "../../model/expression/parameters.js";
import { clamp, type Range } from "../../model/values/quantity.js";
import type { Measurement } from "../readings/measurement.js";
import { type Candidate, type Location, levelLaw } from "./candidates.js";
import { closeInOnPeak } from "./golden-section.js";
import type { LogLikelihood } from "./likelihood.js";
import { type Axis, newtonPeak, type Peak } from "./maximize.js";

/** The best fit at one position of the shape. */
export interface Slice extends Peak, Location {
  readonly axes: readonly Axis[];
}

/** An end of the range is preferred to a peak that is higher by no more than this. */
const TIE = 1e-3;
/** A fall in log-likelihood that no interval comes near. */
const FAR_BELOW = 20;
/** In a log-likelihood, this is a few thousandths of a standard error. */
const NEGLIGIBLE_GAIN = 1e-5;
export const FIRST_STEP = 0.35;
/** How far below the mean of the readings omega may lie. Above a floor, they could be the tail of any weak law. */
const LEAST_OMEGA = 1e-4;

/**
 * The likelihood along a family's shape, with its other parameters at their best for each value. κ, η and α trade off
 * against μ along a long, flat ridge, which may have two summits. A scan follows it where a joint search would stall.
 */
export class Profile {
  readonly best: Slice;
  private readonly found = new Map<number, Slice>();

  constructor(
    readonly candidate: Candidate,
    private readonly logLikelihood: LogLikelihood,
    readonly measurement: Measurement,
  ) {
    this.best = candidate.shape ? this.search(candidate.shape.positions) : this.at(0);
  }

  /** Every slice taken so far, by position. */
  get slices(): Slice[] {
    return [...this.found.values()].sort((a, b) => a.position - b.position);
  }

  at(position: number): Slice {
    const slice = this.found.get(position) ?? this.solve(position);
    this.found.set(position, slice);
    return slice;
  }

  private search({ min, max }: Range): Slice {
    const origin = clamp(0, { min, max });
    this.scan(origin, min);
    this.scan(origin, max);
    const grid = this.slices;
    this.refineSummits(grid);
    const top = this.slices.reduce((a, b) => (b.value > a.value ? b : a));
    const ends = grid.filter(({ position }) => position === min || position === max);
    ends.sort((a, b) => Math.abs(a.position) - Math.abs(b.position));
    return ends.find(({ value }) => value > top.value - TIE) ?? top;
  }

  /** A summit cannot rise above its grid point by more than that stands above its neighbours, so low ones are left. */
  private refineSummits(grid: readonly Slice[]): void {
    const irrelevant = Math.max(...grid.map(({ value }) => value)) - FAR_BELOW * this.measurement.correlationTime;
    for (const [i, { position, value }] of grid.entries()) {
      const [left, right] = [grid[i - 1] ?? grid[i], grid[i + 1] ?? grid[i]];
      if (value < left.value || value < right.value) continue;
      if (2 * value - Math.min(left.value, right.value) < irrelevant) continue;
      closeInOnPeak((x) => this.at(x).value, position, { min: left.position, max: right.position });
    }
  }

  /** Walks from the Nakagami law in growing steps, until the fit is far worse than any interval could admit. */
  private scan(origin: number, end: number): void {
    const { levels, correlationTime } = this.measurement;
    const hopeless = FAR_BELOW * correlationTime + levels.length / 20;
    let highest = this.at(origin).value;
    for (let position = origin; position !== end; ) {
      const distance = FIRST_STEP + 1.2 * Math.abs(position);
      position = distance < Math.abs(end) ? Math.sign(end) * distance : end;
      const { value } = this.at(position);
      if (!(value > highest - hopeless)) return;
      highest = Math.max(highest, value);
    }
  }

  private solve(position: number): Slice {
    const { candidate } = this;
    const axes = axesAt(candidate, { position, point: this.startAt(position) }, this.measurement);
    const surface = (point: readonly number[]): number => this.logLikelihood(levelLaw(candidate, { position, point }));
    return { ...newtonPeak(surface, axes, NEGLIGIBLE_GAIN), position, axes };
  }

  /** The nearest slice, moved as the guesses move, so that the depth of fading stays. */
  private startAt(position: number): number[] {
    const { shape, inner } = this.candidate;
    const guessAt = (at: number): number[] => [0, ...inner.map(({ start }) => start(shape?.valueAt(at) ?? 0))];
    const [nearest] = this.slices.sort((a, b) => Math.abs(a.position - position) - Math.abs(b.position - position));
    if (!nearest) return guessAt(position);
    const there = guessAt(nearest.position);
    return guessAt(position).map((guess, i) => nearest.point[i] + guess - there[i]);
  }
}

/** The axes of omega and the inner parameters, for a search from a location. */
export function axesAt(candidate: Candidate, { position, point }: Location, { meanPower, floor }: Measurement): Axis[] {
  const shape = candidate.shape?.valueAt(position) ?? 0;
  const least = Math.max(OMEGA.range.min / meanPower, floor ? LEAST_OMEGA : 0);
  const ranges = [
    { min: Math.log(least), max: Math.log(OMEGA.range.max / meanPower) },
    ...candidate.inner.map(({ coordinates }) => coordinates(shape)),
  ];
  const starts = ranges.map((range, i) => clamp(point[i], range));
  const { width } = levelLaw(candidate, { position, point: starts }).law;
  return ranges.map((range, i) => ({ ...range, start: starts[i], scale: i === 0 ? width : 1 }));
}
