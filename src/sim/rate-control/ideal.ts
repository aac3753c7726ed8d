import { IDEAL_HOPELESS, IDEAL_TIE, type Mode, type Stations } from "../../model/dcf/scenario.js";
import { type Code, logBitSuccess } from "../../model/phy/codes.js";
import type { RateControl } from "./control.js";

/**
 * Knows the SNR that the data will have, but not the interference. It takes the rate with the most expected frames in
 * the time of an AIFS, a mean first backoff and a successful exchange. Ties go to the faster rate.
 */
export class IdealRate implements RateControl {
  /** The last choice, which holds for as long as the fade does. */
  private last = { snr: Number.NaN, ready: 0, step: 0 };

  constructor(
    private readonly group: Stations,
    private readonly threshold: number,
    private readonly nextSnr: () => number,
  ) {}

  choose(ready: number): Mode {
    const snr = this.nextSnr();
    if (snr !== this.last.snr || ready !== this.last.ready) this.last = { snr, ready, step: this.bestStep(snr, ready) };
    return this.group.modes[this.last.step];
  }

  /** It compares the logarithms of the yields, and skips a rate that could not win even without errors. */
  private bestStep(snr: number, ready: number): number {
    const { modes, timing, window, rtsCts } = this.group;
    let best = modes.length - 1;
    let bestScore = IDEAL_HOPELESS;
    if (snr < this.threshold) return best;
    const gap = timing.sifs + timing.propagation;
    const handshake = rtsCts ? timing.rts + timing.cts + 2 * gap : 0;
    const overhead = timing.aifs + ((window - 1) / 2) * timing.slot + handshake + gap + timing.propagation;
    for (let step = best; step >= 0; step--) {
      const { dataRate, code, timings } = modes[step];
      const frames = Math.min(ready, timings.length);
      const { data, dataPreamble, ack } = timings[frames - 1];
      const flawless = Math.log(frames / (overhead + data + ack));
      if (flawless <= bestScore) continue;
      const score = flawless + ((dataRate * (data - dataPreamble)) / frames) * logBitSuccess(code as Code, snr);
      if (score <= bestScore + IDEAL_TIE) continue;
      best = step;
      bestScore = score;
    }
    return best;
  }
}
