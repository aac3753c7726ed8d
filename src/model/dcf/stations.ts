import { MAX_WINDOW } from "../backoff/language.js";
import { resolveBackoff } from "../backoff/rule.js";
import type { Problems } from "../errors.js";
import type { SettingsOf } from "../experiment/key.js";
import type { PhyTable } from "../phy/presets.js";
import { DIFS_SLOTS, SENSING_TIME } from "../phy/timing.js";
import { brief, readQuantity } from "../values/quantity.js";
import type { Member } from "../values/readers.js";
import type { DCF_KEYS, FORMAT_KEYS, GROUP_KEYS } from "./keys.js";
import { resolveModes } from "./modes.js";
import type { RADIO_KEYS } from "./radio.js";
import type { Mode, Stations } from "./scenario.js";

export type DcfSettings = SettingsOf<typeof DCF_KEYS>;
export type GroupSettings = Member & SettingsOf<typeof GROUP_KEYS>;
type WithoutDefault =
  | keyof PhyTable
  | keyof typeof RADIO_KEYS
  | keyof typeof FORMAT_KEYS
  | "dataRate"
  | "rateControl"
  | "reception"
  | "eifs"
  | "traffic"
  | "backoff"
  | "distances"
  | "groups"
  | "hidden"
  | "coherenceTime"
  | "snr"
  | "meanSir";
export type FilledSettings = Required<Omit<DcfSettings, WithoutDefault>> & Pick<DcfSettings, WithoutDefault>;

export const MICROSECONDS_PER_SECOND = 1e6;

/** A delay that is given as a share is one of the payload time in the first mode. */
function withPropagation(modes: readonly Mode[], settings: FilledSettings): Mode[] {
  const { value, unit } = readQuantity(settings.propagation);
  const propagation = unit === "%" ? (value / 100) * modes[0].timings[0].payload : value;
  return modes.map((mode) => ({ ...mode, timings: mode.timings.map((timing) => ({ ...timing, propagation })) }));
}

/** A limit that cannot be reached is none, so that the point keeps the identity that it has without one. */
function longRetryLimit({ maxAttempts, maxDataAttempts, access }: FilledSettings): number | null {
  if (access === "basic" || maxDataAttempts === "unlimited") return null;
  return maxAttempts === "unlimited" || maxDataAttempts < maxAttempts ? maxDataAttempts : null;
}

/** The stations of the top level or of one group, among `allStations` that send. `pathTo` leads to where one of their keys was set. */
export function resolveStations(
  settings: FilledSettings,
  problems: Problems,
  pathTo: (key: string) => string[],
  allStations = settings.stations,
): Stations {
  const { stations, window, stages, arrivalRate, queue, maxAttempts, errorRate } = settings;
  if (window * 2 ** stages > MAX_WINDOW) {
    const tooWide = `the largest window, window * 2^stages, may be at most ${MAX_WINDOW}; lower one of them`;
    problems.add(pathTo("stages"), tooWide);
  }
  const modes = withPropagation(resolveModes(settings, pathTo), settings);
  const [{ dataRate }, [timing]] = [modes[0], modes[0].timings];
  // Beyond this, frames that start before either is heard need not overlap.
  const firstFrame = settings.access === "rts-cts" ? timing.rts : modes[modes.length - 1].timings[0].data;
  const longest = settings.mac === "standard" ? firstFrame - SENSING_TIME : timing.data;
  if (longest >= 0 && timing.propagation > longest) {
    problems.add(["propagation"], `the delay must be shorter than a frame; use at most ${brief(longest)} us`);
  }
  if (timing.eifs < timing.aifs) {
    problems.add(
      ["eifs"],
      `an EIFS is no shorter than a DIFS; use at least ${timing.sifs + DIFS_SLOTS * timing.slot} us`,
    );
  }
  const saturated = typeof arrivalRate !== "number";
  const limit = maxAttempts === "unlimited" ? null : maxAttempts;
  const ruleSettings = { window, largestWindow: window * 2 ** stages, stations: allStations };
  return {
    stations,
    timing,
    dataRate,
    modes,
    rateControl: settings.rateControl ?? "constant",
    window,
    stages,
    backoff: resolveBackoff(settings.backoff ?? "beb", ruleSettings, limit),
    arrivalRate: saturated ? null : arrivalRate / MICROSECONDS_PER_SECOND,
    periodic: !saturated && settings.traffic === "periodic",
    queue: saturated ? 1 : queue,
    rtsCts: settings.access === "rts-cts",
    maxAttempts: limit,
    maxDataAttempts: longRetryLimit(settings),
    errorRate,
  };
}
