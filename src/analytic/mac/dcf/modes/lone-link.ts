import { type DcfScenario, IDEAL_HOPELESS, IDEAL_TIE, type StationGroup } from "../../../../model/dcf/scenario.js";
import { lawOf } from "../../../expression/formulas.js";
import { total } from "../../../numerics/vectors.js";
import { received } from "../../sinr.js";
import { exchangeTimes } from "../exchange.js";
import { pathGainAt } from "../reception.js";
import {
  type Band,
  CODE_RANGE,
  dataFrames,
  type Frames,
  logChanceIn,
  logDecoded,
  meanOverFades,
  rtsFrame,
  type SnrLaw,
} from "./fading-average.js";

/** What becomes of a data PPDU in one mode when nobody else sends. Under `ideal`, each is joint with the choice of the mode. */
export interface ModeChances {
  /** That the mode is chosen, which is 1 unless the choice is `ideal`. It is `answered` + `unanswered`. */
  readonly chosen: number;
  /** That the SNR is above the threshold, so that the receiver locks on. */
  readonly locked: number;
  /** That one given frame arrives: mean(s). */
  readonly delivered: number;
  /** That some frame arrives, and that none does: mean((1 − s)^frames). */
  readonly answered: number;
  readonly unanswered: number;
}

/** A steady SNR this close to the threshold equals it but for rounding, and is lost. */
const TIE = 1e-12;
/** The choice of `ideal` is looked up at steps of this much in ln g. It never leaves a mode and returns within one. */
const SCAN_STEP = 0.02;

/** The frames of one group at their addressee, when nobody else sends and each PPDU has a fade of its own. */
export class LoneLink {
  private readonly snr: SnrLaw;
  /** ln g at the threshold. */
  private readonly lock: number;
  /** For each mode, the SNRs at which it is used. */
  private readonly bands: readonly (readonly Band[])[];

  /** `index` is the group's place in the scenario. */
  constructor(
    private readonly scenario: DcfScenario,
    private readonly group: StationGroup,
    index: number,
  ) {
    const { channel, radio } = scenario;
    const meanSnr = (radio ? 1 : (channel.snr ?? Infinity)) * pathGainAt(scenario, group.to, group, index);
    const { scale, law } = meanSnr < Infinity ? lawOf(received(channel, group.fading)) : { scale: 1, law: null };
    this.snr = { shift: Math.log(meanSnr) + Math.log(scale), law };
    this.lock = Math.log(channel.threshold) + (law ? 0 : TIE);
    this.bands =
      group.rateControl === "ideal" ? this.idealBands() : group.modes.map(() => [{ from: -Infinity, to: Infinity }]);
  }

  /** The chances of an RTS, which `errorRate` spares. */
  rts(): ModeChances {
    return this.chancesOf(rtsFrame(this.scenario, this.group.timing), [{ from: -Infinity, to: Infinity }]);
  }

  /** The chances of a data PPDU in the mode of this index, with as many frames as fit unless told. */
  data(mode: number, frames = this.group.modes[mode].timings.length): ModeChances {
    const { modes, errorRate } = this.group;
    return this.chancesOf(dataFrames(this.scenario, modes[mode], frames, errorRate), this.bands[mode]);
  }

  private chancesOf(frames: Frames, bands: readonly Band[]): ModeChances {
    const [above, below] = [
      bands.map(({ from, to }) => ({ from: Math.max(from, this.lock), to })),
      bands.map(({ from, to }) => ({ from, to: Math.min(to, this.lock) })),
    ].map((parts) => parts.filter(({ from, to }) => from < to));
    const [locked, faded] = [above, below].map((parts) =>
      total(parts.map((band) => Math.exp(logChanceIn(this.snr, band)))),
    );
    const meansOf = (count: number) => above.map((band) => meanOverFades(this.snr, { ...frames, count }, band));
    const all = meansOf(frames.count);
    const [answered, delivered] = [all, frames.count > 1 ? meansOf(1) : all].map((means) =>
      total(means.map(({ some }) => some)),
    );
    const unanswered = faded + total(all.map(({ none }) => none));
    return { chosen: locked + faded, locked, delivered, answered, unanswered };
  }

  /** The mode with the most expected frames for the time of a first attempt that succeeds. Ties go to the faster. */
  private idealChoice(): (u: number) => number {
    const { scenario, group } = this;
    const backoff = (group.timing.slot * (group.window - 1)) / 2;
    const options = group.modes.map((mode) => {
      const count = mode.timings.length;
      const { success } = exchangeTimes(scenario, { ...group, timing: mode.timings[count - 1] });
      return { frames: dataFrames(scenario, mode, count), frameRate: count / (backoff + success) };
    });
    return (u) => {
      const scores = options.map(({ frames, frameRate }) => Math.log(frameRate) + logDecoded(frames, u));
      const best = Math.max(...scores);
      return scores.findLastIndex((score) => score >= best - IDEAL_TIE || best <= IDEAL_HOPELESS);
    };
  }

  private idealBands(): Band[][] {
    const bands = this.group.modes.map((): Band[] => []);
    const choiceAt = this.idealChoice();
    let [mode, from] = [bands.length - 1, -Infinity];
    const changeTo = (next: number, at: number): void => {
      bands[mode].push({ from, to: at });
      [mode, from] = [next, at];
    };
    let low = this.lock;
    if (this.scenario.coded) changeTo(choiceAt(low), low);
    while (this.scenario.coded && low < CODE_RANGE.to) {
      let high = Math.max(low + SCAN_STEP, CODE_RANGE.from);
      if (choiceAt(high) !== mode) {
        while (high - low > TIE) {
          const middle = (low + high) / 2;
          if (choiceAt(middle) === mode) low = middle;
          else high = middle;
        }
        changeTo(choiceAt(high), high);
      }
      low = high;
    }
    changeTo(mode, Infinity);
    return bands;
  }
}
