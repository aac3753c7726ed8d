import type { Channel } from "../../model/channel/channel.js";
import type { Phasor } from "../../model/expression/node-spec.js";
import { asPhasor, isConstant, sameLaw, type Variable } from "../../model/expression/variable.js";
import { meanPower } from "../expression/mean-power.js";
import type { Streams } from "../random/stream.js";
import { Draws, normal } from "../random/variates.js";

const JUST_ABOVE = 1 + 1e-12;

/** A packet exactly at the threshold is lost. Without fading that happens, and rounding in decibels must not decide it. */
function untied({ signal, threshold }: Channel): number {
  return isConstant(signal) ? threshold * JUST_ABOVE : threshold;
}

/** The ratio of drawn powers that a packet must exceed against `others` interferers. */
export function thresholdOf(channel: Channel): (others: number) => number {
  const { signal, interferer, normalized, meanSir } = channel;
  const threshold = untied(channel);
  if (!normalized && meanSir === null) return () => threshold;
  const drawnMeanSir = sameLaw(signal, interferer) ? 1 : meanPower(signal) / meanPower(interferer);
  return (others) => (threshold * drawnMeanSir) / (normalized ? others : (meanSir as number));
}

/** The amplitude lost on the path. In a cell of area density ∝ exp(−πρ⁴/4), ρ⁴ is Gamma(½) up to a common scale. */
export function pathLoss({ cell, pathLossExponent }: Channel): Variable {
  return cell ? { type: "alpha-mu", alpha: 8 / pathLossExponent, mu: 0.5, scale: { rhat: 1 } } : { type: "none" };
}

/**
 * The drawn power that a packet needs against the noise alone. A cell's ρ⁴ has the mean 2/π, where `pathLoss` draws
 * it with the mean 1, so true path gains are (π/2)^(exponent/4) times the drawn ones.
 */
export function noiseFloor({ threshold, snr, cell, pathLossExponent }: Channel): number {
  if (snr === null) return 0;
  return (threshold * JUST_ABOVE) / snr / (cell ? (Math.PI / 2) ** (pathLossExponent / 4) : 1);
}

/** An envelope as it arrives at the receiver. */
export function received(channel: Channel, envelope: Variable): Variable {
  return channel.cell ? { type: "ratio", left: envelope, right: pathLoss(channel) } : envelope;
}

/** Complex amplitudes of a Rayleigh, Hoyt or Rice law. `draw` leaves one in `re` and `im`. */
export class Phasors {
  re = 0;
  im = 0;
  readonly amplitudes: Phasor;
  private readonly normals: Draws;

  constructor(streams: Streams, law: Variable) {
    const { inPhase, quadrature, lineOfSight } = asPhasor(law) as Phasor;
    this.amplitudes = {
      inPhase: Math.sqrt(inPhase),
      quadrature: Math.sqrt(quadrature),
      lineOfSight: Math.sqrt(lineOfSight),
    };
    this.normals = new Draws(normal(streams));
  }

  draw(): void {
    this.drawLineOfSight();
    this.re += this.amplitudes.inPhase * this.normals.next();
    this.im += this.amplitudes.quadrature * this.normals.next();
  }

  /** A pair of Gaussians points in a uniform direction, with no sine to evaluate. */
  drawLineOfSight(): void {
    const { lineOfSight } = this.amplitudes;
    if (lineOfSight === 0) {
      this.re = this.im = 0;
      return;
    }
    const x = this.normals.next();
    const y = this.normals.next();
    const stretch = lineOfSight / Math.sqrt(x * x + y * y);
    this.re = stretch * x;
    this.im = stretch * y;
  }
}
