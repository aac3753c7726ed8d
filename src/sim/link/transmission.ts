import type { LinkScenario } from "../../model/kinds/link.js";
import { MODULATIONS, type Modulation, type ModulationName } from "../../model/phy/modulations.js";
import { lenientSource } from "../expression/source.js";
import { BLOCK, type Streams } from "../random/stream.js";
import { normal } from "../random/variates.js";
import { Bpsk, Psk, Qam } from "./coherent.js";
import type { Modem } from "./modem.js";
import { Dpsk, Fsk } from "./noncoherent.js";

/** `nats` is the sum of ln(1 + SNR). */
export type GainTally = { symbols: number; outages: number; nats: number };
export type ErrorTally = { symbolErrors: number; bitErrors: number };

const BUILDERS: Record<Modulation["scheme"], (bits: number) => Modem> = {
  psk: (bits) => (bits === 1 ? new Bpsk() : new Psk(bits)),
  qam: (bits) => new Qam(bits),
  dpsk: () => new Dpsk(),
  fsk: () => new Fsk(),
};
const modems = new Map<ModulationName, Modem>();

export function modemFor(name: ModulationName): Modem {
  const { scheme, bits } = MODULATIONS[name];
  if (!modems.has(name)) modems.set(name, BUILDERS[scheme](bits));
  return modems.get(name) as Modem;
}

const BITS_SET = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll("0", "").length);

export function bitsSetIn(byte: number): number {
  return BITS_SET[byte];
}

/** Fades beyond these make no difference to a decision, and would make it 0/0 or ∞ − ∞. */
const [LEAST_AMPLITUDE, MOST_AMPLITUDE] = [1e-100, 1e100];
/** A steady SNR this close to the threshold equals it but for rounding, and is no outage. */
const JUST_BELOW = 1 - 1e-12;
/** The product of the 1 + SNR goes into a logarithm before it can overflow. */
const LARGEST_PRODUCT = 1e100;

/** Of a symbol of this SNR, in deviations of the noise on one axis. */
export function amplitudeAt(snr: number): number {
  return snr < MOST_AMPLITUDE ? Math.sqrt(2 * snr) + LEAST_AMPLITUDE : MOST_AMPLITUDE;
}

/** The gain below which there is outage. */
export function outageGain({ threshold, snr }: LinkScenario): number {
  return (threshold * JUST_BELOW) / snr;
}

// Constant arrays, for the reason given in random/squeeze.ts.
const gains = new Float64Array(BLOCK);
const amplitudes = new Float64Array(BLOCK);
const noise = new Float64Array(4 * BLOCK);
const noiseBlocks = [0, 1, 2, 3].map((part) => noise.subarray(part * BLOCK, (part + 1) * BLOCK));
/** A word holds the data of four symbols. */
const words = new Int32Array(BLOCK / 4);

/**
 * Tallies the `gains`, and turns them into `amplitudes`. A logarithm for each symbol would cost more than all the rest,
 * so the factors are multiplied first.
 */
function tallyGains(count: number, snr: number, outageBelow: number, tally: GainTally): void {
  let outages = 0;
  // The product less 1, which keeps the digits of a low SNR.
  let excess = 0;
  for (let i = 0; i < count; i++) {
    const own = Math.min(snr * gains[i], Number.MAX_VALUE);
    amplitudes[i] = amplitudeAt(own);
    outages += +(gains[i] < outageBelow);
    if (excess > LARGEST_PRODUCT || own > LARGEST_PRODUCT) {
      tally.nats += Math.log1p(excess);
      excess = 0;
    }
    excess = own + excess * (1 + own);
  }
  tally.nats += Math.log1p(excess);
  tally.outages += outages;
}

function tallyErrors(count: number, modem: Modem, tally: ErrorTally): void {
  const { bits, parts } = modem;
  const mask = (1 << bits) - 1;
  let symbolErrors = 0;
  let bitErrors = 0;
  for (let i = 0, at = 0; i < count; i++, at += parts) {
    const symbol = (words[i >> 2] >> (8 * (i & 3))) & mask;
    const wrong = modem.errors(symbol, amplitudes[i], noise, at);
    symbolErrors += +(wrong !== 0);
    bitErrors += BITS_SET[wrong];
  }
  tally.symbolErrors += symbolErrors;
  tally.bitErrors += bitErrors;
}

/** Draws so many fades. With a `modem` it also sends a random symbol through each, adds noise, and decides. */
export function transmit(
  scenario: LinkScenario,
  streams: Streams,
  symbols: number,
  modem?: Modem,
): GainTally & ErrorTally {
  const [fades, normals, data] = [lenientSource(streams, scenario.gain), normal(streams), streams()];
  const tally = { symbols, outages: 0, nats: 0, symbolErrors: 0, bitErrors: 0 };
  for (let done = 0; done < symbols; done += BLOCK) {
    const count = Math.min(BLOCK, symbols - done) | 0;
    fades(gains);
    tallyGains(count, scenario.snr, outageGain(scenario), tally);
    if (!modem) continue;
    for (let block = 0; block * BLOCK < modem.parts * count; block++) normals(noiseBlocks[block]);
    data.fill(words);
    tallyErrors(count, modem, tally);
  }
  return tally;
}
