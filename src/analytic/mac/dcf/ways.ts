import { total } from "../../numerics/vectors.js";
import type { ExchangeTimes } from "./exchange.js";

/** One kind of attempt that a station makes: a rate, and so many frames. Only rate control gives it more than one. */
export interface Way {
  /** Of the station's attempts. */
  readonly share: number;
  readonly times: ExchangeTimes;
  /** The chance that the opening frame on its own beats the noise. */
  readonly clear: number;
  /** The same for the data after a CTS, which has a fade of its own. It is 1 without RTS/CTS. */
  readonly dataClear: number;
  /** The chance that frame errors then destroy all that is left. */
  readonly errorLoss: number;
  /** The share of its frames that arrive if any does. */
  readonly arriving: number;
}

/** A station's ways, and what they come to on average. */
export interface Ways {
  readonly ways: readonly Way[];
  readonly times: ExchangeTimes;
  /** The chance that a frame on its own beats the noise. */
  readonly clear: number;
  /** The chance that the data is lost although the opening frame was received. */
  readonly dataLoss: number;
}

export function dataLossOf({ dataClear, errorLoss }: Way): number {
  return 1 - dataClear + dataClear * errorLoss;
}

/** The mean of something over a station's attempts. */
export function overWays(ways: readonly Way[], of: (way: Way, place: number) => number): number {
  return total(ways.map((way, place) => way.share * of(way, place)));
}

export function averaged(ways: readonly Way[]): Ways {
  if (ways.length === 1) return { ways, times: ways[0].times, clear: ways[0].clear, dataLoss: dataLossOf(ways[0]) };
  const names = Object.keys(ways[0].times) as (keyof ExchangeTimes)[];
  const times = { ...ways[0].times };
  for (const name of names) times[name] = overWays(ways, (way) => way.times[name]);
  const clear = Math.min(
    1,
    overWays(ways, (way) => way.clear),
  );
  const dataLoss = Math.min(1, overWays(ways, (way) => way.clear * dataLossOf(way)) / (clear || 1));
  return { ways, times, clear, dataLoss };
}
