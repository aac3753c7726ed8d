import { OMEGA } from "../../model/expression/parameters.js";
import type { Range } from "../../model/values/quantity.js";
import type { Measurement } from "../readings/measurement.js";
import { type Candidate, type LevelLaw, levelLaw } from "./candidates.js";
import type { LogLikelihood } from "./likelihood.js";
import { type Axis, clamp, closeInOnPeak, newtonPeak, type Peak } from "./maximize.js";

/** The best fit at one position of the shape. Its coordinates are ln(omega / mean power) and, if it is fitted, ln μ. */
interface Slice extends Peak {
  readonly position: number;
  readonly axes: readonly Axis[];
}

/** An end of the range is preferred to a peak that is higher by no more than this. */
const TIE = 1e-3;
/** A fall in log-likelihood that no interval comes near. */
const FAR_BELOW = 20;

/**
 * The likelihood along a family's shape, with μ and omega at their best for each value. κ, η and α trade off against μ
 * along a long, flat ridge, which for η may have two summits. A scan follows it where a joint search would stall.
 */
export class Profile {
  readonly best: Slice;
  private readonly found = new Map<number, Slice>();

  constructor(
    readonly candidate: Candidate,
    private readonly logLikelihood: LogLikelihood,
    readonly measurement: Measurement,
  ) {
    this.best = candidate.fitsShape ? this.search() : this.at(0);
  }

  /** Every slice taken so far, by position. */
  get slices(): Slice[] {
    return [...this.found.values()].sort((a, b) => a.position - b.position);
  }

  get bestLaw(): LevelLaw {
    return this.lawAt(this.best.position, this.best.point);
  }

  at(position: number): Slice {
    const slice = this.found.get(position) ?? this.solve(position);
    this.found.set(position, slice);
    return slice;
  }

  private lawAt(position: number, [logOmega, logMu]: readonly number[]): LevelLaw {
    const { shape, mu } = this.candidate;
    return levelLaw(shape.law(shape.valueAt(position), typeof mu === "number" ? mu : Math.exp(logMu)), logOmega);
  }

  private search(): Slice {
    const { min, max } = this.candidate.shape.positions;
    this.scanTowards(min);
    this.scanTowards(max);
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
  private scanTowards(end: number): void {
    const { levels, correlationTime } = this.measurement;
    const hopeless = FAR_BELOW * correlationTime + levels.length / 20;
    let highest = this.at(0).value;
    for (let distance = 0; distance < Math.abs(end); ) {
      distance = Math.min(Math.abs(end), 0.35 + 1.2 * distance);
      const { value } = this.at(Math.sign(end) * distance);
      if (!(value > highest - hopeless)) return;
      highest = Math.max(highest, value);
    }
  }

  private solve(position: number): Slice {
    const { shape, mu } = this.candidate;
    const { logOmega, logMu } = this.startAt(position);
    const muRange = logRange(shape.muRange(shape.valueAt(position)), 1);
    const scale = this.lawAt(position, [logOmega, clamp(logMu, muRange)]).law.width;
    const axes = [{ start: logOmega, scale, ...logRange(OMEGA.range, this.measurement.meanPower) }];
    if (typeof mu === "string") axes.push({ start: logMu, scale: 1, ...muRange });
    const peak = newtonPeak((point) => this.logLikelihood(this.lawAt(position, point)), axes);
    return { ...peak, position, axes };
  }

  /** The nearest slice, with μ changed so that the depth of fading stays. */
  private startAt(position: number): { logOmega: number; logMu: number } {
    const { valueAt, muPerM } = this.candidate.shape;
    const logMuPerM = (at: number): number => Math.log(muPerM(valueAt(at)));
    const [nearest] = this.slices.sort((a, b) => Math.abs(a.position - position) - Math.abs(b.position - position));
    const logM = nearest ? (nearest.point[1] ?? 0) - logMuPerM(nearest.position) : Math.log(roughM(this.measurement));
    return { logOmega: nearest?.point[0] ?? 0, logMu: logM + logMuPerM(position) };
  }
}

/** The variance of a Nakagami level is ψ′(m), which is about 1/m + 1/m². */
function roughM({ variance }: Measurement): number {
  return (1 + Math.sqrt(1 + 4 * variance)) / (2 * variance);
}

function logRange({ min, max }: Range, unit: number): Range {
  return { min: Math.log(min / unit), max: Math.log(max / unit) };
}
