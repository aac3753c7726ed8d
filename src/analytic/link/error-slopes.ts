import type { Modulation } from "../../model/phy/modulations.js";
import { scaledBesselAndStruve } from "../numerics/bessel.js";
import { NORMAL } from "../numerics/normal.js";
import { total } from "../numerics/vectors.js";

/** How an error rate e falls with the SNR g of a symbol. */
export interface ErrorSlope {
  /** e falls like e^(−decay·g) in the end. */
  readonly decay: number;
  /** ln(−de/d ln g), at ln g. */
  logSlope(logSnr: number): number;
}

/** One term weight·Q(√(2·decay·g)) of an error rate, whose slope may have a factor that depends on g. */
interface Term {
  readonly weight: number;
  readonly decay: number;
  readonly factor?: (snr: number) => number;
}

const normalCdf = (z: number): number => Math.exp(NORMAL.logCdf(z));

/** −d/d ln g of Q(√(2cg)) is √(cg/4π)·e^(−cg). The slowest exponential is kept outside the sum. */
function slopeOf(terms: readonly Term[]): ErrorSlope {
  const decay = Math.min(...terms.map((term) => term.decay));
  const heights = terms.map((term) => term.weight * Math.sqrt(term.decay / (4 * Math.PI)));
  return {
    decay,
    logSlope(logSnr) {
      const snr = Math.min(Math.exp(logSnr), Number.MAX_VALUE);
      let sum = 0;
      for (let i = 0; i < terms.length; i++) {
        const { decay: own, factor } = terms[i];
        sum += heights[i] * (own === decay ? 1 : Math.exp((decay - own) * snr)) * (factor ? factor(snr) : 1);
      }
      return logSnr / 2 - decay * snr + Math.log(sum);
    },
  };
}

/** ½·e^(−decay·g), the error rate of a binary receiver that knows no phase. */
function noncoherent(decay: number): ErrorSlope {
  const logHeight = Math.log(decay / 2);
  return { decay, logSlope: (logSnr) => logHeight + logSnr - decay * Math.exp(logSnr) };
}

/**
 * DQPSK. The chance of a phase error between ψ and π has the slope ¼·g·sin ψ·e^(−g)·(I₀ + L₀)(g·cos ψ), by differentiating
 * the integral of Pawula, Rice and Roberts (1982). A symbol is wrong beyond ±π/4. Its second bit is wrong beyond ±3π/4,
 * where the odd function L₀ has the other sign, so that it drops out of the bit error rate.
 */
function dqpsk(): [symbol: ErrorSlope, bit: ErrorSlope] {
  const decay = 1 - Math.SQRT1_2;
  const withStruve = (share: number): ErrorSlope => ({
    decay,
    logSlope(logSnr) {
      const snr = Math.min(Math.exp(logSnr), Number.MAX_VALUE);
      const { bessel, struve } = scaledBesselAndStruve(Math.SQRT1_2 * snr);
      return logSnr - decay * snr + Math.log((Math.SQRT1_2 / 2) * (bessel + share * struve));
    },
  });
  return [withStruve(1), withStruve(0)];
}

/** The bits by which the Gray codes of two places differ. */
function grayDistance(a: number, b: number): number {
  return (a ^ (a >> 1) ^ b ^ (b >> 1)).toString(2).replaceAll("0", "").length;
}

const upTo = (count: number): number[] => [...Array(count).keys()];

/**
 * M-PSK. W(ψ), the chance of a phase error between ψ and π, has the slope of Q(√(2g)·sin ψ) times Φ(√(2g)·cos ψ)
 * (Pawula, Rice and Roberts 1982). Each boundary that the phase crosses changes the mean number of wrong bits.
 */
function psk(bits: number): [symbol: Term[], bit: Term[]] {
  const points = 2 ** bits;
  const wrongBits = (apart: number): number =>
    total(upTo(points).map((sent) => grayDistance(sent, (sent + apart) % points))) / points;
  const beyond = (boundary: number, weight: number): Term => {
    const angle = ((2 * boundary + 1) * Math.PI) / points;
    return {
      weight,
      decay: Math.sin(angle) ** 2,
      factor: (snr) => normalCdf(Math.SQRT2 * Math.sqrt(snr) * Math.cos(angle)),
    };
  };
  const bit = upTo(points / 2).map((boundary) =>
    beyond(boundary, (2 * (wrongBits(boundary + 1) - wrongBits(boundary))) / bits),
  );
  return [[beyond(0, 2)], bit.filter(({ weight }) => weight !== 0)];
}

/** PAM is one Gray-coded rail of L levels, and square QAM two (Cho and Yoon 2002). A symbol is wrong when any rail is. */
function onRails(rails: 1 | 2, bits: number): [symbol: Term[], bit: Term[]] {
  const levels = 2 ** (bits / rails);
  const decay = 3 / (rails * (levels * levels - 1));
  const railWeight = 2 * (1 - 1 / levels);
  const otherRailRight = (snr: number): number => 1 - railWeight * normalCdf(-Math.sqrt(2 * decay * snr));
  const bit = upTo(levels - 1).map((crossed) => {
    const changes = upTo(levels - 1 - crossed).map(
      (sent) => grayDistance(sent, sent + crossed + 1) - grayDistance(sent, sent + crossed),
    );
    return { weight: (2 * rails * total(changes)) / (levels * bits), decay: decay * (2 * crossed + 1) ** 2 };
  });
  const symbol = { weight: rails * railWeight, decay, factor: rails === 2 ? otherRailRight : undefined };
  return [[symbol], bit.filter(({ weight }) => weight !== 0)];
}

/** The slopes of the symbol and of the bit error rate. They are one object where the two rates are the same. */
export function errorSlopes({ scheme, bits }: Modulation): [symbol: ErrorSlope, bit: ErrorSlope] {
  const binary = (slope: ErrorSlope): [ErrorSlope, ErrorSlope] => [slope, slope];
  const ofTerms = ([symbol, bit]: [Term[], Term[]]): [ErrorSlope, ErrorSlope] => [slopeOf(symbol), slopeOf(bit)];
  switch (scheme) {
    case "psk":
      return bits === 1 ? binary(slopeOf([{ weight: 1, decay: 1 }])) : ofTerms(psk(bits));
    case "pam":
      return ofTerms(onRails(1, bits));
    case "qam":
      return ofTerms(onRails(2, bits));
    case "ook":
      return binary(slopeOf([{ weight: 1, decay: 0.5 }]));
    case "dpsk":
      return bits === 1 ? binary(noncoherent(1)) : dqpsk();
    case "fsk":
      return binary(noncoherent(0.5));
  }
}
