import type { Fade } from "./fades.js";
import { Event, type EventQueue, ORDER } from "./queue.js";

/** Anything on the air: a DCF frame, or a packet of CSMA or ALOHA. */
export interface Signal {
  readonly duration: number;
  /** How it reaches the receiver. */
  readonly fade: Fade;
  /** When it reaches the other nodes. The medium sets this. */
  arrival: number;
}

/** A node, or several that hear the same. */
export interface Hearer<S extends Signal> {
  /** The signal starts to interfere. */
  arrive(signal: S): void;
  /** The signal has been there for long enough to be noticed. */
  sense(signal: S): void;
  depart(signal: S): void;
}

/** Carries each signal to those who can hear its sender. The delay is the same between any two nodes. */
export class Medium<S extends Signal> {
  constructor(
    readonly events: EventQueue,
    readonly propagation: number,
    readonly sensingTime: number,
  ) {}

  send(signal: S, hearers: readonly Hearer<S>[]): void {
    signal.arrival = this.events.now + this.propagation;
    const passage = new Passage(this, signal, hearers);
    if (this.propagation === 0) passage.happen();
    else this.events.schedule(passage, signal.arrival);
  }
}

/** One signal on its way past its hearers. It happens three times: at its start, when it is sensed, and at its end. */
class Passage<S extends Signal> extends Event {
  constructor(
    private readonly medium: Medium<S>,
    private readonly signal: S,
    private readonly hearers: readonly Hearer<S>[],
  ) {
    super();
    this.order = ORDER.frameStart;
  }

  happen(): void {
    const { medium, signal, hearers } = this;
    if (this.order === ORDER.frameStart) {
      for (const hearer of hearers) hearer.arrive(signal);
      this.order = ORDER.sensing;
      medium.events.schedule(this, signal.arrival + medium.sensingTime);
    } else if (this.order === ORDER.sensing) {
      for (const hearer of hearers) hearer.sense(signal);
      this.order = ORDER.frameEnd;
      medium.events.schedule(this, signal.arrival + signal.duration);
    } else {
      for (const hearer of hearers) hearer.depart(signal);
    }
  }
}
