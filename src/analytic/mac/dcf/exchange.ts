import type { DcfScenario } from "../../../model/dcf/scenario.js";

/** The time from the start of an exchange until the stations that took no part in it count down again. */
export interface ExchangeTimes {
  readonly success: number;
  /** No opening frame, which is the RTS or else the data frame, is received. */
  readonly collision: number;
  /** The data frame gets past the other senders, and is then received in error. */
  readonly error: number;
}

export function exchangeTimes({ timing, mac, rtsCts, eifsAfterCollision }: DcfScenario): ExchangeTimes {
  const { sifs, difs, eifs, data, ack, rts, cts, propagation } = timing;
  const handshake = rtsCts ? rts + cts + 2 * sifs + 2 * propagation : 0;
  const waitAfterLoss = timing.fixedWaitAfterLoss ?? (eifsAfterCollision ? eifs : difs) + propagation;
  // The standard MAC waits EIFS after a frame error, even where it waits DIFS after a collision.
  const extraWaitAfterError = mac === "standard" && !eifsAfterCollision ? eifs - difs : 0;
  return {
    success: handshake + data + sifs + ack + difs + 2 * propagation,
    collision: (rtsCts ? rts : data) + waitAfterLoss,
    error: handshake + data + waitAfterLoss + extraWaitAfterError,
  };
}
