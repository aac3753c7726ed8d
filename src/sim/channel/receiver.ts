import type { Channel } from "../../model/channel/channel.js";
import { fadingSource, type Source } from "../expression/source.js";
import { BULK_PACKETS, firstSurvives, strongestSurvives } from "../fast/bulk-capture.js";
import type { Stream, Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";
import { noiseFloor, Phasors, pathLoss, received, thresholdOf } from "./channel.js";

export const NOBODY = -1;
/** Collisions of up to this many packets are quicker in bulk. */
const BULK_COUNT = 16;

/** Decides which of several overlapping packets is received. Outage, CSMA and DCF all go through it. */
export interface Receiver {
  /**
   * Draws each of `count` packets anew and returns the index of the survivor, or `NOBODY`. `first` is the packet
   * that arrived first, and `gains` holds each packet's path gain where stations are at fixed distances.
   */
  survivor(count: number, first: number, gains: Float64Array | null): number;
  /** How many of several independent `collisions`, of `count` packets each, have a survivor. */
  survivors(count: number, collisions: number): number;
}

/** Is told the power of each packet as it is drawn. */
type PowerListener = (index: number, power: number) => void;

const WITHOUT_CAPTURE_OR_NOISE: Receiver = {
  survivor: (count) => (count === 1 ? 0 : NOBODY),
  survivors: (count, collisions) => (count === 1 ? collisions : 0),
};

export function receiverFor(
  streams: Streams,
  channel: Channel,
  listener?: PowerListener,
  source = fadingSource,
): Receiver {
  if (channel.capture === "none" && channel.snr === null) return WITHOUT_CAPTURE_OR_NOISE;
  if (channel.capture === "none") return new LoneReceiver(streams, channel, source, listener);
  if (channel.coherent) return new CoherentReceiver(streams, channel, source, listener);
  return new (channel.capture === "first" ? FirstReceiver : StrongestReceiver)(streams, channel, source, listener);
}

abstract class PowerReceiver implements Receiver {
  protected readonly signals: Draws;
  protected readonly threshold: (others: number) => number;
  private readonly floor: number;

  constructor(
    streams: Streams,
    channel: Channel,
    source: Source,
    protected readonly listener?: PowerListener,
  ) {
    this.signals = new Draws(source(streams, received(channel, channel.signal), true));
    this.threshold = thresholdOf(channel);
    this.floor = noiseFloor(channel);
  }

  abstract survivor(count: number, first: number, gains: Float64Array | null): number;

  survivors(count: number, collisions: number): number {
    const most = Math.floor(BULK_PACKETS / Math.min(count, BULK_COUNT));
    let survivors = 0;
    for (let left = collisions; left > 0; left -= most) {
      const part = Math.min(left, most);
      survivors += count > BULK_COUNT || this.floor > 0 ? this.oneByOne(count, part) : this.inBulk(count, part);
    }
    return survivors;
  }

  /** The same as `oneByOne`, without noise, for collisions whose packets number at most `BULK_PACKETS`. */
  protected inBulk(count: number, collisions: number): number {
    return this.oneByOne(count, collisions);
  }

  private oneByOne(count: number, collisions: number): number {
    let survivors = 0;
    for (let i = 0; i < collisions; i++) survivors += +(this.survivor(count, 0, null) !== NOBODY);
    return survivors;
  }

  /** Whether a signal exceeds the threshold times the noise and the joint power of so many `others`. */
  protected passes(signal: number, interference: number, others: number): boolean {
    const threshold = this.threshold(others);
    return this.floor > 0 ? signal > this.floor + threshold * interference : signal / interference > threshold;
  }

  protected powerFrom(draws: Draws, index: number, gains: Float64Array | null): number {
    const power = gains === null ? draws.next() : draws.next() * gains[index];
    this.listener?.(index, power);
    return power;
  }
}

/** Any overlap is fatal, and a packet on its own must still beat the noise. */
class LoneReceiver extends PowerReceiver {
  survivor(count: number, _first: number, gains: Float64Array | null): number {
    return count === 1 && this.passes(this.powerFrom(this.signals, 0, gains), 0, 0) ? 0 : NOBODY;
  }
}

class FirstReceiver extends PowerReceiver {
  private readonly interferers: Draws;

  constructor(streams: Streams, channel: Channel, source: Source, listener?: PowerListener) {
    super(streams, channel, source, listener);
    this.interferers = new Draws(source(streams, received(channel, channel.interferer), true));
  }

  survivor(count: number, first: number, gains: Float64Array | null): number {
    let interference = 0;
    for (let i = 0; i < count; i++) if (i !== first) interference += this.powerFrom(this.interferers, i, gains);
    return this.passes(this.powerFrom(this.signals, first, gains), interference, count - 1) ? first : NOBODY;
  }

  protected override inBulk(count: number, collisions: number): number {
    return firstSurvives(this.signals, this.interferers, count, collisions, this.threshold(count - 1));
  }
}

class StrongestReceiver extends PowerReceiver {
  private readonly coin: Stream;

  constructor(streams: Streams, channel: Channel, source: Source, listener?: PowerListener) {
    super(streams, channel, source, listener);
    this.coin = streams();
  }

  survivor(count: number, _first: number, gains: Float64Array | null): number {
    let strongest = 0;
    let signal = this.powerFrom(this.signals, 0, gains);
    let interference = 0;
    let tied = 1;
    for (let i = 1; i < count; i++) {
      const power = this.powerFrom(this.signals, i, gains);
      if (power > signal) {
        interference += signal;
        signal = power;
        strongest = i;
        tied = 1;
      } else {
        interference += power;
        // Without fading, powers tie. Each tied packet gets the same chance.
        if (power === signal && this.coin.below(++tied) === 0) strongest = i;
      }
    }
    return this.passes(signal, interference, count - 1) ? strongest : NOBODY;
  }

  protected override inBulk(count: number, collisions: number): number {
    return strongestSurvives(this.signals, count, collisions, this.threshold(count - 1));
  }
}

/** The interferers' complex amplitudes add, so they can also cancel. */
class CoherentReceiver extends PowerReceiver {
  private readonly phasors: Phasors;
  private readonly losses: Draws;
  private readonly takesStrongest: boolean;

  constructor(streams: Streams, channel: Channel, source: Source, listener?: PowerListener) {
    super(streams, channel, source, listener);
    this.phasors = new Phasors(streams, channel.interferer);
    this.losses = new Draws(fadingSource(streams, pathLoss(channel)));
    this.takesStrongest = channel.capture === "strongest";
  }

  survivor(count: number, first: number, gains: Float64Array | null): number {
    const { phasors, takesStrongest } = this;
    let wanted = first;
    let signal = takesStrongest ? 0 : this.powerFrom(this.signals, first, gains);
    let [wantedRe, wantedIm, othersRe, othersIm] = [0, 0, 0, 0];
    for (let i = 0; i < count; i++) {
      if (i === first && !takesStrongest) continue;
      phasors.draw();
      const gain = (gains === null ? 1 : Math.sqrt(gains[i])) / this.losses.next();
      const re = gain * phasors.re;
      const im = gain * phasors.im;
      const power = re * re + im * im;
      this.listener?.(i, power);
      const takesOver = takesStrongest && power > signal;
      othersRe += takesOver ? wantedRe : re;
      othersIm += takesOver ? wantedIm : im;
      if (takesOver) [wanted, signal, wantedRe, wantedIm] = [i, power, re, im];
    }
    return this.passes(signal, othersRe * othersRe + othersIm * othersIm, count - 1) ? wanted : NOBODY;
  }
}
