import type { Channel } from "../../model/channel/channel.js";
import { noiseFloor, thresholdOf } from "../channel/channel.js";
import type { Stream } from "../random/stream.js";
import type { Fade } from "./fades.js";
import { Stack } from "./stack.js";

/** Two sums for one instant may differ by this share, through rounding alone. */
export const ROUNDING = 8 * Number.EPSILON;

/** A signal as one receiver has it. */
export interface FadedSignal {
  readonly arrival: number;
  readonly fade: Fade;
  /** Too weak to be detected, so that it counts only by its power. */
  readonly faint: boolean;
}

function earlierBy(signal: FadedSignal, other: FadedSignal): number {
  const lead = other.arrival - signal.arrival;
  return Math.abs(lead) <= ROUNDING * signal.arrival ? 0 : lead;
}

/** The signals that are at a receiver at this instant, and the rule by which one of them gets through. */
export class Interference<S extends FadedSignal> {
  /** In order of arrival. */
  readonly signals = new Stack<S>();
  private detectable = 0;
  private known: S | undefined;
  private readonly threshold: (others: number) => number;
  private readonly floor: number;

  constructor(
    private readonly channel: Channel,
    private readonly coin: Stream,
  ) {
    this.threshold = thresholdOf(channel);
    this.floor = noiseFloor(channel);
  }

  add(signal: S): void {
    this.signals.push(signal);
    if (!signal.faint) this.detectable++;
    this.known = undefined;
  }

  remove(signal: S): void {
    this.signals.remove(signal);
    if (!signal.faint) this.detectable--;
    if (this.known === signal) this.known = undefined;
  }

  /** The one signal that the receiver would try: the strongest or the first, and any of a tie with the same chance. */
  get favourite(): S {
    this.known ??= this.findFavourite();
    return this.known;
  }

  /** Whether a signal's power exceeds the threshold times the noise and all the others. */
  passes(wanted: S): boolean {
    const others = this.signals.size - 1;
    if (others === 0) return this.floor === 0 || wanted.fade.power > this.floor;
    return !this.jammed && wanted.fade.power > this.floor + this.threshold(others) * this.interferenceTo(wanted);
  }

  /** Whether signals overlap at a receiver that has no capture. */
  get jammed(): boolean {
    return this.channel.capture === "none" && this.detectable > 1;
  }

  /** The ratio that `passes` holds against the threshold, with the interference scaled by any `meanSir`. */
  sinrOf(wanted: S): number {
    const others = this.signals.size - 1;
    if (others === 0) return this.snrOf(wanted.fade);
    if (this.jammed) return 0;
    const needed = this.floor + this.threshold(others) * this.interferenceTo(wanted);
    return (this.channel.threshold * wanted.fade.power) / needed;
  }

  snrOf({ power }: Fade): number {
    return this.floor === 0 ? Infinity : (this.channel.threshold * power) / this.floor;
  }

  private interferenceTo(wanted: S): number {
    let [power, re, im] = [0, 0, 0];
    const { items, size } = this.signals;
    for (let place = 0; place < size; place++) {
      const signal = items[place];
      if (signal === wanted) continue;
      power += signal.fade.interference;
      re += signal.fade.re;
      im += signal.fade.im;
    }
    return this.channel.coherent ? re * re + im * im : power;
  }

  private findFavourite(): S {
    const { items, size } = this.signals;
    const byPower = this.channel.capture === "strongest";
    let best = items[0];
    let tied = 1;
    for (let place = 1; place < size; place++) {
      const signal = items[place];
      if (signal.faint) continue;
      const lead = best.faint ? 1 : byPower ? signal.fade.power - best.fade.power : earlierBy(signal, best);
      if (lead > 0) tied = 1;
      if (lead > 0 || (lead === 0 && this.coin.below(++tied) === 0)) best = signal;
    }
    return best;
  }
}
