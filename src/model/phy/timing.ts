import type { Phy, PhyTable } from "./presets.js";

/** The spaces and the air times of one kind of station, in microseconds. */
export interface Timing {
  readonly slot: number;
  readonly sifs: number;
  /** SIFS and `aifsn` slots. With two slots it is the DIFS. */
  readonly aifs: number;
  readonly eifs: number;
  /** How long a sender waits for an ACK or CTS after its own frame. */
  readonly timeout: number;
  /** Of an RTS, a CTS and an ACK. */
  readonly preamble: number;
  readonly dataPreamble: number;
  /** The part of `data` that carries the payload of one frame. */
  readonly payload: number;
  readonly data: number;
  /** Or the block ACK, after several frames. */
  readonly ack: number;
  readonly rts: number;
  readonly cts: number;
  readonly propagation: number;
  /** The wait after a lost frame, where a paper fixes it in place of DIFS. */
  readonly fixedWaitAfterLoss: number | null;
  /** Whether these come from a paper's table and not from the standard. */
  readonly paper: boolean;
}

/** A frame is sensed this many microseconds after it reaches a station. */
export const SENSING_TIME = 4;
/** The slots in a DIFS. */
export const DIFS_SLOTS = 2;
export const BLOCK_ACK_BYTES = 32;
const FRAME_BYTES = { ack: 14, cts: 14, rts: 20 };

interface Sender {
  readonly payloadBytes: number;
  readonly dataRate: number;
  readonly aifsn: number;
  /** Replaces the EIFS of a station whose AIFS is the DIFS. */
  readonly eifs?: number;
}

export function timingOf(
  phy: Phy,
  replaced: Partial<PhyTable>,
  { payloadBytes, dataRate, aifsn, eifs }: Sender,
): Timing {
  const { slot, sifs, preamble, headerBytes, ackRate, controlRate } = { ...phy.table(dataRate), ...replaced };
  const airTime = (bytes: number, rate: number): number => preamble + phy.bodyTime(bytes, rate);
  const slowestAck = phy.slowestAck ?? airTime(FRAME_BYTES.ack, phy.paper ? controlRate : phy.rates[0]);
  const aifs = sifs + aifsn * slot;
  return {
    slot,
    sifs,
    aifs,
    eifs: eifs === undefined ? sifs + slowestAck + aifs : eifs + (aifsn - DIFS_SLOTS) * slot,
    timeout: phy.paper?.timeout ?? sifs + slot + preamble,
    preamble,
    dataPreamble: preamble,
    payload: (8 * payloadBytes) / dataRate,
    data: airTime(payloadBytes + headerBytes, dataRate),
    ack: airTime(FRAME_BYTES.ack, ackRate),
    rts: airTime(FRAME_BYTES.rts, controlRate),
    cts: airTime(FRAME_BYTES.cts, controlRate),
    propagation: phy.propagation,
    fixedWaitAfterLoss: phy.paper?.afterLoss ?? null,
    paper: phy.paper !== undefined,
  };
}
