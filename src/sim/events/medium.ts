import { type EventQueue, ORDER, Timer } from "./event-queue.js";
import type { Fade } from "./fades.js";
import { Stack } from "./stack.js";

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
  /** Passages that have ended, to be used again. */
  readonly spares = new Stack<Passage<S>>();

  constructor(
    readonly events: EventQueue,
    readonly propagation: number,
    readonly sensingTime: number,
  ) {}

  send(signal: S, hearers: readonly Hearer<S>[]): void {
    signal.arrival = this.events.now + this.propagation;
    const passage = this.spares.size > 0 ? this.spares.pop() : new Passage(this, signal, hearers);
    passage.signal = signal;
    passage.hearers = hearers;
    if (this.propagation === 0) passage.arrive();
    else this.events.schedule(passage.arrival, signal.arrival);
  }
}

/**
 * One signal on its way past its hearers: its start reaches them, they sense it, and its end reaches them.
 * The loops here and in the hearers use indices, since for…of makes a method too long for V8 to inline.
 */
class Passage<S extends Signal> {
  readonly arrival = new Timer(() => this.arrive(), ORDER.frameStart);
  private readonly sensing = new Timer(() => this.sense(), ORDER.sensing);
  private readonly departure = new Timer(() => this.depart(), ORDER.frameEnd);

  constructor(
    private readonly medium: Medium<S>,
    public signal: S,
    public hearers: readonly Hearer<S>[],
  ) {}

  arrive(): void {
    const { medium, signal, hearers } = this;
    for (let i = 0; i < hearers.length; i++) hearers[i].arrive(signal);
    medium.events.schedule(this.sensing, signal.arrival + medium.sensingTime);
  }

  private sense(): void {
    const { medium, signal, hearers } = this;
    for (let i = 0; i < hearers.length; i++) hearers[i].sense(signal);
    medium.events.schedule(this.departure, signal.arrival + signal.duration);
  }

  private depart(): void {
    const { medium, signal, hearers } = this;
    for (let i = 0; i < hearers.length; i++) hearers[i].depart(signal);
    medium.spares.push(this);
  }
}
