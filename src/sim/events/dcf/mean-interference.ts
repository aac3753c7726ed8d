import { Stack } from "../stack.js";
import type { Frame } from "./frame.js";
import type { Hearing } from "./links.js";
import type { Node } from "./node.js";

/** The frames on the air at one place, at their mean powers. Sensing, overhearing, CTS and ACK go by these (rule 21). */
export class MeanInterference {
  /** In order of arrival. */
  readonly frames = new Stack<Frame>();
  /** The last time that a frame left while another was there. */
  lastOverlap = -Infinity;
  /** So many of the first frames have been sensed. */
  private sensed = 0;

  constructor(private readonly hearing: Hearing) {}

  powerOf(frame: Frame): number {
    return this.powerFrom(frame.source);
  }

  powerFrom({ group }: Node): number {
    return this.hearing.powers[group];
  }

  /** Whether it is strong enough to be locked on to (rule 13). */
  isDetectable(frame: Frame): boolean {
    return this.hearing.detectable[frame.source.group];
  }

  add(frame: Frame): void {
    this.frames.push(frame);
  }

  senseNext(): void {
    this.sensed++;
  }

  remove(frame: Frame, now: number): void {
    if (this.frames.size > 1) this.lastOverlap = now;
    this.frames.remove(frame);
    this.sensed--;
  }

  /** Whether a frame's power exceeds the threshold times the noise and all the others (rule 2). */
  passes(wanted: Frame): boolean {
    const { items, size } = this.frames;
    const bearable = this.powerOf(wanted) / this.hearing.threshold;
    let unwanted = this.hearing.noise;
    for (let i = 0; i < size && unwanted < bearable; i++) if (items[i] !== wanted) unwanted += this.powerOf(items[i]);
    return unwanted < bearable;
  }

  /** Whether the frames that have been sensed sum to the energy threshold (rule 14). */
  hasEnergy(): boolean {
    const { energyThreshold } = this.hearing;
    let energy = 0;
    for (let i = 0; i < this.sensed && energy < energyThreshold; i++) energy += this.powerOf(this.frames.items[i]);
    return energy >= energyThreshold;
  }
}
