import type { Channel } from "../../model/channel/channel.js";
import { sameLaw, type Variable } from "../../model/expression/variable.js";
import { Phasors, pathLoss, received } from "../channel/channel.js";
import { fadingSource } from "../expression/source.js";
import type { Streams } from "../random/stream.js";
import { Draws } from "../random/variates.js";

/** How one signal reaches the receiver. */
export interface Fade {
  /** Its power as the wanted signal. */
  readonly power: number;
  /** Its power as an interferer, which differs only when `interferer` is another law. */
  readonly interference: number;
  /** Its complex amplitude as an interferer, where phasors add. */
  readonly re: number;
  readonly im: number;
}

/** For a signal whose power decides nothing. */
export const UNDRAWN: Fade = { power: Number.NaN, interference: Number.NaN, re: 0, im: 0 };

/** Gives a new, independent fade at each call, for a sender with this path gain. */
export type FadeSource = (pathGain: number) => Fade;

/** The fades of senders whose envelope is `fading`. */
export function fadeSource(streams: Streams, channel: Channel, fading: Variable): FadeSource {
  if (channel.capture === "none" && channel.snr === null) return () => UNDRAWN;
  const powersOf = (envelope: Variable): Draws => new Draws(fadingSource(streams, received(channel, envelope), true));
  const oneLaw = sameLaw(channel.signal, channel.interferer);
  const wanted = oneLaw ? undefined : powersOf(fading);
  const interferer = oneLaw ? fading : channel.interferer;
  const fadeOf = (pathGain: number, interference: number, re: number, im: number): Fade => ({
    power: wanted ? pathGain * wanted.next() : interference,
    interference,
    re,
    im,
  });
  if (!channel.coherent) {
    const powers = powersOf(interferer);
    return (pathGain) => fadeOf(pathGain, pathGain * powers.next(), 0, 0);
  }
  const phasors = new Phasors(streams, interferer);
  const losses = new Draws(fadingSource(streams, pathLoss(channel)));
  return (pathGain) => {
    phasors.draw();
    const gain = Math.sqrt(pathGain) / losses.next();
    const [re, im] = [gain * phasors.re, gain * phasors.im];
    return fadeOf(pathGain, re * re + im * im, re, im);
  };
}

/** Block fading: one sender keeps each fade for `coherenceTime`. `phase` in [0, 1) shifts its clock against the others'. */
export function heldFades(draw: () => Fade, coherenceTime: number, phase: number): (time: number) => Fade {
  let [block, fade] = [-1, UNDRAWN];
  return (time) => {
    const current = Math.floor(time / coherenceTime + phase);
    if (current !== block) [block, fade] = [current, draw()];
    return fade;
  };
}
