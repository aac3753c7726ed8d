/** The number of the one receiver, in a network whose groups name none. */
export const RECEIVER = -1;

/** One line of a trace. Times are in seconds for DCF and in packet times for CSMA. */
export interface TraceEvent {
  readonly time: number;
  /** Numbered from 0: the groups that send, and then those that only answer. In an infinite population each attempt is a station of its own. */
  readonly station: number;
  readonly event: "arrival" | "backoff" | "defer" | "transmit" | "deliver" | "drop";
  /** Of a transmission, where each frame is traced by itself. `end` is then the end of this frame alone. */
  readonly frame?: "rts" | "cts" | "data" | "ack";
  /** Of such a frame: its addressee, at which `power` and `outcome` hold. */
  readonly to?: number;
  /** The station's group, where there are groups. */
  readonly group?: string;
  /** Of a transmission: the received power (with positions, in mW), or null when no decision needed one. */
  readonly power?: number | null;
  readonly outcome?: "success" | "capture" | "collision" | "error" | "queued" | "overflow";
  /** Of a transmission: when it leaves the air, its handshake and acknowledgement included. */
  readonly end?: number;
  /** Under rate control, in Mb/s: that of a data frame, or of the data that an RTS announces. */
  readonly rate?: number;
  /** Where stations send aggregates: the frames that data carries or an RTS announces, or that leave or are born together. */
  readonly frames?: number;
  /** There too: the numbers of the frames that data carries, or that an ACK acknowledges. Each addressee has its own. */
  readonly sequences?: readonly number[];
  /** Of a backoff: the number of values to choose from, and the one chosen. */
  readonly window?: number;
  readonly slots?: number;
}

export type Tracer = Pick<Trace, "add" | "full">;

/** Collects the first events of a simulation. */
export class Trace {
  /** Idle time that the simulation's clock has jumped over. */
  skipped = 0;
  private readonly events: TraceEvent[] = [];
  private readonly powers = new Map<number, number>();

  constructor(
    private readonly limit: number,
    private readonly ticksPerUnit: number,
  ) {}

  get full(): boolean {
    return this.events.length >= this.limit;
  }

  readonly notePower = (index: number, power: number): void => {
    this.powers.set(index, power);
  };

  add(time: number, station: number, event: TraceEvent["event"], details: Partial<TraceEvent> = {}): void {
    this.events.push({ time: this.inUnits(time), station, event, ...details });
  }

  /** Records packet `index` of `count` that overlap, of which `survivor` got past the others. */
  transmit(
    { station, start, end }: { station: number; start: number; end: number },
    { index, count, survivor, corrupted }: { index: number; count: number; survivor: number; corrupted?: boolean },
  ): void {
    const received = corrupted ? "error" : count > 1 ? "capture" : "success";
    const lost = count > 1 ? "collision" : "error";
    const power = this.powers.get(index) ?? null;
    this.powers.delete(index);
    this.add(start, station, "transmit", {
      power,
      outcome: index === survivor ? received : lost,
      end: this.inUnits(end),
    });
  }

  /** The events in order of time. */
  finish(): TraceEvent[] {
    return this.events.toSorted((a, b) => a.time - b.time).slice(0, this.limit);
  }

  inUnits(time: number): number {
    return (time + this.skipped) / this.ticksPerUnit;
  }
}
