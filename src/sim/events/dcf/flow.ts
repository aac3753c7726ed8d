import type { Outcome } from "../../../model/backoff/language.js";
import type { DcfScenario, Mode, StationGroup } from "../../../model/dcf/scenario.js";
import { type BackoffRule, backoffRuleFor } from "../../backoff/rule.js";
import { mostFramesOf } from "../../network/dcf-modes.js";
import { type FairnessWindow, windowOver } from "../../network/fairness-window.js";
import { Ledger } from "../../network/ledger.js";
import type { Tracer } from "../../network/trace.js";
import type { Streams } from "../../random/stream.js";
import { type RateControls, rateControlsFor } from "../../rate-control/control.js";
import type { Clock } from "../clock.js";
import { Queues } from "../queues.js";
import { AttemptLedger } from "./attempts.js";

/** What all the flows of a network have in common. */
interface Common {
  readonly scenario: DcfScenario;
  readonly clock: Clock;
  readonly streams: Streams;
  /** The unit of the histogram of delays. */
  readonly frameTime: number;
  /** Of all flows, since the start. */
  readonly totals: { attempts: number };
  /** Over the stations of all flows. */
  readonly jointWindow: FairnessWindow | null;
}

/** The frames that one group sends: their queues, and the count of what became of them. Stations count within the group. */
export class Flow {
  /** Null when the stations are saturated. */
  readonly queues: Queues | null;
  readonly ledger: Ledger;
  readonly rule: BackoffRule;
  readonly rates: RateControls | Mode;
  readonly attempts: AttemptLedger;
  /** In one attempt. */
  readonly mostFrames: number;

  /** The network numbers its stations from `first` on. `onFirstFrame` is told each at which a frame finds the queue empty. */
  constructor(
    readonly settings: StationGroup,
    private readonly first: number,
    private readonly common: Common,
    onFirstFrame: (station: number) => void,
    private readonly trace?: Tracer,
  ) {
    const { scenario, clock, streams, frameTime } = common;
    const { stations, arrivalRate } = settings;
    this.rule = backoffRuleFor(settings, "standard", streams());
    this.queues =
      arrivalRate === null ? null : new Queues(clock, streams, { ...settings, arrivalRate }, onFirstFrame, trace);
    this.ledger = new Ledger(
      stations,
      frameTime,
      this.queues?.traffic ?? null,
      windowOver(stations, scenario.fairnessWindow),
    );
    this.rates = rateControlsFor(settings, scenario);
    this.attempts = new AttemptLedger(scenario, settings);
    this.mostFrames = mostFramesOf(settings);
    for (let station = 0; station < stations; station++) this.traceSuccessor(station);
  }

  hasFrame(station: number): boolean {
    return this.queues === null || this.queues.hasFrame(station);
  }

  drawSlots(station: number, round: number): number {
    const slots = this.rule.draw(station, round);
    this.trace?.add(this.common.clock.now, station, "backoff", { window: this.rule.windowOf(station), slots });
    return slots;
  }

  deliver(station: number, born: number): void {
    this.ledger.deliver(station, this.common.clock.now - born);
    this.common.jointWindow?.add(this.first + station);
  }

  /** An attempt has ended, and so many frames have left the station's queue with it. */
  endAttempt(station: number, outcome: Outcome, frames: number): void {
    this.common.totals.attempts++;
    if (outcome === "failure") return;
    if (outcome === "drop") this.ledger.dropped += frames;
    this.queues?.release(station, frames);
    if (!this.trace) return;
    const fate = outcome === "drop" ? "drop" : "deliver";
    this.trace.add(this.common.clock.now, station, fate, this.mostFrames > 1 ? { frames } : {});
    this.traceSuccessor(station);
  }

  /** Of a saturated station that sends aggregates. Only the attempt that takes them shows how many frames were born. */
  traceBirths(station: number, frames: number, time: number): void {
    if (frames > 0 && this.mostFrames > 1) this.trace?.add(time, station, "arrival", { outcome: "queued", frames });
  }

  /** At any other saturated station, a frame arrives as the one before it leaves. */
  private traceSuccessor(station: number): void {
    if (this.queues || this.mostFrames > 1) return;
    this.trace?.add(this.common.clock.now, station, "arrival", { outcome: "queued" });
  }
}
