import type { Factor } from "../../model/expression/variable.js";
import {
  factorsOf,
  isConstant,
  isLaw,
  type Law,
  momentLimits,
  support,
  type Variable,
} from "../../model/expression/variable.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { Phasors, pathLoss, received, thresholdOf } from "../channel/channel.js";
import type { Place } from "../expression/node-sim.js";
import { lawSim } from "../laws/registry.js";
import { operatorSim } from "../operators/registry.js";
import type { Streams } from "../random/stream.js";
import { type Component, type Drawn, MixtureDraws, startingMixture } from "./mixture.js";
import { type TiltedLaw, tiltedNormal } from "./tilted-law.js";

/** A law other than the steered one, with what a pilot run needs to adapt it. */
interface Leaf {
  readonly law: TiltedLaw;
  readonly mixture: readonly Component[];
  readonly drawn: Drawn[];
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
    const factors = (factorsOf(received(channel, channel.signal), 2) ?? []).filter(({ law }) => !isConstant(law));
    const [steered, ...others] = factors.toSorted((a, b) => depth(a) - depth(b));
    const tilted = (law: Law): TiltedLaw => lawSim(law).tilted(law, streams) as TiltedLaw;
    this.steered = tilted(steered.law);
    const logFactors = others.map(({ law, exponent }) => {
      const draws = this.leaf(tilted(law), -Math.sign(exponent), 1);
      return () => exponent * draws.law.logEnvelope(draws.next());
    });
    const interference = channel.coherent
      ? this.phasorSum(channel.interferer, pathLoss(channel), interferers)
      : this.value(
          { type: "sum", of: { type: "power", of: received(channel, channel.interferer) }, count: interferers },
          { direction: 1, copies: 1 },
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

  private value(variable: Variable, place: Place): () => number {
    if (!isLaw(variable)) return operatorSim(variable).weighted(variable, place, this.value.bind(this));
    const tilted = lawSim(variable).tilted(variable, this.streams);
    const [constant] = support(variable);
    if (!tilted) return () => constant;
    const { law, next } = this.leaf(tilted, place.direction, place.copies);
    return () => Math.exp(law.logEnvelope(next()));
  }

  /** Given the losses, the scattered parts add to one Gaussian on each axis, which can be tilted as a whole. */
  private phasorSum(law: Variable, loss: Variable, count: number): () => number {
    const phasors = new Phasors(this.streams, law);
    const drawLoss = this.value(loss, { direction: -1, copies: count });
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
