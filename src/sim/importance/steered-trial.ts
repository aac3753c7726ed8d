import type { Channel } from "../../model/channel/channel.js";
import { type Factor, factorsOf, isConstant, momentLimits, support } from "../../model/expression/variable.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { noiseFloor, received, thresholdOf } from "../channel/channel.js";
import { lawSim } from "../laws/registry.js";
import type { Streams } from "../random/stream.js";
import { Leaves, type Mixtures, tiltOf } from "./leaves.js";
import type { TiltedLaw } from "./tilted-law.js";

/** Whether the signal is a product of laws, one of which can be steered into a deep fade anew in each trial. */
export function canBeSteered({ signal }: Channel): boolean {
  const laws = factorsOf(signal)?.filter(({ law }) => !isConstant(law)) ?? [];
  return laws.some(({ exponent }) => exponent > 0) && laws.every(({ law }) => !lawSim(law).slowToTilt);
}

/**
 * One weighted trial of outage. Every law but one is drawn from a mixture of tilts. The last, the factor of the signal
 * with the deepest fades, is then tilted so that its mean is just where outage begins.
 */
export class SteeredTrial {
  readonly leaves: Leaves;
  private readonly steered: TiltedLaw;
  /** Draws the other laws, and returns the statistic of the steered one below which there is outage. */
  private readonly drawBound: () => number;

  constructor(
    { channel, interferers }: OutageScenario,
    streams: Streams,
    mixtures: Mixtures,
    private readonly pilot: boolean,
  ) {
    this.leaves = new Leaves(streams, mixtures, pilot);
    const depth = ({ law, exponent }: Factor): number =>
      exponent > 0 ? Math.min(1e9, momentLimits(law).lower / exponent) : 1e10;
    const factors = factorsOf(received(channel, channel.signal), 2) ?? [];
    const [steered, ...others] = factors.filter(({ law }) => !isConstant(law)).sort((a, b) => depth(a) - depth(b));
    const logConstant = factors
      .filter(({ law }) => isConstant(law))
      .reduce((sum, { law, exponent }) => sum + exponent * Math.log(support(law)[0]), 0);
    this.steered = tiltOf(steered.law, streams);
    const logFactors = others.map(({ law, exponent }) => {
      const draws = this.leaves.add(tiltOf(law, streams), -Math.sign(exponent), 1);
      return () => exponent * draws.law.logEnvelope(draws.next());
    });
    const interference = this.leaves.interference(channel, interferers);
    const [threshold, floor] = [thresholdOf(channel)(interferers), noiseFloor(channel)];
    this.drawBound = () => {
      let logLevel = Math.log(floor + threshold * interference()) - logConstant;
      for (const logFactor of logFactors) logLevel -= logFactor();
      return this.steered.statisticAt(logLevel / steered.exponent);
    };
  }

  /** The logarithm of an unbiased estimate of the outage. A pilot takes Chernoff's bound for the last draw instead. */
  logWeight(): number {
    const { steered, leaves } = this;
    leaves.logRatio = 0;
    const bound = this.drawBound();
    if (!(bound > (steered.positive ? 1e-300 : -Infinity))) return -Infinity;
    const theta = bound < steered.mean(0) ? steered.thetaFor(bound) : 0;
    if (this.pilot) return leaves.logRatio + (theta > 0 ? steered.logNormaliser(theta) + theta * bound : 0);
    const t = steered.draw(theta);
    return t <= bound ? leaves.logRatio + steered.logNormaliser(theta) + theta * t : -Infinity;
  }
}
