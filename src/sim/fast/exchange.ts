import type { DcfScenario } from "../../model/dcf/scenario.js";

/** From the start of a transmission until the other stations count down again, for each way in which it can end. */
export interface ExchangeLengths {
  readonly success: number;
  readonly collision: number;
  /** The data frame got past all rivals, and noise destroyed it. */
  readonly error: number;
}

/** Adds up the frames and the gaps. The formulas do this for themselves, so that a slip here shows as a disagreement. */
export function exchangeLengths({ timing, rtsCts, eifsAfterCollision }: DcfScenario): ExchangeLengths {
  const { sifs, aifs, eifs, data, ack, rts, cts, propagation, fixedWaitAfterLoss } = timing;
  const dataStart = rtsCts ? rts + cts + 2 * sifs + 2 * propagation : 0;
  const afterLoss = fixedWaitAfterLoss ?? (eifsAfterCollision ? eifs : aifs) + propagation;
  return {
    success: dataStart + data + sifs + ack + aifs + 2 * propagation,
    collision: (rtsCts ? rts : data) + afterLoss,
    error: dataStart + data + afterLoss,
  };
}
