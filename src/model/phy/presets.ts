import type { Code } from "./codes.js";
import { type Amendment, HE, HT, VHT } from "./mcs.js";

/** The numbers that a PHY's timing is built from. An experiment may replace each. Times are in microseconds. */
export interface PhyTable {
  readonly slot: number;
  readonly sifs: number;
  /** The preamble and the PHY header, which precede every frame. */
  readonly preamble: number;
  /** What a data frame carries beside its payload. */
  readonly headerBytes: number;
  /** In Mb/s. */
  readonly ackRate: number;
  /** Of RTS and CTS, in Mb/s. */
  readonly controlRate: number;
}

/** What a paper fixes, where the standard has a rule. */
interface PaperWaits {
  readonly timeout: number;
  /** The wait after a lost frame, if it is not DIFS. */
  readonly afterLoss: number | null;
}

export interface Phy {
  /** In Mb/s, from the lowest. A paper's preset also takes any other. With an `amendment`, only control frames use them. */
  readonly rates: readonly number[];
  readonly payloadBytes: number;
  readonly window: number;
  readonly stages: number;
  readonly propagation: number;
  /** A paper's preset has no real PHY behind it, so it runs on the slotted MAC alone. */
  readonly paper?: PaperWaits;
  /** The ACK that EIFS allows for, if the PHY knows a slower one than that at its own lowest rate. */
  readonly slowestAck?: number;
  /** Set where data frames are sent by an MCS, and may be aggregated. */
  readonly amendment?: Amendment;
  /** Of one of the `rates`. Only OFDM has it. */
  codeAt?(rate: number): Code;
  table(dataRate: number): PhyTable;
  /** The air time of a frame after its preamble. */
  bodyTime(bytes: number, rate: number): number;
}

/** LLC/SNAP header, MAC header and frame check sequence. */
const HEADER_BYTES = 8 + 24 + 4;
const QOS_CONTROL_BYTES = 2;
const PAPER_HEADER_BYTES = 34;
/** The SERVICE field and the tail. */
const OFDM_EXTRA_BITS = 16 + 6;
const OFDM_RATES = [6, 9, 12, 18, 24, 36, 48, 54];
const OFDM_CODES: readonly Code[] = [
  { bits: 1, rate: "1/2" },
  { bits: 1, rate: "3/4" },
  { bits: 2, rate: "1/2" },
  { bits: 2, rate: "3/4" },
  { bits: 4, rate: "1/2" },
  { bits: 4, rate: "3/4" },
  { bits: 6, rate: "2/3" },
  { bits: 6, rate: "3/4" },
];
const MANDATORY_OFDM_RATES = [6, 12, 24];
const OFDM_SYMBOL = 4;
/** ERP-OFDM ends each frame with a silence, which makes up for its short SIFS. */
const SIGNAL_EXTENSION = 6;
/** An 802.11b ACK at 1 Mb/s, which an 802.11g station must allow for. */
const DSSS_ACK = 304;

/** OFDM in a channel of 20 MHz, or of 20 / `slowdown` MHz. An ACK goes at the fastest mandatory rate that the data had. */
function ofdm(spaces: Pick<PhyTable, "slot" | "sifs" | "preamble">, { slowdown = 1, extension = 0 } = {}): Phy {
  const symbol = OFDM_SYMBOL * slowdown;
  const mandatory = MANDATORY_OFDM_RATES.map((rate) => rate / slowdown);
  return {
    rates: OFDM_RATES.map((rate) => rate / slowdown),
    payloadBytes: 1020,
    window: 16,
    stages: 6,
    propagation: 0,
    codeAt: (rate) => OFDM_CODES[OFDM_RATES.indexOf(rate * slowdown)],
    table: (dataRate) => ({
      ...spaces,
      headerBytes: HEADER_BYTES,
      ackRate: mandatory.findLast((rate) => rate <= dataRate) ?? mandatory[0],
      controlRate: mandatory[0],
    }),
    bodyTime: (bytes, rate) => symbol * Math.ceil((OFDM_EXTRA_BITS + 8 * bytes) / (symbol * rate)) + extension,
  };
}

/** Both papers send every frame at the one rate of the channel. */
function paper(
  spaces: Pick<PhyTable, "slot" | "sifs" | "preamble">,
): Pick<Phy, "rates" | "propagation" | "table" | "bodyTime"> {
  return {
    rates: [1],
    propagation: 1,
    table: (dataRate) => ({ ...spaces, headerBytes: PAPER_HEADER_BYTES, ackRate: dataRate, controlRate: dataRate }),
    bodyTime: (bytes, rate) => (8 * bytes) / rate,
  };
}

const DSSS: Phy = {
  rates: [1, 2, 5.5, 11],
  payloadBytes: 1020,
  window: 32,
  stages: 5,
  propagation: 0,
  table: (ackRate) => ({ slot: 20, sifs: 10, preamble: 192, headerBytes: HEADER_BYTES, ackRate, controlRate: 1 }),
  bodyTime: (bytes, rate) => Math.ceil((8 * bytes) / rate),
};

const OFDM_5_GHZ = ofdm({ slot: 9, sifs: 16, preamble: 20 });

/** At 5 GHz, with the spaces and the control frames of 802.11a. */
function amended(amendment: Amendment): Phy {
  const headerBytes = HEADER_BYTES + QOS_CONTROL_BYTES;
  return { ...OFDM_5_GHZ, amendment, table: (dataRate) => ({ ...OFDM_5_GHZ.table(dataRate), headerBytes }) };
}

const PRESETS = {
  "802.11b": DSSS,
  "802.11a": OFDM_5_GHZ,
  "802.11g": { ...ofdm({ slot: 9, sifs: 10, preamble: 20 }, { extension: SIGNAL_EXTENSION }), slowestAck: DSSS_ACK },
  "802.11p": ofdm({ slot: 13, sifs: 32, preamble: 40 }, { slowdown: 2 }),
  "802.11n": amended(HT),
  "802.11ac": amended(VHT),
  "802.11ax": amended(HE),
  "leonardo-2013": {
    ...paper({ slot: 20, sifs: 10, preamble: 192 }),
    payloadBytes: 1020,
    window: 8,
    stages: 5,
    paper: { timeout: 300, afterLoss: 300 },
  },
  "bianchi-2000": {
    ...paper({ slot: 50, sifs: 28, preamble: 128 }),
    payloadBytes: 1023,
    window: 32,
    stages: 3,
    paper: { timeout: 300, afterLoss: null },
  },
};

export type PhyName = keyof typeof PRESETS;
export const PHYS: Readonly<Record<PhyName, Phy>> = PRESETS;
