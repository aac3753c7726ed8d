import type { Modulation } from "../../model/phy/modulations.js";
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

/** Square QAM: two Gray-coded rails of L levels (Cho and Yoon 2002). A symbol is wrong when either rail is. */
function qam(bits: number): [symbol: Term[], bit: Term[]] {
  const levels = 2 ** (bits / 2);
  const decay = 1.5 / (levels * levels - 1);
  const railWeight = 2 * (1 - 1 / levels);
  const otherRailRight = (snr: number): number => 1 - railWeight * normalCdf(-Math.sqrt(2 * decay * snr));
  const bit = upTo(levels - 1).map((crossed) => {
    const changes = upTo(levels - 1 - crossed).map(
      (sent) => grayDistance(sent, sent + crossed + 1) - grayDistance(sent, sent + crossed),
    );
    return { weight: (4 * total(changes)) / (levels * bits), decay: decay * (2 * crossed + 1) ** 2 };
  });
  return [[{ weight: 2 * railWeight, decay, factor: otherRailRight }], bit.filter(({ weight }) => weight !== 0)];
}

/** The slopes of the symbol and of the bit error rate. They are one object where the two rates are the same. */
export function errorSlopes({ scheme, bits }: Modulation): [symbol: ErrorSlope, bit: ErrorSlope] {
  if (bits > 1) return (scheme === "psk" ? psk(bits) : qam(bits)).map(slopeOf) as [ErrorSlope, ErrorSlope];
  const slope = scheme === "psk" ? slopeOf([{ weight: 1, decay: 1 }]) : noncoherent(scheme === "dpsk" ? 1 : 0.5);
  return [slope, slope];
}
