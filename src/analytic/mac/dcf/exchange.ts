import type { DcfScenario, Mode, Stations } from "../../../model/dcf/scenario.js";

/** The time from the start of an exchange until the stations that took no part in it count down again. */
export interface ExchangeTimes {
  /** The frame that can collide: the RTS, or else the data frame. */
  readonly opening: number;
  /** When the data frame has passed the other stations. */
  readonly dataEnd: number;
  readonly success: number;
  /** No opening frame is received. */
  readonly collision: number;
  /** The data frame gets past the other senders, and is then received in error. */
  readonly error: number;
  /** A lone opening frame fades at the receiver, though the other stations decode it. */
  readonly fadedOpening: number;
  /** The same happens to the data frame after a CTS. */
  readonly fadedData: number;
}

export function exchangeTimes({ mac, eifsAfterCollision }: DcfScenario, { rtsCts, timing }: Stations): ExchangeTimes {
  const { slot, sifs, aifs, eifs, preamble, data, ack, rts, cts, propagation, fixedWaitAfterLoss } = timing;
  const opening = rtsCts ? rts : data;
  const handshake = rtsCts ? rts + cts + 2 * sifs + 2 * propagation : 0;
  const waitAfterLoss = fixedWaitAfterLoss ?? (eifsAfterCollision ? eifs : aifs) + propagation;
  const success = handshake + data + sifs + ack + aifs + 2 * propagation;
  const [collision, lostData] = [opening + waitAfterLoss, handshake + data + waitAfterLoss];
  const common = { opening, dataEnd: handshake + data + propagation, success, collision };
  if (mac === "slotted") return { ...common, error: lostData, fadedOpening: collision, fadedData: lostData };

  // Those who decode a frame keep its NAV. That of an RTS ends early if no CTS follows.
  const unansweredRts = rts + propagation + 2 * (sifs + propagation) + cts + preamble + 2 * slot + aifs;
  // The NAV from a handshake covers the ACK, however short the EIFS is.
  const errorWait = rtsCts ? Math.max(eifs, sifs + ack + aifs) : eifs;
  return {
    ...common,
    error: handshake + data + propagation + errorWait,
    fadedOpening: rtsCts ? Math.min(success, unansweredRts) : success,
    fadedData: success,
  };
}

/** Those of an attempt in this mode, with as many frames as fit. */
export function fullExchange(scenario: DcfScenario, stations: Stations, { timings }: Mode): ExchangeTimes {
  return exchangeTimes(scenario, { ...stations, timing: timings[timings.length - 1] });
}
