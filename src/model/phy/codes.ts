import { erfc } from "./erfc.js";

/**
 * The convolutional codes of 802.11: the bits that enter a period of the puncturing, the free distance, and the bit
 * errors on all paths at that distance and at each `step` beyond it.
 */
const SPECTRA = {
  "1/2": {
    period: 1,
    freeDistance: 10,
    step: 2,
    weights: [36, 211, 1404, 11633, 77433, 502690, 3322763, 21292910, 134365911],
  },
  "2/3": {
    period: 2,
    freeDistance: 6,
    step: 1,
    weights: [3, 70, 285, 1276, 6160, 27128, 117019, 498860, 2103891, 8784123],
  },
  "3/4": {
    period: 3,
    freeDistance: 5,
    step: 1,
    weights: [42, 201, 1492, 10469, 62935, 379644, 2253373, 13073811, 75152755, 428005675],
  },
  "5/6": {
    period: 5,
    freeDistance: 4,
    step: 1,
    weights: [92, 528, 8694, 79453, 792114, 7375573, 67884974, 610875423, 5427275376, 47664215639],
  },
};

/** A modulation of OFDM subcarriers, and the rate of the code that protects it. */
export interface Code {
  /** On a subcarrier: 1 for BPSK, 2 for QPSK, 4 for 16-QAM, and so on. */
  readonly bits: number;
  readonly rate: keyof typeof SPECTRA;
}

/** Before decoding, with Gray mapping and nearest neighbours alone. */
function rawBitError(bits: number, sinr: number): number {
  if (bits === 1) return erfc(Math.sqrt(sinr)) / 2;
  const points = 1 << bits;
  return (2 / bits) * (1 - 1 / Math.sqrt(points)) * erfc(Math.sqrt((1.5 * sinr) / (points - 1)));
}

/**
 * The logarithm of the chance that one bit is decoded at a linear SINR, from -Infinity to 0. It is the union bound for hard
 * decisions, which ns-3 calls the NIST model (Pei and Henderson, 2010). A stretch of n bits passes with exp(n times this).
 */
export function logBitSuccess({ bits, rate }: Code, sinr: number): number {
  const { period, freeDistance, step, weights } = SPECTRA[rate];
  const raw = rawBitError(bits, sinr);
  const bhattacharyya = Math.sqrt(4 * raw * (1 - raw));
  const factor = step === 1 ? bhattacharyya : bhattacharyya * bhattacharyya;
  const sum = weights.reduceRight((higher, weight) => higher * factor + weight, 0);
  return Math.log1p(-Math.min(1, (sum * bhattacharyya ** freeDistance) / (2 * period)));
}
