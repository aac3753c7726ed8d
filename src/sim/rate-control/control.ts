import { type DcfScenario, isFallback, type Mode, type Stations } from "../../model/dcf/scenario.js";
import { AARF, ARF, AutoRateFallback } from "./arf.js";
import { IdealRate } from "./ideal.js";

/** Chooses the rate at which one station sends to one addressee. */
export interface RateControl {
  /** For an attempt that starts now, with so many frames ready to go. */
  choose(ready: number): Mode;
  /** Whether its data was answered. An attempt whose RTS failed is not reported. */
  update?(answered: boolean): void;
}

/** Makes the control of one link. `nextSnr` foretells the SNR of the data in an attempt that starts now. */
export type RateControls = (nextSnr: () => number) => RateControl;

/** Where all links of these stations keep to one mode, it gives that mode. */
export function rateControlsFor(group: Stations, { coded, channel }: DcfScenario): RateControls | Mode {
  const { rateControl, modes } = group;
  if (isFallback(rateControl)) return () => new AutoRateFallback(modes, rateControl === "arf" ? ARF : AARF);
  // Under a threshold all rates have the same chance.
  if (rateControl === "constant" || !coded) return modes[modes.length - 1];
  return (nextSnr) => new IdealRate(group, channel.threshold, nextSnr);
}
