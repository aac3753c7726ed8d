import { type Law, momentLimits, type Variable } from "../../model/expression/variable.js";
import type { OutageScenario } from "../../model/scenario.js";
import { Phasors, pathLoss, received, thresholdOf } from "../channel/channel.js";
import type { Streams } from "../random/stream.js";
import { type Component, type Drawn, MixtureDraws, startingMixture } from "./mixture.js";
import { type TiltedLaw, tiltedLaw, tiltedNormal } from "./tilted-law.js";

/** A law other than the steered one, with what a pilot run needs to adapt it. */
interface Leaf {
  readonly law: TiltedLaw;
  readonly mixture: readonly Component[];
  readonly drawn: Drawn[];
}

interface Factor {
  readonly law: Law;
  readonly exponent: number;
}

function factorsOf(variable: Variable, exponent: number): Factor[] {
  if (variable.type === "none") return [];
  if ("of" in variable) return factorsOf(variable.of, variable.type === "power" ? 2 * exponent : exponent);
  if (!("left" in variable)) return [{ law: variable, exponent }];
  return [
    ...factorsOf(variable.left, exponent),
    ...factorsOf(variable.right, variable.type === "ratio" ? -exponent : exponent),
  ];
}

/**
 * One weighted trial of outage. Every law but one is drawn from a mixture of tilts. The last, the factor of the signal
 * with the deepest fades, is then tilted so that its mean is just where outage begins.
 */
export class OutageTrial {
  readonly leaves: Leaf[] = [];
  private logRatio = 0.5;
  private readonly steered: TiltedLaw;
  /** Draws the other laws, and returns the statistic of the steered one below which there is outage. */
  private readonly drawBound: () => number;

  /** `mixtures` holds one mixture for each leaf. Only a `pilot` remembers its draws. */
  constructor(
    { channel, interferers }: OutageScenario,
    private readonly streams: Streams,
    private readonly mixtures: readonly (readonly Component[])[],
    private readonly pilot: boolean,
  ) {
    const depth = ({ law, exponent }: Factor): number =>
      exponent > 0 ? Math.min(1e9, momentLimits(law).lower / exponent) : 1e10;
    const [steered, ...others] = factorsOf(received(channel, channel.signal), 2).toSorted(
      (a, b) => depth(a) - depth(b),
    );
    this.steered = tiltedLaw(streams, steered.law);
    const logFactors = others.map(({ law, exponent }) => {
      const draws = this.leaf(tiltedLaw(streams, law), -Math.sign(exponent), 1);
      return () => exponent * draws.law.logEnvelope(draws.next());
    });
    const interference = channel.coherent
      ? this.phasorSum(channel.interferer, pathLoss(channel), interferers)
      : this.value(
          { type: "sum", of: { type: "power", of: received(channel, channel.interferer) }, count: interferers },
          1,
          1,
        );
    const threshold = thresholdOf(channel)(interferers);
    this.drawBound = () => {
      let logLevel = Math.log(threshold * interference());
      for (const logFactor of logFactors) logLevel -= logFactor();
      return this.steered.statisticAt(logLevel / steered.exponent);
    };
  }

  /** The logarithm of an unbiased estimate of the outage. A pilot takes Chernoff's bound for the last draw instead. */
  logWeight(): number {
    const { steered } = this;
    this.logRatio = 0;
    const bound = this.drawBound();
    if (steered.positive && !(bound > 1e-300)) return -Infinity;
    const theta = bound < steered.mean(0) ? steered.thetaFor(bound) : 0;
    if (this.pilot) return this.logRatio + (theta > 0 ? steered.logNormaliser(theta) + theta * bound : 0);
    const t = steered.draw(theta);
    return t <= bound ? this.logRatio + steered.logNormaliser(theta) + theta * t : -Infinity;
  }

  /** `direction` is the sign of the change in the law that brings outage nearer, or 0 if either does. */
  private leaf(law: TiltedLaw, direction: number, copies: number): { law: TiltedLaw; next(): number } {
    const mixture = this.mixtures[this.leaves.length] ?? startingMixture(law, direction, copies);
    const leaf: Leaf = { law, mixture, drawn: [] };
    const draws = new MixtureDraws(law, mixture, this.streams());
    this.leaves.push(leaf);
    const next = (): number => {
      const statistic = draws.next();
      this.logRatio += draws.logRatio;
      if (this.pilot) leaf.drawn.push({ component: draws.component, statistic });
      return statistic;
    };
    return { law, next };
  }

  private value(variable: Variable, direction: number, copies: number): () => number {
    if (variable.type === "none") return () => 1;
    if (variable.type === "power") {
      const of = this.value(variable.of, direction, copies);
      return () => of() ** 2;
    }
    if (variable.type === "sum") {
      const term = this.value(variable.of, direction, copies * variable.count);
      return () => {
        let total = 0;
        for (let i = 0; i < variable.count; i++) total += term();
        return total;
      };
    }
    if (!("left" in variable)) {
      const { law, next } = this.leaf(tiltedLaw(this.streams, variable), direction, copies);
      return () => Math.exp(law.logEnvelope(next()));
    }
    const left = this.value(variable.left, direction, copies);
    const right = this.value(variable.right, variable.type === "ratio" ? -direction : direction, copies);
    if (variable.type === "plus") return () => left() + right();
    return variable.type === "ratio" ? () => left() / right() : () => left() * right();
  }

  /** Given the losses, the scattered parts add to one Gaussian on each axis, which can be tilted as a whole. */
  private phasorSum(law: Variable, loss: Variable, count: number): () => number {
    const phasors = new Phasors(this.streams, law);
    const drawLoss = this.value(loss, -1, count);
    const [x, y] = [0, 1].map(() => this.leaf(tiltedNormal(this.streams, 1), 0, 1));
    return () => {
      let [re, im, totalGain] = [0, 0, 0];
      for (let i = 0; i < count; i++) {
        const gain = 1 / drawLoss();
        phasors.drawLineOfSight();
        re += gain * phasors.re;
        im += gain * phasors.im;
        totalGain += gain * gain;
      }
      const { inPhase, quadrature } = phasors.amplitudes;
      const spread = Math.sqrt(totalGain);
      return (re + spread * inPhase * x.next()) ** 2 + (im + spread * quadrature * y.next()) ** 2;
    };
  }
}
