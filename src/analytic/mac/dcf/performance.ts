/** What a network does in a steady state. Times are in microseconds. */
export interface Performance {
  /** Frames delivered per microsecond in the whole network. */
  readonly deliveryRate: number;
  /** The share of attempts that fail. */
  readonly failure: number;
  /** The share of frames that are dropped. */
  readonly drop: number;
  /** The mean time from a frame's arrival to its ACK, for delivered frames. */
  readonly delay: number;
  /** The mean number of senders from its own collision that an early retry meets. The standard model allows one. */
  readonly earlyRivals: number;
}

/** A network whose stations always hold a frame. A frame arrives when the one before it leaves. */
export interface Saturated extends Performance {
  /** Frames that leave a station, delivered or dropped, per microsecond in the whole network. */
  readonly departureRate: number;
}
