/** Durations of one DCF configuration, in microseconds. */
export interface Timing {
  readonly slot: number;
  readonly sifs: number;
  readonly difs: number;
  readonly eifs: number;
  /** How long a sender waits for an ACK or CTS after its own frame. */
  readonly timeout: number;
  readonly payload: number;
  readonly data: number;
  readonly ack: number;
  readonly rts: number;
  readonly cts: number;
  readonly propagation: number;
  /** The wait after a lost frame, where a paper fixes it in place of DIFS. */
  readonly fixedWaitAfterLoss: number | null;
  /** Whether these come from a paper's table and not from the standard. */
  readonly paper: boolean;
}

interface Phy {
  readonly rates: readonly number[];
  readonly window: number;
  readonly stages: number;
  /** A paper's preset has no real PHY behind it, so it runs on the slotted MAC alone. */
  readonly paper: boolean;
  timing(payloadBytes: number, rate: number): Timing;
}

/** LLC/SNAP header, MAC header and frame check sequence. */
const DATA_OVERHEAD_BYTES = 8 + 24 + 4;

function ieee(
  spaces: { slot: number; sifs: number; preamble: number },
  airtime: (bytes: number, rate: number) => number,
  basicRate: number,
  ackRate: (rate: number) => number,
): Phy["timing"] {
  const { slot, sifs, preamble } = spaces;
  const difs = sifs + 2 * slot;
  return (payloadBytes, rate) => ({
    slot,
    sifs,
    difs,
    eifs: sifs + airtime(14, basicRate) + difs,
    timeout: sifs + slot + preamble,
    payload: (8 * payloadBytes) / rate,
    data: airtime(payloadBytes + DATA_OVERHEAD_BYTES, rate),
    ack: airtime(14, ackRate(rate)),
    rts: airtime(20, basicRate),
    cts: airtime(14, basicRate),
    propagation: 0,
    fixedWaitAfterLoss: null,
    paper: false,
  });
}

/** Both papers send everything at 1 Mb/s, where a bit takes a microsecond. */
function paper(
  spaces: { slot: number; sifs: number; difs: number; timeout: number },
  phyBits: number,
  fixedWaitAfterLoss: number | null,
): Phy["timing"] {
  const ack = 8 * 14 + phyBits;
  return (payloadBytes) => ({
    ...spaces,
    eifs: spaces.sifs + ack + spaces.difs,
    payload: 8 * payloadBytes,
    data: 8 * (payloadBytes + 34) + phyBits,
    ack,
    rts: 8 * 20 + phyBits,
    cts: ack,
    propagation: 1,
    fixedWaitAfterLoss,
    paper: true,
  });
}

export const PHYS = {
  "802.11b": {
    rates: [1, 2, 5.5, 11],
    window: 32,
    stages: 5,
    paper: false,
    timing: ieee(
      { slot: 20, sifs: 10, preamble: 192 },
      (bytes, rate) => 192 + Math.ceil((8 * bytes) / rate),
      1,
      (rate) => rate,
    ),
  },
  "802.11a": {
    rates: [6, 9, 12, 18, 24, 36, 48, 54],
    window: 16,
    stages: 6,
    paper: false,
    timing: ieee(
      { slot: 9, sifs: 16, preamble: 20 },
      (bytes, rate) => 20 + 4 * Math.ceil((22 + 8 * bytes) / (4 * rate)),
      6,
      (rate) => [24, 12].find((mandatory) => mandatory <= rate) ?? 6,
    ),
  },
  "leonardo-2013": {
    rates: [1],
    window: 8,
    stages: 5,
    paper: true,
    timing: paper({ slot: 20, sifs: 10, difs: 50, timeout: 300 }, 192, 300),
  },
  "bianchi-2000": {
    rates: [1],
    window: 32,
    stages: 3,
    paper: true,
    timing: paper({ slot: 50, sifs: 28, difs: 128, timeout: 300 }, 128, null),
  },
} as const satisfies Record<string, Phy>;

export type PhyName = keyof typeof PHYS;

/** A frame is sensed this many microseconds after it reaches a station. */
export const SENSING_TIME = 4;
