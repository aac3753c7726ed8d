import type { DcfScenario, Mode } from "../../../../model/dcf/scenario.js";
import { type Code, logBitSuccess } from "../../../../model/phy/codes.js";
import type { Timing } from "../../../../model/phy/timing.js";
import { asIntegrand, type LogLaw } from "../../../expression/log-law.js";
import { logAdd, logComplement } from "../../../numerics/log-space.js";
import { logIntegralOfParts } from "../../../numerics/quadrature.js";
import { findRoot } from "../../../numerics/roots.js";

/** The SNRs g with `from` < ln g ≤ `to`. */
export interface Band {
  readonly from: number;
  readonly to: number;
}

/** The SNR of a frame: ln g = `shift` + U, where U has this law, or is 0 without one. */
export interface SnrLaw {
  readonly shift: number;
  readonly law: LogLaw | null;
}

/** Frames that share one fade. Each passes with the chance s(g) = (1 − `errorRate`)·(1 − e(g))^`bits`. */
export interface Frames {
  readonly count: number;
  /** Null where no bit is ever wrong. */
  readonly code: Code | null;
  readonly bits: number;
  readonly errorRate: number;
}

/** An RTS, which `errorRate` spares. */
export function rtsFrame({ coded }: DcfScenario, { rts, preamble }: Timing): Frames {
  return { count: 1, code: coded?.rtsCode ?? null, bits: (coded?.rtsRate ?? 0) * (rts - preamble), errorRate: 0 };
}

/** The `count` frames of a data PPDU, which share its time after the preamble evenly. */
export function dataFrames(
  { coded }: DcfScenario,
  { code, dataRate, timings }: Mode,
  count: number,
  errorRate = 0,
): Frames {
  const { data, dataPreamble } = timings[count - 1];
  return { count, code: coded && code, bits: (dataRate * (data - dataPreamble)) / count, errorRate };
}

/** ln g where no code works, and where all are free of errors, to the last digit of a double. */
export const CODE_RANGE: Band = { from: -3, to: 14 };
/** The step in ln g of the derivative of an error curve, and the error of a mean that its rounding leaves room for. */
const STEP = 1e-4;
const TOLERANCE = 1e-9;
/** Chances below e to this power are not worth their own digits. */
const LOG_FLOOR = -100;
/** A frame's chance rises from near 0 to near 1 over a few times this much of ln g. */
const KNEE_WIDTH = 0.05;

/** ln s at ln g, before `errorRate`. */
export function logDecoded({ code, bits }: Pick<Frames, "code" | "bits">, u: number): number {
  return code && u < CODE_RANGE.to ? bits * logBitSuccess(code, Math.exp(u)) : 0;
}

/** ln P(from < ln g ≤ to), from the tail in which the difference loses the fewest digits. */
export function logChanceIn({ shift, law }: SnrLaw, { from, to }: Band): number {
  if (!law || shift === Infinity) return Math.log(Number(from < shift && shift <= to));
  const { logCdf, logSf, centre } = asIntegrand(law);
  const below = (u: number): number => (Number.isFinite(u) ? logCdf(u - shift) : Math.min(0, u));
  const above = (u: number): number => (Number.isFinite(u) ? logSf(u - shift) : Math.min(0, -u));
  const [whole, part] = from - shift > centre ? [above(from), above(to)] : [below(to), below(from)];
  return whole === -Infinity ? whole : whole + logComplement(part - whole);
}

/**
 * The chances that the SNR is in a band and `some` of the frames pass, or `none`, each with its own relative accuracy.
 * With h = 1 − (1 − s)^count, integration by parts leaves only the law's tails, which are bounded where a density may not be:
 * E[h; a < u ≤ b] = h(a)·P(a, b) + ∫ h′(u)·P(u, b) du, and likewise for 1 − h from the other end.
 */
export function meanOverFades(snr: SnrLaw, frames: Frames, band: Band): Record<"some" | "none", number> {
  const { count, code, errorRate } = frames;
  const logPass = (u: number): number => Math.log1p(-errorRate) + logDecoded(frames, u);
  const logNone = (u: number): number => count * logComplement(logPass(u));
  const { shift, law } = snr;
  const varies = code && law && shift < Infinity;
  const [lowest, highest] = varies ? [band.from, band.to] : [shift, shift];
  const inBand = logChanceIn(snr, band);
  let [some, none] = [inBand + logComplement(logNone(lowest)), inBand + logNone(highest)];

  const [from, to] = [Math.max(band.from, CODE_RANGE.from), Math.min(band.to, CODE_RANGE.to)];
  if (varies && from < to) {
    const logSlope = (u: number): number => {
      const rise = (step: number): number => logDecoded(frames, u + step) - logDecoded(frames, u - step);
      const slope = (8 * rise(STEP) - rise(2 * STEP)) / (12 * STEP);
      if (!(slope > 0 && slope < Infinity)) return -Infinity;
      return Math.log(count * slope) + logPass(u) + (count > 1 ? (count - 1) * logComplement(logPass(u)) : 0);
    };
    const knee = findRoot((u) => logDecoded(frames, u) + 1, CODE_RANGE.from, CODE_RANGE.to, STEP);
    const landmarks = [
      { centre: knee, width: KNEE_WIDTH },
      { centre: law.centre + shift, width: law.width },
    ];
    const edges = [knee, ...law.edges.map((edge) => edge + shift)].filter((edge) => from < edge && edge < to);
    const plusIntegral = (end: number, rest: (u: number) => Band): number => {
      const f = (u: number): number => logSlope(u) + logChanceIn(snr, rest(u));
      const accuracy = { tolerance: TOLERANCE, floor: Math.max(end, LOG_FLOOR), smooth: law.edges.length === 0 };
      return logAdd(end, logIntegralOfParts([{ f, landmarks, from, to, edges }], accuracy));
    };
    some = plusIntegral(some, (u) => ({ from: u, to: band.to }));
    none = plusIntegral(none, (u) => ({ from: band.from, to: u }));
  }
  // The larger is taken from the smaller, so that the two add up.
  const [whole, least] = [Math.exp(inBand), Math.exp(Math.min(some, none))];
  return some < none ? { some: least, none: whole - least } : { some: whole - least, none: least };
}
