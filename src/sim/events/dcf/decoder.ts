import type { CodedReception } from "../../../model/dcf/scenario.js";
import { type Code, logBitSuccess } from "../../../model/phy/codes.js";
import type { Stream } from "../../random/stream.js";
import { ROUNDING } from "../interference.js";
import type { Frame } from "./frame.js";
import { loseSubframe } from "./frame-errors.js";

/** With fewer errors a bit than this, even the longest aggregate's chance of success rounds to 1. */
const NO_ERRORS = 2 ** -80;

/** The errors per bit of one code, which are −ln of a bit's success. They fall as the SINR rises. */
class ErrorCurve {
  /** The lowest SINR yet seen to give no errors, and the highest to leave no hope. */
  private clearFrom = Infinity;
  private hopelessTo = 0;
  private lastSinr = 0;
  private lastErrors = Infinity;

  constructor(private readonly code: Code) {}

  at(sinr: number): number {
    if (sinr >= this.clearFrom) return 0;
    if (sinr <= this.hopelessTo) return Infinity;
    if (sinr === this.lastSinr) return this.lastErrors;
    const errors = -logBitSuccess(this.code, sinr);
    if (errors < NO_ERRORS) this.clearFrom = sinr;
    if (errors === Infinity) this.hopelessTo = sinr;
    this.lastSinr = sinr;
    this.lastErrors = errors;
    return errors;
  }
}

/**
 * The losses of `reception: coded` (rules 26 and 27). Errors strike as a Poisson process whose rate follows the SINR, and a
 * subframe arrives if none strikes it. That gives each the product of its stretches' successes, at one draw for each loss.
 */
export class Decoder {
  private readonly curves = new Map<Code, ErrorCurve>();

  constructor(
    private readonly coded: CodedReception,
    private readonly stream: Stream,
  ) {}

  /** Marks the subframes of a request that are lost between two times, during which its SINR has been constant. */
  decode(frame: Frame, from: number, to: number): void {
    const { type, mode, frames, arrival, preamble } = frame;
    const isRts = type === "rts";
    // Interference that only touches the preamble's end, or a subframe's, must not reach beyond it through rounding.
    const slack = ROUNDING * to;
    const start = Math.max(0, from + slack - arrival - preamble);
    const end = to - slack - arrival - preamble;
    if (end <= start) return;
    const curve = this.curveOf(isRts ? this.coded.rtsCode : (mode.code as Code));
    const errorsPerBit = curve.at(frame.destination.fadedAir.sinrOf(frame));
    if (errorsPerBit === 0) return;
    // From here on, time is counted in subframes.
    const length = (frame.duration - preamble) / frames;
    const errorsPerSubframe = errorsPerBit * (isRts ? this.coded.rtsRate : mode.dataRate) * length;
    const last = Math.min(frames, end / length);
    for (let place = start / length; place < last; place = Math.floor(place) + 1) {
      place -= Math.log(this.stream.uniform()) / errorsPerSubframe;
      if (place < last) loseSubframe(frame, Math.floor(place));
    }
  }

  private curveOf(code: Code): ErrorCurve {
    if (!this.curves.has(code)) this.curves.set(code, new ErrorCurve(code));
    return this.curves.get(code) as ErrorCurve;
  }
}
