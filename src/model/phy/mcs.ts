import type { Code } from "./codes.js";

/** The modulation and coding schemes of 802.11n, ac and ax, by `mcs`. */
const SCHEMES: readonly Code[] = [
  { bits: 1, rate: "1/2" },
  { bits: 2, rate: "1/2" },
  { bits: 2, rate: "3/4" },
  { bits: 4, rate: "1/2" },
  { bits: 4, rate: "3/4" },
  { bits: 6, rate: "2/3" },
  { bits: 6, rate: "3/4" },
  { bits: 6, rate: "5/6" },
  { bits: 8, rate: "3/4" },
  { bits: 8, rate: "5/6" },
  { bits: 10, rate: "3/4" },
  { bits: 10, rate: "5/6" },
];

/** How the data frames of 802.11n, ac or ax are laid out on the air. */
export interface Format {
  /** In MHz. */
  readonly bandwidth: number;
  readonly streams: number;
  /** In ns. */
  readonly guardInterval: number;
}

type Combination = readonly [mcs: number, bandwidth: number, streams: number];

/** What one of the three amendments allows. Times are in microseconds. */
export interface Amendment {
  readonly highestMcs: number;
  /** That carry data, by bandwidth. */
  readonly subcarriers: Readonly<Record<number, number>>;
  /** Without its guard interval, in ns. */
  readonly symbol: number;
  readonly guardIntervals: readonly number[];
  /** The preamble without its long training fields, and one of those. */
  readonly preamble: { readonly fixed: number; readonly training: number };
  /** The most bits of a symbol that one encoder takes. */
  readonly encoderBits: number;
  /** Where the standard has one more encoder, so that they share a symbol evenly. */
  readonly extraEncoder: readonly Combination[];
  readonly forbidden: readonly Combination[];
  readonly maxBytes: number;
  /** Whether a lone frame is sent as an A-MPDU of one, with a delimiter. */
  readonly alwaysDelimited: boolean;
}

export const HT: Amendment = {
  highestMcs: 7,
  subcarriers: { 20: 52, 40: 108 },
  symbol: 3200,
  guardIntervals: [400, 800],
  preamble: { fixed: 32, training: 4 },
  encoderBits: 1280,
  extraEncoder: [],
  forbidden: [],
  maxBytes: 65_535,
  alwaysDelimited: false,
};

export const VHT: Amendment = {
  ...HT,
  highestMcs: 9,
  subcarriers: { ...HT.subcarriers, 80: 234, 160: 468 },
  preamble: { fixed: 36, training: 4 },
  encoderBits: 2160,
  extraEncoder: [[7, 160, 4]],
  forbidden: [
    [9, 20, 1],
    [9, 20, 2],
    [9, 20, 4],
    [6, 80, 3],
    [9, 160, 3],
  ],
  maxBytes: 1_048_575,
  alwaysDelimited: true,
};

export const HE: Amendment = {
  highestMcs: 11,
  subcarriers: { 20: 234, 40: 468, 80: 980, 160: 1960 },
  symbol: 12_800,
  guardIntervals: [800, 1600, 3200],
  preamble: { fixed: 36, training: 8 },
  encoderBits: Infinity,
  extraEncoder: [],
  forbidden: [],
  maxBytes: 6_500_631,
  alwaysDelimited: true,
};

/** In µs: the longest time that the length in the legacy header can announce. */
export const MAX_PPDU_TIME = 5484;
/** The sequence numbers that one block ACK covers. */
export const BLOCK_ACK_WINDOW = 64;
const SERVICE_BITS = 16;
const TAIL_BITS = 6;
const DELIMITER_BYTES = 4;
const NANOSECONDS = 1000;

function isAmong(combinations: readonly Combination[], mcs: number, { bandwidth, streams }: Format): boolean {
  return combinations.some((each) => each[0] === mcs && each[1] === bandwidth && each[2] === streams);
}

/** The values of `mcs` that the standard allows in a format, from the slowest. */
export function allowedMcs({ highestMcs, forbidden }: Amendment, format: Format): number[] {
  return [...SCHEMES.keys()].filter((mcs) => mcs <= highestMcs && !isAmong(forbidden, mcs, format));
}

/** Three streams take as many training fields as four. */
export function dataPreambleOf({ preamble }: Amendment, { streams }: Format): number {
  return preamble.fixed + preamble.training * (streams === 3 ? 4 : streams);
}

/** Each subframe has a delimiter, and all but the last are padded to a multiple of four bytes. */
export function psduBytes({ alwaysDelimited }: Amendment, frameBytes: number, frames: number): number {
  if (frames === 1 && !alwaysDelimited) return frameBytes;
  const subframe = DELIMITER_BYTES + frameBytes;
  return (frames - 1) * DELIMITER_BYTES * Math.ceil(subframe / DELIMITER_BYTES) + subframe;
}

export interface Scheme {
  readonly code: Code;
  /** In Mb/s. */
  readonly dataRate: number;
  /** The air time of a PPDU after its preamble. */
  bodyTime(bytes: number): number;
}

export function schemeOf(amendment: Amendment, mcs: number, format: Format): Scheme {
  const code = SCHEMES[mcs];
  const [numerator, denominator] = code.rate.split("/").map(Number);
  // A symbol carries `scaledBits` / `denominator` bits. Whole numbers keep a symbol that is just full from spilling over.
  const scaledBits = amendment.subcarriers[format.bandwidth] * code.bits * format.streams * numerator;
  const needed = Math.max(1, Math.ceil(scaledBits / (denominator * amendment.encoderBits)));
  const encoders = needed + (isAmong(amendment.extraEncoder, mcs, format) ? 1 : 0);
  const symbol = amendment.symbol + format.guardInterval;
  const symbols = (bytes: number): number =>
    Math.ceil(((SERVICE_BITS + 8 * bytes + TAIL_BITS * encoders) * denominator) / scaledBits);
  return {
    code,
    dataRate: (scaledBits * NANOSECONDS) / (denominator * symbol),
    bodyTime: (bytes) => (symbols(bytes) * symbol) / NANOSECONDS,
  };
}
