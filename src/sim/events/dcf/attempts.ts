import { type DcfScenario, groupsOf, type StationGroup, sendsOneWay } from "../../../model/dcf/scenario.js";
import { attemptsToClimb } from "../../network/dcf-modes.js";
import type { Tally } from "../../tally.js";
import type { Frame } from "./frame.js";

/** A network whose attempts are all alike counts only `attempts`, since the rest follows from its frames. */
export type AttemptTally = {
  attempts: number;
  answered?: number;
  /** The data frames, the sum of their rates, and the frames in them. */
  dataSent?: number;
  rateSum?: number;
  framesSent?: number;
  /** The data frames in replications whose warm-up was too short for the rates to climb. */
  climbing?: number;
};

/** Counts the attempts of one group as they end. */
export class AttemptLedger {
  private readonly totals = { attempts: 0, answered: 0, dataSent: 0, rateSum: 0, framesSent: 0 };
  private readonly slowestFramesBy: Float64Array;
  private readonly varied: boolean;
  private readonly toClimb: number;
  private start = { dataSent: 0, climbing: false };

  constructor(
    scenario: DcfScenario,
    private readonly group: StationGroup,
  ) {
    this.varied = !groupsOf(scenario).every(sendsOneWay);
    this.toClimb = attemptsToClimb(scenario, group);
    this.slowestFramesBy = new Float64Array(group.stations);
  }

  get climbing(): boolean {
    return this.totals.dataSent < this.toClimb;
  }

  /** `request` was the attempt's last frame. If it was `answered`, so many `frames` were delivered. */
  add(request: Frame, answered: boolean, frames: number): void {
    const { totals } = this;
    totals.attempts++;
    if (!this.varied || request.type === "rts") return;
    const { dataRate } = request.mode;
    totals.dataSent++;
    totals.rateSum += dataRate;
    totals.framesSent += request.frames;
    if (!answered) return;
    totals.answered++;
    this.slowestFramesBy[request.source.index] += frames * (this.group.dataRate / dataRate);
  }

  /** Since the very start. */
  counts(): Record<string, number> {
    return this.varied ? { ...this.totals } : { attempts: this.totals.attempts };
  }

  restart(): void {
    this.slowestFramesBy.fill(0);
    this.start = { dataSent: this.totals.dataSent, climbing: this.climbing };
  }

  close(): Tally {
    if (this.group.modes.length === 1) return {};
    const climbing = this.start.climbing ? this.totals.dataSent - this.start.dataSent : 0;
    return { slowestFramesBy: [...this.slowestFramesBy], climbing };
  }
}
